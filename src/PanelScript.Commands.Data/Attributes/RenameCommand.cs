namespace PanelScript.Commands.Data;

internal sealed class RenameCommand : ICommand
{
    private static readonly Option<bool> Upper = Option.Flag("Upper", "make the names upper case");
    private static readonly Option<bool> Lower = Option.Flag("Lower", "make the names lower case");
    private static readonly Option<bool> Proper = Option.Flag("Proper", "give each word in the names a capital");
    private static readonly Option<int> AddNumber = Option.Integer(
        "ADDnumber",
        1,
        "# in the new name counts up from here",
        0
    ) with
    {
        ArgumentIsOptional = true,
    };
    private static readonly Option<int> Renumber = Option.Integer(
        "RENUMber",
        1,
        "replace the numbers by a count from here",
        0
    ) with
    {
        ArgumentIsOptional = true,
        Default = "",
    };
    private static readonly Option<bool> Sort = Option.Flag("Sort", "number the variables in order of name");
    private static readonly Option<bool> DryRun = Option.Flag("Dryrun", "show the new names, and change nothing");
    private static readonly Option<bool> Store = Option.Flag("r", "store the old and new names in r()");

    public CommandSyntax Syntax { get; } =
        new("REName", "Rename a variable, or several by pattern")
        {
            Needs = Parts.Anything,
            Usage = "old new | (old ...) (new ...)",
            Options = [Upper, Lower, Proper, AddNumber, Renumber, Sort, DryRun, Store],
            Examples =
            [
                "sysuse keane, clear",
                "rename educ schooling",
                "rename (id year) (person wave)",
                "rename e* var_e*",
                "rename *, upper",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var renames = call.OneOf(Upper, Lower, Proper) is { } casing
            ? workspace
                .Variables(call.Main)
                .Distinct()
                .Select(variable => (Variable: variable, Name: Recased(variable.Name, casing)))
                .ToList()
            : ByPattern(call, workspace);
        if (renames.GroupBy(rename => rename.Variable).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw Errors.Invalid($"{twice.Key.Name} is renamed more than once");
        renames.RemoveAll(rename => rename.Variable.Name == rename.Name);

        var oldNames = renames.ConvertAll(rename => rename.Variable.Name);
        if (call.Get(DryRun))
        {
            var table = new TextTable(Column.Fitted(2), Column.Bar, Column.Fitted(1, alignLeft: true))
                .Row("oldname", "newname")
                .Rule();
            workspace.Output.Write(renames.Aggregate(table, (rows, rename) => rows.Row(rename.Variable.Name, rename.Name)));
        }
        else
            workspace.Data.Rename(renames);

        if (!call.Get(Store))
            return;
        workspace.R = new() { ["n"] = renames.Count };
        (workspace.R.Macros["oldnames"], workspace.R.Macros["newnames"]) = (
            string.Join(' ', oldNames),
            string.Join(' ', renames.Select(rename => rename.Name))
        );
    }

    private List<(Variable Variable, string Name)> ByPattern(Invocation call, Workspace workspace)
    {
        if (Lexical.Words(call.Main.Replace(")(", ") ("), bindBrackets: true) is not [var oldText, var newText])
            throw Errors.InvalidSyntax(Syntax);
        var (olds, news) = (Group(oldText), Group(newText));
        var matches = olds.ConvertAll(old => NamePatterns.Match(old, workspace));
        if (olds.Count != news.Count && news.Count > 1)
            matches = [.. matches.SelectMany(found => found).Select(match => new List<NameMatch> { match })];
        if (news.Count > 1 && matches.Count != news.Count)
            throw Errors.Invalid($"{matches.Count} old names cannot be paired with {news.Count} new ones");

        var pairs = matches.SelectMany(
            (found, i) => found.Select(match => (Match: match, Pattern: news[news.Count > 1 ? i : 0]))
        );
        if (call.Get(Sort))
            pairs = pairs.OrderBy(pair => OrderCommand.SequentialKey(pair.Match.Variable.Name), StringComparer.Ordinal);
        int? first = call.OneOf(AddNumber, Renumber) is Option<int> numbering ? call.Get(numbering) : null;
        return
        [
            .. pairs.Select(
                (pair, i) => (pair.Match.Variable, NamePatterns.Fill(pair.Pattern, pair.Match, first + i, call.Has(Renumber)))
            ),
        ];

        static List<string> Group(string text) => text is ['(', not '#', .., ')'] ? Lexical.Words(text[1..^1]) : [text];
    }

    private static string Recased(string name, Option casing) =>
        string.Concat(
            name.Select(
                (c, i) =>
                    ReferenceEquals(casing, Upper) || (ReferenceEquals(casing, Proper) && (i == 0 || !char.IsLetter(name[i - 1])))
                        ? char.ToUpperInvariant(c)
                        : char.ToLowerInvariant(c)
            )
        );
}

internal sealed class RenamePrefixCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("renpfix", "Change the start of names; an older form of rename old* new*")
        {
            Needs = Parts.Anything,
            Usage = "old [new]",
            Examples = ["sysuse keane, clear", "renpfix ed school_ed"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (Lexical.Words(call.Main) is not [var old, .. { Count: <= 1 } replacement])
            throw Errors.InvalidSyntax(Syntax);
        workspace.Data.Rename([
            .. workspace
                .Variables(old + "*")
                .Select(variable => (variable, replacement.FirstOrDefault() + variable.Name[old.Length..])),
        ]);
    }
}
