using PanelScript.Kernels;

namespace PanelScript.Commands.Dynamic;

internal sealed class MlexpCommand : EstimatorCommand
{
    private static readonly Option<string?> Title = Option.Text("title", "the heading of the output");

    private static readonly Option<string?> Derivative = Option.Raw(
        "DERIVative",
        "/name = exp",
        "not needed: exact derivatives are always derived"
    ) with
    {
        IsRepeatable = true,
    };

    public override CommandSyntax Syntax { get; } =
        new("mlexp", "Maximum likelihood for an expression of one row")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "(expression)",
            Weights = EstimatorOptions.LikelihoodWeights | WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [ExpressionFit.Variables, StartingValues.From, Derivative, Title, .. EstimatorOptions.Likelihood],
            Examples =
            [
                "sysuse wagepan, clear",
                "mlexp (lnnormalden(lwage, {xb: educ exper _cons}, exp({lnsigma}))), vce(cluster nr)",
            ],
        };

    public override IEnumerable<Expr> Check(Invocation call) =>
        call.Main == "" ? [] : new SubstitutableExpression(SubstitutableExpression.Enclosed(call)).Bind().Data;

    protected override void Fit(EstimationRun run)
    {
        var (text, e) = (SubstitutableExpression.Enclosed(run.Call), run.Results);
        var model = new ExpressionFit(run, new(text));
        if (run.Call.Has(Derivative))
            run.Note("derivative() is not used; exact derivatives are derived from the expression");
        var starts = run.Call.Get(StartingValues.From) is { } from ? StartingValues.Read(from, model.Names, run.Workspace) : [];
        var fit = model.Maximize(model.Formula, FormulaKind.LogLikelihood, starts, undefined: 1400);
        run.Store("", run.Call.Get(Title) ?? "Maximum likelihood estimation", fit);

        // An expression has no model to test its slopes against.
        foreach (var name in (string[])["df_m", "chi2", "p"])
            e.Scalars.Remove(name);
        foreach (var name in (string[])["depvar", "chi2type"])
            e.Macros.Remove(name);
        (e.Macros["lexp"], e.Macros["params"]) = (text, string.Join(' ', model.Names));
        e.Matrices["init"] = LabeledMatrix.RowVector(model.Starts(starts), e.B!.ColumnNames);
    }

    protected override StandardModel Model(EstimationResults results) => new MlexpModel(results);
}
