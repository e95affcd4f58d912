namespace PanelScript.Interpreter;

internal sealed class AssertCommand : ICommand
{
    private static readonly Option<bool> Rc0 = Option.Flag("Rc0", "report, but do not fail");
    private static readonly Option<bool> Null = Option.Flag("Null", "fail if no observation is selected");

    public CommandSyntax Syntax { get; } =
        new("ASsert", "Fail unless an expression is true in every observation")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            By = ByMode.Grouped,
            Usage = "exp",
            Options = [Rc0, Null, Option.Flag("Fast", "accepted")],
            Examples = ["sysuse wagepan, clear", "assert inlist(union, 0, 1)"],
        };

    public IEnumerable<Expr> Check(Invocation call) => [ExpressionParser.Parse(call.Main)];

    public void Run(Invocation call, Workspace workspace)
    {
        var expr = ExpressionParser.Parse(call.Main);
        var claim = new Binder(workspace, call.By).Number(expr);
        var rows = Selection.Of(call, workspace).Rows;
        if (rows.Length == 0 && call.Has(Null))
            throw new ScriptError(8, "null assertion");

        // Without data, a claim about scalars is still checked once.
        var aboutScalars =
            workspace.Data.RowCount == 0
            && call.If is null
            && !expr.Descendants()
                .Any(node => node is TermExpr || (node is NameExpr name && workspace.FindVariable(name.Name) is not null));
        var failures = aboutScalars
            ? claim.At(0) == 0
                ? 1
                : 0
            : rows.Length - claim.Where(rows).Length;
        if (failures == 0)
            return;

        var count = aboutScalars
            ? ""
            : $"{Numbers.Counted(failures, "contradiction")} in {Numbers.Counted(rows.Length, "observation")}\n";
        if (!call.Has(Rc0))
            throw new ScriptError(9, count + "assertion is false");
        workspace.Output.Line(count + "assertion is false");
    }
}
