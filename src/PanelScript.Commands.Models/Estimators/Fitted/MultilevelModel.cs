using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>
/// A binary model with a random intercept, as the me commands present it: predictions include each group's own effect.
/// </summary>
[method: SetsRequiredMembers]
internal sealed class MultilevelModel(EstimationResults results, Family family, SpreadScale effect)
    : IndexModel(results, family, effect)
{
    /// <summary>xtmelogit and meqrlogit predict from posterior modes, and the newer commands from posterior means.</summary>
    private bool UsesModes => PositionOf(SpreadScale.LogDeviation.Name) >= 0;

    public override string DefaultDiagnostic => $"Pr({Outcome}=1), with each group's estimated effect";

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        request.Statistic is "eta" or "reffects"
            ? throw new ScriptError(
                498,
                $"{request.Statistic} depends on the outcomes as well as on e(b)",
                "ask for mu marginal, or mu fixedonly"
            )
            : base.Predictors(request, data);

    public override double[]? Diagnostic(PredictRequest request, ModelData data)
    {
        if (request.Marginal || request.Statistic is not (null or "mean" or "pr" or "eta" or "reffects"))
            return null;
        var index = IndexValues(request, data);
        if (request.FixedOnly)
            return request.Statistic == "eta" ? index : null;
        var effects = Effects(IndexValues(new(), data), data);
        var predictors = Linear.Plus(index, 1, effects);
        return request.Statistic switch
        {
            "reffects" => effects,
            "eta" => predictors,
            _ => Predicting("", new DensityResponse(Family.Density, [1]), [new(0, 1, Fixed: predictors)])
                .Predict(data.AsObserved, Rows.All(index.Length), index.Length),
        };
    }

    protected override string DefaultStatistic(bool forMargins) => "pr";

    /// <summary>Each group's effect, given its rows of e(sample), in all of its rows.</summary>
    private double[] Effects(double[] index, ModelData data)
    {
        var outcomes = Array.ConvertAll(data.Values(Outcome), y => Missing.Is(y) ? y
            : y == 0 ? 0
            : 1);
        var sample = Array.FindAll(EstimationResults.SampleRows(data.Data), row =>
            !Missing.Is(index[row]) && !Missing.Is(outcomes[row])
        );
        if (sample.Length == 0)
            throw new ScriptError(
                2000,
                "e(sample) marks no rows, so the groups' effects are unknown",
                "add marginal or fixedonly"
            );
        if (Weight is not null)
            throw Errors.Invalid("the groups' effects are not available after a weighted fit", "add marginal or fixedonly");
        var units = GroupsOf("ivar", sample, data.Data);
        var rule = UsesModes ? Rule.Of(Placement.Mode, 1, 1) : Rule.Of(Placement.Mode, 40, 1);
        var effects = new SingleEquation(
            Family,
            Outcome,
            outcomes,
            new("", [], HasConstant: false, index),
            new(units)
        ).PosteriorMeans(Deviation.Value, rule, data.Machine);
        var inSample = Spread(units, unit => effects[unit], index.Length);
        var all = GroupsOf("ivar", Rows.All(index.Length), data.Data);
        return Spread(
            all,
            unit => all[unit].ToArray().Select(row => inSample[row]).FirstOrDefault(double.IsFinite, double.NaN),
            index.Length
        );
    }
}
