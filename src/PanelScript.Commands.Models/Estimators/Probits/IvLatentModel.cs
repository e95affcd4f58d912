using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>
/// ivprobit and ivtobit. Probabilities and censored means are given each row's first-stage residuals, which margins leaves as they
/// are. Their average is then the average structural function of Blundell and Powell (2004).
/// </summary>
[method: SetsRequiredMembers]
internal sealed class IvLatentModel(EstimationResults results) : PooledModel(results)
{
    private bool IsTobit => Command == "ivtobit";

    private bool IsTwoStep => Macro("method") == "twostep";

    private string[] Endogenous => Macro("instd")!.Split(' ');

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = base.Show(workspace, style);
        RegressionReport.WriteInstruments(this, workspace.Output);
        var test = $"Wald test of exogeneity: chi2({Endogenous.Length}) = {Numbers.Fixed(Stored["chi2_exog"], 2)}";
        workspace.Output.Line($"{test,-57} Prob > chi2 = {Numbers.Fixed(Stored["p_exog"], 4)}");
        return table;
    }

    public override RowDensity? LogDensity(ModelData data) =>
        IsTwoStep ? null
        : new EndogenousNormal(NormalOutcome.Range(Stored, data.Values(Outcome), data, !IsTobit), Array.ConvertAll(Endogenous, data.Values), IsTobit).Density();

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        var usable = request.AsIs ? null : Undecided(data);
        if (Wanted(request, "xb") == "xb")
            return [ChosenIndex(request, data) with { GroupOfRow = usable }];
        if (IsTwoStep || (IsTobit ? request.Limits is null : Wanted(request, "") != "pr"))
            throw request.NotAllowed(Command, IsTwoStep ? "xb and stdp after twostep" : IsTobit ? "xb, stdp, pr(a,b), e(a,b) and ystar(a,b)" : "xb, stdp and pr");

        var (slopes, deviation) = GivenResiduals();
        var terms = Index(FirstEquation, request, data);
        foreach (var (j, slope) in slopes.Index())
        {
            terms.Add(new(0, slope, Fixed: data.Values(Endogenous[j])));
            terms.AddRange(
                Index(Equations[j + 1], request, data)
                    .Select(term => new PredictorTerm(0, 0 - (slope * term.Coefficient), Fixed: term.Regressor is null ? null : data.Values(term.Regressor)))
            );
        }
        var (lower, upper) = request.Limits ?? (0, double.PositiveInfinity);
        var response = NormalInterval.Response(request.Interval.Kind, lower, upper, deviation.Value);
        return [Predicting(IsTobit ? request.Interval.Label(Outcome) : $"Pr({Outcome}=1)", response, [.. terms, new(1, deviation)]) with { GroupOfRow = usable }];
    }

    protected override void AddDerived(CoefficientTable table)
    {
        string[] errors = [.. Endogenous.Prepend(Outcome).Select(name => $"e.{name}")];
        table.Shown = name => Stored["first"] == 1 || name.Equation == FirstEquation || IsScalar(name);
        foreach (var (later, earlier) in EndogenousNormal.Pairs(Endogenous.Length))
            Derive(table, $"corr({errors[later]},{errors[earlier]})", $"athrho{later + 1}_{earlier + 1}", value => value.Tanh());
        foreach (var (j, error) in errors.Index())
            Derive(table, $"sd({error})", $"lnsigma{j + 1}", value => value.Exp());
    }

    /// <summary>The regression of the outcome's error on the others, and the standard deviation that is left.</summary>
    private (Quantity[] Slopes, Quantity Deviation) GivenResiduals()
    {
        var all = Rows.All(Endogenous.Length + 1);
        Quantity Sd(int j) => j == 0 && !IsTobit ? 1 : Coefficient(CoefficientName.Scalar($"lnsigma{j + 1}")).Exp();
        Quantity Covariance(int a, int b) =>
            Sd(a) * Sd(b) * (a == b ? 1 : Coefficient(CoefficientName.Scalar($"athrho{Math.Max(a, b) + 1}_{Math.Min(a, b) + 1}")).Tanh());
        var rows = Array.ConvertAll(all, a => Array.ConvertAll(all, b => Covariance(a, b)));
        foreach (var pivot in all[1..])
        {
            foreach (var other in all.Where(other => other != pivot))
                rows[other] = Array.ConvertAll(all, k => rows[other][k] - (rows[other][pivot] / rows[pivot][pivot] * rows[pivot][k]));
        }
        return (Array.ConvertAll(all[1..], j => rows[j][0] / rows[j][j]), rows[0][0].Sqrt());
    }
}
