namespace PanelScript.Interpreter;

internal sealed class TemporaryCommand(string name) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(
            name,
            $"Name {(name == "tempvar" ? "variables" : name == "tempfile" ? "files" : "scalars or matrices")} "
                + "that go when the program or do-file ends"
        )
        {
            Needs = Parts.Anything,
            Usage = "macro_names",
            Examples = [$"{name} first second"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        foreach (var macro in Lexical.Words(call.Main))
        {
            if (Lexical.EndOfName(macro, 0) < macro.Length)
                throw Errors.InvalidName(macro);
            workspace.Frame.Locals[macro] =
                name == "tempfile" ? workspace.State<TemporaryFiles>().Next(workspace.Frame) : workspace.TemporaryName();
        }
    }
}
