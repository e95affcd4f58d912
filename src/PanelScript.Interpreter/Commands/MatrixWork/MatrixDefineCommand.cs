namespace PanelScript.Interpreter;

internal sealed class MatrixDefineCommand(string spelling) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(spelling, "Define a matrix, or change part of one")
        {
            Takes = Parts.Text,
            Usage = "name[[row, column]] = matrix_exp",
            Examples = [$"{spelling.ToLowerInvariant()} A = (2, 1 \\ 1, 3)", "matrix B = invsym(A) * A'"],
        };

    public IEnumerable<Expr> Check(Invocation call) => [Read(call).Source];

    public void Run(Invocation call, Workspace workspace)
    {
        var (target, source) = Read(call);
        var evaluator = new MatrixEvaluator(workspace);
        var value = evaluator.Evaluate(source);
        if (target is SubscriptExpr { Target: NameExpr name, Indexes: [var row, var column] })
        {
            // The subscripts say where the value's top left corner goes.
            var matrix = evaluator.Require(name);
            var (top, left) = (evaluator.Positions(row, matrix.RowNames)[0], evaluator.Positions(column, matrix.ColumnNames)[0]);
            workspace.SetMatrix(name.Name, matrix.WithBlock(top, left, value));
        }
        else
        {
            workspace.SetMatrix(target.ToString(), value);
        }
    }

    private static (Expr Target, Expr Source) Read(Invocation call)
    {
        var equals = Lexical.IndexOutside(call.Main, '=');
        if (Lexical.SplitName(call.Main) is (not "" and var word, [not ('=' or '['), ..]))
            throw Errors.Unsupported($"matrix {word} is not supported");
        return equals < 0
            ? throw Errors.InvalidSyntax(call.Syntax)
            : (
                ExpressionParser.Parse(call.Main[..equals].Replace(" [", "[")),
                ExpressionParser.ParseMatrix(call.Main[(equals + 1)..])
            );
    }
}
