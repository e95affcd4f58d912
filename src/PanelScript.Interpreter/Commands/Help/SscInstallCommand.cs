namespace PanelScript.Interpreter;

/// <summary>Lets a do-file that installs its community commands run on, where they are built in.</summary>
internal sealed class SscInstallCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("ssc INSTall", "Confirm that a community command is built in; nothing is downloaded")
        {
            Needs = Parts.Anything,
            Usage = "package",
            Options = [Option.Flag("replace", "changes nothing here"), Option.Flag("all", "changes nothing here")],
            Examples = ["ssc install xtpdyn"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var package = Lexical.Unquote(call.Main);
        if (!workspace.Commands.Entries.Any(entry => entry.Name == package))
        {
            throw new ScriptError(
                601,
                $"{package} is not built into PanelScript, which installs no packages",
                "put capture before the line; your own .ado files are found on the adopath"
            );
        }
        workspace.Output.Line($"{package} is built into PanelScript, so there is nothing to install.");
    }
}
