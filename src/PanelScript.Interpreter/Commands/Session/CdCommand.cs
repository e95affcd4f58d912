namespace PanelScript.Interpreter;

internal sealed class CdCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("cd", "Change the working directory")
        {
            Takes = Parts.Text,
            Usage = "[folder]",
            Examples = ["cd ."],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var name = call.Main == "" ? "~" : Lexical.Unquote(call.Main);
        if (name.Trim() == "")
        {
            workspace.Output.Line($"(note: cd names no folder, so the working directory is still {workspace.Directory})");
            return;
        }
        var path = Path.TrimEndingDirectorySeparator(workspace.PathOf(name));
        workspace.Directory = Directory.Exists(path)
            ? path
            : throw new ScriptError(170, $"unable to change to {name}", "there is no such folder");
        workspace.Output.Line(path);
    }
}
