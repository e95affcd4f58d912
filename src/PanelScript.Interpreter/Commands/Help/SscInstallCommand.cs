namespace PanelScript.Interpreter;

/// <summary>Lets a do-file that installs its community commands run on. It stops where it uses one that we lack.</summary>
internal sealed class SscInstallCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("ssc INSTall", "Say whether a community command is built in; nothing is downloaded")
        {
            Needs = Parts.Anything,
            Usage = "package",
            Options = [Option.Flag("replace", "changes nothing here"), Option.Flag("all", "changes nothing here")],
            Examples = ["ssc install xtpdyn"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var package = Lexical.Unquote(call.Main);
        workspace.Output.Line(
            workspace.Commands.Entries.Any(entry => entry.Name == package)
                ? $"{package} is built into PanelScript, so there is nothing to install."
                : $"(note: {package} is not built in, and was not installed; your own .ado files are found on the adopath)"
        );
    }
}
