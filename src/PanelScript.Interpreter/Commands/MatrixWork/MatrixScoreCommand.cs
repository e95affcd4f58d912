namespace PanelScript.Interpreter;

internal sealed class MatrixScoreCommand : ICommand
{
    private static readonly Option<string?> Equation = Option.Text(
        "EQuation",
        "the equation to use, by name or as #1; the first by default"
    );

    public CommandSyntax Syntax { get; } =
        new("MATrix SCOre", "Create the linear combination that a row vector's column names describe")
        {
            Needs = Parts.Anything | Parts.Assignment,
            Takes = Parts.IfIn,
            Usage = "[type] newvar",
            Options = [Equation],
            Examples =
            [
                "sysuse wagepan, clear",
                "matrix b = (.1, 1)",
                "matrix colnames b = educ _cons",
                "matrix score index = b",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var declared = NewVariable.Parse(call.Main, workspace.Data);
        var b = new MatrixEvaluator(workspace).Require(call.Assignment!);
        if (b.RowCount != 1)
            throw Errors.Conformability();
        var (equations, wanted) = (b.ColumnNames.Select(name => name.Equation).Distinct().ToList(), call.Get(Equation) ?? "#1");
        var equation = equations.Where((name, i) => name == wanted || $"#{i + 1}" == wanted).FirstOrDefault()
            ?? throw new ScriptError(303, $"equation {wanted} not found");

        var (rows, binder) = (Selection.Of(call, workspace).Rows, new Binder(workspace));
        var index = Enumerable
            .Range(0, b.ColumnCount)
            .Where(j => b.ColumnNames[j].Equation == equation)
            .Select(j =>
                Operators.Arithmetic("*", new ConstantNode(b[0, j]), binder.Number(ExpressionParser.Parse(b.ColumnNames[j].Name)))
            )
            .Aggregate((sum, term) => Operators.Arithmetic("+", sum, term));
        var variable = Variable.AllMissing(
            declared.Name,
            declared.Type ?? workspace.Settings.DefaultType,
            workspace.Data.RowCount
        );
        variable.Set(rows, index.Evaluate(rows), promote: false);
        workspace.Data.Add(variable);
    }
}
