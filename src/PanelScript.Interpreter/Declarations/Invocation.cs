namespace PanelScript.Interpreter;

/// <summary>One use of a command, parsed against its declaration. Parsing needs no data, so --check does it too.</summary>
internal sealed class Invocation : OptionValues
{
    private Invocation(CommandSyntax syntax, CommandLine line, string arguments, string options)
        : base(syntax.Options, options, syntax.Name) => (Syntax, Line, Arguments, Main) = (syntax, line, arguments, arguments);

    public CommandSyntax Syntax { get; }

    public CommandLine Line { get; private set; }

    /// <summary>The whole command after macro expansion, for e(cmdline).</summary>
    public string Text => Line.Text;

    /// <summary>Everything after the command's name.</summary>
    public string Arguments { get; }

    /// <summary>What stands before the first clause.</summary>
    public string Main { get; private set; }

    /// <summary>Match it against the data with <see cref="VarlistBinding"/>.</summary>
    public Varlist Varlist { get; private set; } = Varlist.Empty;

    public Expr? Assignment { get; private set; }

    /// <summary>Apply it, together with in and the weight, through <see cref="Selection.Of(Invocation, Workspace)"/>.</summary>
    public Expr? If { get; private set; }

    public RowRange? In { get; private set; }

    public Expr? Weight { get; private set; }

    public WeightKinds WeightKind { get; private set; }

    /// <summary>The file name, without quotes. <see cref="Clauses"/> has it as typed.</summary>
    public string? Using => Clauses?.Using is { } name ? Lexical.Unquote(name) : null;

    /// <summary>The text of each clause; null for a command whose line is not split.</summary>
    public Clauses? Clauses { get; private set; }

    /// <summary>The command that follows a prefix; null if there is none. Run it with <see cref="Runner.RunInner"/>.</summary>
    public string? Inner { get; private set; }

    public Block? Block => Line.Statement.Block;

    public ByGroups? By => Line.By;

    /// <param name="arguments">What follows the command's name in the line.</param>
    public static Invocation Parse(CommandSyntax syntax, CommandLine line, string arguments)
    {
        var call =
            syntax.Has(Parts.Text) ? new Invocation(syntax, line, arguments, "")
            : syntax.Has(Parts.Command)
                ? new Invocation(syntax, line, arguments, "") { Inner = arguments.TrimStart(':').TrimStart() }
            : ParseClauses(syntax, line, syntax.InUsualOrder?.Invoke(arguments) ?? arguments);

        if (call.Block is not null && !syntax.Has(Parts.Block) && call.Inner is null)
            throw Errors.Invalid($"{syntax.Name} takes no block");
        if (call.Block is null && (syntax.Needs & Parts.Block) != 0)
            throw new ScriptError(100, "{ required", "the brace must end the line, and the commands must start on the next");
        return call;
    }

    /// <summary>The same call, with a weight that was declared for the data.</summary>
    public Invocation WithWeight(WeightKinds kind, Expr weight)
    {
        var copy = (Invocation)MemberwiseClone();
        (copy.WeightKind, copy.Weight) = (kind, weight);
        return copy;
    }

    /// <summary>The same call, confined to one by-group.</summary>
    public Invocation InGroup(int group)
    {
        var copy = (Invocation)MemberwiseClone();
        copy.Line = Line with { Group = group };
        return copy;
    }

    private static Invocation ParseClauses(CommandSyntax syntax, CommandLine line, string arguments)
    {
        var colon = syntax.Has(Parts.Prefix) ? Lexical.IndexOutside(arguments, ':') : -1;
        if (colon < 0 && (syntax.Needs & Parts.Prefix) != 0)
            throw Errors.InvalidSyntax(syntax);
        var clauses = Clauses.Split(colon < 0 ? arguments : arguments[..colon], syntax.Has(Parts.Assignment));

        Check(
            Parts.Varlist | Parts.Anything,
            clauses.Main.Length > 0,
            syntax.Has(Parts.Anything) ? syntax.Usage ?? "something" : "varlist"
        );
        Check(Parts.Assignment, clauses.Assignment is not null, "=exp");
        Check(Parts.If, clauses.If is not null, "if");
        Check(Parts.In, clauses.In is not null, "in range");
        Check(Parts.Using, clauses.Using is not null, "using");

        return new Invocation(syntax, line, arguments, clauses.Options)
        {
            Clauses = clauses,
            Main = clauses.Main,
            Inner = colon < 0 ? null : arguments[(colon + 1)..].Trim(),
            Varlist = syntax.Has(Parts.Varlist) ? VarlistParser.Parse(clauses.Main) : Varlist.Empty,
            Assignment = clauses.Assignment is null ? null : ExpressionParser.Parse(clauses.Assignment),
            If = clauses.If is null ? null : ExpressionParser.Parse(clauses.If),
            In = clauses.In is null ? null : RowRange.Parse(clauses.In),
            WeightKind = clauses.Weight is null ? WeightKinds.None : AllowedKind(clauses.Weight.Kind, syntax),
            Weight = clauses.Weight is null ? null : ExpressionParser.Parse(clauses.Weight.Expression),
        };

        void Check(Parts part, bool given, string name)
        {
            if (given && !syntax.Has(part))
                throw Errors.NotAllowed(name, $"write {syntax.Diagram}");
            if (!given && (syntax.Needs & part) != 0)
                throw new ScriptError(100, $"{name} required", $"write {syntax.Diagram}");
        }
    }

    private static WeightKinds AllowedKind(WeightKinds kind, CommandSyntax syntax) =>
        syntax.Weights == WeightKinds.None ? throw Errors.NotAllowed("weights")
        : kind == WeightKinds.None ? syntax.DefaultWeight
        : (syntax.Weights & kind) != 0 ? kind
        : throw Errors.NotAllowed(
            WeightClause.NameOf(kind) + "s",
            $"{syntax.Name} takes {string.Join(", ", NamesOf(syntax.Weights))}"
        );

    private static IEnumerable<string> NamesOf(WeightKinds kinds) =>
        Enum.GetValues<WeightKinds>()
            .Where(kind => int.IsPow2((int)kind) && kinds.HasFlag(kind))
            .Select(kind => WeightClause.NameOf(kind) + "s");
}
