namespace PanelScript.Interpreter;

internal sealed class ArgsCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("args", "Give names to a program's or do-file's arguments")
        {
            Needs = Parts.Anything,
            Usage = "macro_names",
            Examples = ["args first second"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var locals = workspace.Frame.Locals;
        foreach (var (index, name) in Lexical.Words(call.Main).Index())
            locals[Lexical.IsName(name) ? name : throw Errors.InvalidName(name)] = locals.GetValueOrDefault($"{index + 1}", "");
    }
}
