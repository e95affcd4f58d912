namespace PanelScript.Interpreter;

internal sealed class RmdirCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("rmdir", "Remove an empty folder")
        {
            Needs = Parts.Anything,
            Usage = "folder",
            Examples = ["mkdir drafts", "rmdir drafts"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var name = Lexical.Unquote(call.Main);
        var path = Path.TrimEndingDirectorySeparator(workspace.PathOf(name));
        var obstacle =
            !Directory.Exists(path) ? "there is no such folder"
            : path == Path.TrimEndingDirectorySeparator(workspace.PathOf(".")) ? "it is the working directory"
            : Directory.EnumerateFileSystemEntries(path).Any() ? "erase its files first"
            : null;
        if (obstacle is not null)
            throw new ScriptError(693, $"could not remove directory {name}", obstacle);
        Directory.Delete(path);
    }
}
