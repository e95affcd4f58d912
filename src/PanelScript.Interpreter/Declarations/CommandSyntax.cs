namespace PanelScript.Interpreter;

/// <summary>The parts of a command line.</summary>
[Flags]
internal enum Parts
{
    None = 0,

    /// <summary>The text before any clause is a varlist: <see cref="Invocation.Varlist"/>.</summary>
    Varlist = 1,

    /// <summary>The text before any clause is read by the command itself: <see cref="Invocation.Main"/>.</summary>
    Anything = 2,
    Assignment = 4,
    If = 8,
    In = 16,
    Using = 32,

    /// <summary>The line is not split into clauses or options at all: <see cref="Invocation.Main"/> is the whole of it.</summary>
    Text = 64,

    /// <summary>The rest of the line is another command, after an optional colon, as with quietly.</summary>
    Command = 128,

    /// <summary>The clauses and options end at a colon, which another command follows, as with by and bootstrap.</summary>
    Prefix = 256,

    /// <summary>A block follows: <see cref="Invocation.Block"/>.</summary>
    Block = 512,
    IfIn = If | In,
}

internal enum ByMode
{
    Refused,

    /// <summary>The command is run once for each group, under a heading; <see cref="Selection"/> keeps to the group.</summary>
    Repeated,

    /// <summary>The command is run once, and finds the groups in <see cref="Invocation.By"/>.</summary>
    Grouped,
}

/// <summary>A command's one declaration. Parsing, errors, help, completion, --check and the reference all come from it.</summary>
internal sealed class CommandSyntax
{
    /// <param name="spelling">The name and any subcommand, with the shortest abbreviation in capitals: "LAbel DEfine".</param>
    /// <param name="summary">One line for help.</param>
    public CommandSyntax(string spelling, string summary)
    {
        Words = Array.ConvertAll(spelling.Split(' '), word => new Keyword(word));
        (Name, Summary) = (spelling.ToLowerInvariant(), summary);
    }

    public string Name { get; }

    public IReadOnlyList<Keyword> Words { get; }

    public string Summary { get; }

    /// <summary>The parts that may be given. Any other is an error.</summary>
    public Parts Takes
    {
        get => field | Needs;
        init;
    }

    /// <summary>The parts that must be given.</summary>
    public Parts Needs { get; init; }

    public WeightKinds Weights { get; init; }

    /// <summary>What [weight=w] means. Unless stated, the first allowed of fweight, aweight, pweight and iweight.</summary>
    public WeightKinds DefaultWeight
    {
        get => field != WeightKinds.None ? field : (WeightKinds)((int)Weights & -(int)Weights);
        init;
    }

    public ByMode By { get; init; }

    /// <summary>Rewrites a line that Stata also takes in another order, before it is split into clauses.</summary>
    public Func<string, string>? InUsualOrder { get; init; }

    /// <summary>An option that is not listed is an error.</summary>
    public IReadOnlyList<Option> Options { get; init; } = [];

    /// <summary>What stands between the name and the clauses, for help: "depvar [indepvars]".</summary>
    public string? Usage { get; init; }

    public IReadOnlyList<string> Examples { get; init; } = [];

    /// <summary>The syntax on one line.</summary>
    public string Diagram =>
        string.Join(
            ' ',
            new[]
            {
                Name,
                Usage ?? Show(Parts.Varlist, "varlist"),
                Show(Parts.Assignment, "= exp"),
                Show(Parts.If, "if"),
                Show(Parts.In, "in"),
                Weights == WeightKinds.None ? null : "[weight]",
                Show(Parts.Using, "using filename"),
                Options.Count == 0 ? null : "[, options]",
                Has(Parts.Command | Parts.Prefix) ? ": command" : null,
            }.OfType<string>()
        );

    /// <summary>Whether any of the parts may be given.</summary>
    public bool Has(Parts parts) => (Takes & parts) != 0;

    private string? Show(Parts part, string text) =>
        (Needs & part) != 0 ? text
        : Has(part) ? $"[{text}]"
        : null;
}
