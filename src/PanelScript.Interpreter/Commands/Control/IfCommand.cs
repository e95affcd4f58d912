namespace PanelScript.Interpreter;

internal sealed class IfCommand : IScalarCommand
{
    public CommandSyntax Syntax { get; } =
        new("if", "Run a block or a command if an expression is true")
        {
            Takes = Parts.Text | Parts.Block,
            Usage = "exp { ... } | exp command",
            Examples = ["if 2 > 1 display \"yes\""],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var end = 0;
        var holds =
            (
                call.Block?.Kind == BlockKind.Braces && IsWholeCondition(call.Main, workspace, out var value)
                    ? value
                    : workspace.Evaluate(ExpressionParser.ParseFrom(call.Main, ref end))
            ).Number != 0;
        var command = end == 0 ? "" : call.Main[end..].Trim();
        if (command == "" && call.Block is null)
            throw new ScriptError(100, "{ required", "the brace must end the line that has the if");

        var frame = workspace.Frame;
        if (holds)
            workspace.Runner.Run(call.Line with { Text = command is ['{', .. var inner, '}'] ? inner : command });
        frame.ElseRuns = !holds;
    }

    public ScalarUse? UseIn(Invocation call, Workspace workspace, Func<int, Statement> inner)
    {
        var end = 0;
        ExpressionParser.ParseFrom(call.Main, ref end);
        var command = inner(end);
        if (command.Text == "" ? call.Block?.Kind != BlockKind.Braces : call.Block is not null || !IsAssignment(command.Text))
            return null;
        return new(0, end, value =>
        {
            var (frame, holds) = (workspace.Frame, value.Number != 0);
            if (holds)
                workspace.Runner.Run(command);
            frame.ElseRuns = !holds;
        });

        // Other commands may look at the statement that they came in.
        static bool IsAssignment(string text) => Lexical.SplitName(text).Name is "scalar" or "local" or "global";
    }

    /// <summary>False for "if a foreach ... {", where the block belongs to the command after the condition.</summary>
    private static bool IsWholeCondition(string text, Workspace workspace, out Value value)
    {
        try
        {
            value = workspace.Evaluate(text);
            return true;
        }
        catch (SyntaxException)
        {
            var end = 0;
            ExpressionParser.ParseFrom(text, ref end);
            if (workspace.Commands.StartingWith(Lexical.SplitName(text[end..]).Name).Length == 0)
                throw;
            value = default;
            return false;
        }
    }
}
