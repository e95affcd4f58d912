namespace PanelScript.Interpreter;

internal sealed class ElseCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("else", "Run a block or a command if the if before it did not")
        {
            Takes = Parts.Command,
            Examples = ["if 1 > 2 display \"yes\"", "else display \"no\""],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var frame = workspace.Frame;
        var runs = frame.ElseRuns ?? throw new ScriptError(199, "else follows no if");
        if (runs)
            workspace.Runner.RunInner(call);
        if (Lexical.SplitName(call.Inner!).Name != "if")
            frame.ElseRuns = null;
    }
}
