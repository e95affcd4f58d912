namespace PanelScript.Interpreter;

internal sealed class HelpCommand : ICommand
{
    private const int OptionColumn = 28;

    public CommandSyntax Syntax { get; } =
        new("Help", "List the commands, or describe one")
        {
            Takes = Parts.Text,
            Usage = "[command | functions]",
            Examples = ["help", "help xtunbal", "help estat", "help functions"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (word, rest) = Lexical.SplitName(call.Main);
        var lines =
            call.Main == "" ? Overview(workspace)
            : word == "functions" ? Functions()
            : Topic(word, rest, workspace);
        workspace.Output.Line(string.Join('\n', lines.Prepend("")));
    }

    /// <summary>One line for each command, with its summary.</summary>
    public static IEnumerable<string> Listing(IEnumerable<CommandSyntax> commands) =>
        commands.Select(syntax => Paragraph.Hanging(syntax.Name, syntax.Summary, column: 24));

    private static IEnumerable<string> Overview(Workspace workspace) =>
        [
            .. workspace.Commands.Families.Select(family =>
                $"{family.Title}\n  "
                + $"{Paragraph.Wrapped(string.Join(' ', family.Declarations.Select(syntax => syntax.Words[0].Name).Distinct()), Paragraph.Width - 2)}"
            ),
            "",
            "help COMMAND describes one, and search WORD finds them by what they do.",
            "To start: sysuse keane, then xtset id year, then xtunbal employ L.employ educ",
        ];

    private static IEnumerable<string> Functions() =>
        [
            "Functions in expressions",
            "  " + Paragraph.Wrapped(string.Join(' ', FunctionTable.Names.Order(StringComparer.Ordinal)), Paragraph.Width - 2),
        ];

    private static List<string> Topic(string word, string rest, Workspace workspace)
    {
        var candidates = workspace.Commands.StartingWith(word);
        if (candidates.Length == 0 || rest.StartsWith('('))
        {
            if (FunctionTable.Names.Contains(word))
                return [$"{word}() is {FunctionTable.Describe(word)}, with Stata's meaning. help functions lists them all."];
            throw MissingCommands.Explain(word, rest, workspace.Commands, workspace.Programs.Keys);
        }

        if (rest != "")
            return Page(CommandRegistry.Choose(candidates, ref rest).Syntax, workspace);

        // A first word with subcommands lists them, after its own page if it has one.
        var named = candidates.ToLookup(entry => entry.Name.Contains(' '), entry => entry.Command.Syntax);
        return
        [
            .. named[false].SelectMany(syntax => Page(syntax, workspace)),
            .. named[true].Any() ? Listing(named[true].DistinctBy(syntax => syntax.Name)).Prepend("Subcommands") : [],
        ];
    }

    public static List<string> Page(CommandSyntax syntax, Workspace workspace)
    {
        List<string> lines =
        [
            $"{syntax.Name} - {syntax.Summary}",
            "",
            "  " + Paragraph.Wrapped(syntax.Diagram, Paragraph.Width - 2, indent: 6),
            "",
        ];
        if (CommandFacts.Of(syntax, workspace.Commands) is { Length: > 0 } facts)
            lines.AddRange([Paragraph.Wrapped(facts, indent: 0), ""]);
        if (syntax.Options.Count > 0)
        {
            lines.Add("Options (capitals mark the shortest spelling)");
            lines.AddRange(
                from option in syntax.Options
                where option.IsListed
                select Paragraph.Hanging(CommandFacts.Spelling(option), CommandFacts.Meaning(option), OptionColumn)
            );
            lines.Add("");
        }
        lines.AddRange(Stored(StoredResultGuide.Of(syntax, workspace.Commands)));
        if (syntax.Examples.Count > 0)
            lines.AddRange(["Example", .. syntax.Examples.Select(example => "  " + example.Replace("\n", "\n  ")), ""]);
        return lines;
    }

    private static IEnumerable<string> Stored(List<StoredResult> results)
    {
        if (results is not [var first, ..])
            yield break;
        yield return $"Stored results (options change the list; {(first.Name[0] == 'e' ? "e" : "")}return list shows it)";
        var explained = results.ToLookup(result => result.Meaning != "");
        foreach (var result in explained[true])
            yield return Paragraph.Hanging(result.Name, result.Meaning, OptionColumn);
        if (string.Join(' ', explained[false].Select(one => one.Name)) is { Length: > 0 } others)
            yield return "  " + Paragraph.Wrapped((explained[true].Any() ? "Also: " : "") + others, Paragraph.Width - 2);
        yield return "";
    }
}
