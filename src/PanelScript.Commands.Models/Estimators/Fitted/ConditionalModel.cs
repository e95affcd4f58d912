using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>
/// The conditional logit or Poisson, and xtnbreg. The effects are not estimated, so predictions set them to 0 or condition them
/// away.
/// </summary>
[method: SetsRequiredMembers]
internal sealed class ConditionalModel(EstimationResults results, bool isCount) : StandardModel(results)
{
    public override string DefaultDiagnostic => $"Pr({Outcome}=1), given one success in the group";

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = Table(style);
        foreach (var shape in Macro("distrib") == "Beta" ? (string[])["r", "s"] : [])
            table.Derived.Add(
                (shape, table[PositionOf(CoefficientName.Scalar($"ln_{shape}"))].Transformed(log => log.Exp()).Untested())
            );
        return LikelihoodReport.Show(this, table, workspace, style);
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        var index = Index(FirstEquation, request with { NoOffset = request.NoOffset || request.Statistic == "iru0" }, data);
        return (request.Statistic ?? (isCount ? "xb" : "pu0"), isCount) switch
        {
            ("xb", _) => [Predicting("Linear prediction", Response.Identity, index)],
            ("pu0", false) =>
            [
                Predicting($"Pr({Outcome}=1) assuming u_i=0", new DensityResponse(BinaryFamily.Logit.Density, [1]), index),
            ],
            ("nu0" or "iru0", true) => [Predicting($"E({Outcome}) assuming u_i=0", Response.Exponential, index)],
            _ => throw request.NotAllowed(Command, isCount ? "xb, stdp, nu0 and iru0" : "pu0, xb and stdp, and pc1 in predict"),
        };
    }

    /// <summary>pc1: the probability of being the one success of a group.</summary>
    public override double[]? Diagnostic(PredictRequest request, ModelData data)
    {
        if (isCount || request.Statistic is not (null or "pc1" or "pr"))
            return null;
        var index = IndexValues(request, data);
        var rows = Array.FindAll(request.Rows ?? Rows.All(index.Length), row => !double.IsNaN(index[row]));
        var groups = GroupsOf("group", rows, data.Data);
        double LogSum(int unit)
        {
            var values = Array.ConvertAll(groups[unit].ToArray(), row => index[row]);
            var largest = values.Max();
            return largest + Math.Log(values.Sum(value => Math.Exp(value - largest)));
        }
        return Array.ConvertAll(Linear.Plus(index, -1, Spread(groups, LogSum, index.Length)), Math.Exp);
    }
}
