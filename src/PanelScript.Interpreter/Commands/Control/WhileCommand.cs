namespace PanelScript.Interpreter;

internal sealed class WhileCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("while", "Repeat a block while an expression is true")
        {
            Needs = Parts.Text | Parts.Block,
            Usage = "exp { ... }",
            Examples = ["local i 1", "while `i' <= 3 {\n    display `i++'\n}"],
        };

    public IEnumerable<Expr> Check(Invocation call) => [ExpressionParser.Parse(call.Main)];

    public void Run(Invocation call, Workspace workspace) => Loop.Run(call, null, Passes(call, workspace), workspace);

    /// <summary>The condition's macros are expanded afresh for each pass.</summary>
    private static IEnumerable<string> Passes(Invocation call, Workspace workspace)
    {
        var source = call.Line.Statement.Text;
        var keyword = source.IndexOf("while", StringComparison.Ordinal);
        var condition = keyword < 0 ? call.Main : source[(keyword + "while".Length)..];
        for (var text = call.Main; workspace.Evaluate(text).Number != 0; text = workspace.Runner.Expand(condition))
            yield return "";
    }
}
