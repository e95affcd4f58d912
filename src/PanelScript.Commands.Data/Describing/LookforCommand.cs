namespace PanelScript.Commands.Data;

internal sealed class LookforCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("lookfor", "Find the variables with any of some words in their names or labels")
        {
            Needs = Parts.Anything,
            Usage = "text [text ...]",
            Examples = ["sysuse wagepan, clear", "lookfor wage educ"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var words = Lexical.Words(call.Main);
        var found = string.Join(
            ' ',
            workspace
                .Data.Variables.Where(variable => Mentions(variable.Name) || Mentions(variable.Label))
                .Select(variable => variable.Name)
        );
        if (found != "")
            workspace.Runner.Run($"describe {found}");
        workspace.R = new() { Macros = { ["varlist"] = found } };

        bool Mentions(string text) => words.Exists(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
    }
}
