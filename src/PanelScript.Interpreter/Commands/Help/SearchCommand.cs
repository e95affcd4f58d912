namespace PanelScript.Interpreter;

internal sealed class SearchCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("search", "Find commands by words in their names, summaries and options")
        {
            Needs = Parts.Anything,
            Usage = "word ...",
            Examples = ["search selection", "search fixed effects"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var words = Lexical.Words(call.Main);
        bool HasAll(string text) => words.TrueForAll(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
        static string Heading(CommandSyntax syntax) => $"{syntax.Name} {syntax.Summary}";
        var found = workspace
            .Commands.Families.SelectMany(family => family.Declarations)
            .Where(syntax =>
                HasAll(
                    $"{Heading(syntax)} "
                        + $"{string.Join(' ', syntax.Options.Where(option => option.IsListed).Select(option => $"{option.Diagram} {option.Help}"))}"
                )
            )
            .OrderByDescending(syntax => HasAll(Heading(syntax)))
            .ToList();
        workspace.Output.Line(
            found.Count == 0
                ? $"No command mentions {call.Main}. help lists them all."
                : string.Join('\n', HelpCommand.Listing(found))
        );
        workspace.R = new() { ["N"] = found.Count };
    }
}
