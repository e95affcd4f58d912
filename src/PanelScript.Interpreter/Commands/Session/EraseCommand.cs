namespace PanelScript.Interpreter;

internal sealed class EraseCommand : ICommand
{
    public CommandSyntax Syntax { get; } = new("erase", "Delete a file") { Needs = Parts.Anything, Usage = "filename" };

    public void Run(Invocation call, Workspace workspace) => File.Delete(Existing(Lexical.Unquote(call.Main), workspace));

    public static string Existing(string name, Workspace workspace) =>
        workspace.PathOf(name) is var path && File.Exists(path) ? path : throw Errors.FileNotFound(name);
}
