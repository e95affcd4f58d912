namespace PanelScript.Commands.Dynamic;

internal sealed class CSharpCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("csharp", "Run C#: one line after a colon, or the lines up to end")
        {
            Takes = Parts.Text | Parts.Block,
            Usage = "[: code]",
            Examples =
            [
                "sysuse wagepan, clear",
                "csharp\nvar wages = ps.Numbers(\"lwage\").Select(Math.Exp).ToArray();\nps.SetVariable(\"wage\", wages);\nend",
                "csharp: wages.Max()",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var lines = call.Block?.Statements ?? [call.Line.Statement with { Text = call.Main[1..] }];
        workspace.State<CSharpSession>().Run(lines, workspace);
    }

    public IEnumerable<Expr> Check(Invocation call) =>
        (call.Block is null ? call.Main.StartsWith(':') : call.Block.Kind == BlockKind.Foreign)
            ? []
            : throw Errors.Invalid("invalid syntax", "write csharp: code on one line, or csharp alone, then the code, then end");
}
