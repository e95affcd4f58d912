namespace PanelScript.Interpreter;

internal sealed class MkdirCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("mkdir", "Create a folder")
        {
            Needs = Parts.Anything,
            Usage = "folder",
            Examples = ["mkdir results"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var path = Path.TrimEndingDirectorySeparator(workspace.PathOf(Lexical.Unquote(call.Main)));
        var obstacle =
            Path.Exists(path) ? "it exists already"
            : Directory.Exists(Path.GetDirectoryName(path)) ? null
            : "its parent does not exist";
        if (obstacle is not null)
            throw new ScriptError(693, $"could not create directory {Lexical.Unquote(call.Main)}", obstacle);
        Directory.CreateDirectory(path);
    }
}
