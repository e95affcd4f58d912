using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>
/// A model with a random intercept, as the me commands present it: predictions include each group's own effect.
/// </summary>
[method: SetsRequiredMembers]
internal sealed class MultilevelModel(EstimationResults results, Family family, SpreadScale effect, SpreadScale? error = null)
    : IndexModel(results, family, effect, error),
        IVarianceShares
{
    public IEnumerable<(string Level, Quantity Variance)> Intercepts => [(Macro("ivar")!, Deviation * Deviation)];

    public bool HasSlopes => false;

    Quantity IVarianceShares.ErrorVariance =>
        ErrorVariance ?? throw new ScriptError(321, "a count has no latent error, and so no intraclass correlation");

    /// <summary>xtmelogit and meqrlogit predict from posterior modes, and the newer commands from posterior means.</summary>
    private bool UsesModes => PositionOf(SpreadScale.LogDeviation.Name) >= 0;

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        request.Statistic is "eta" or "reffects"
            ? throw new ScriptError(
                498,
                $"{request.Statistic} depends on the outcomes as well as on e(b)",
                "ask for mu marginal, or mu fixedonly"
            )
            : base.Predictors(request, data);

    public override double[]? Diagnostic(PredictRequest request, ModelData data) =>
        request switch
        {
            { Marginal: true } => null,
            { Statistic: "eta", FixedOnly: true } => IndexValues(request, data),
            { Statistic: "eta" } => Linear.Plus(IndexValues(request, data), 1, Effects(data)),
            { Statistic: "reffects", FixedOnly: false } => Effects(data),
            _ => null,
        };

    protected override string DefaultStatistic(bool forMargins) => Family is BinaryFamily or OrderedFamily ? "pr" : "mean";

    /// <summary>Only predict uses the effects. They depend on the outcomes, which the delta method cannot follow.</summary>
    protected override double[]? EffectsFor(PredictRequest request, ModelData data) =>
        request.Rows is null || request.Marginal ? null : Effects(data);

    /// <summary>Each group's effect, given its rows of e(sample), in all of its rows.</summary>
    private double[] Effects(ModelData data)
    {
        var (index, outcomes) = (IndexValues(new(), data), data.Values(Outcome));
        if (Family is BinaryFamily)
            outcomes = Array.ConvertAll(outcomes, y => Missing.Is(y) || y == 0 ? y : 1);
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
        ).PosteriorMeans(Deviation.Value, Ancillary, rule, data.Machine);
        var inSample = Spread(units, unit => effects[unit], index.Length);
        var all = GroupsOf("ivar", Rows.All(index.Length), data.Data);
        return Spread(
            all,
            unit => all[unit].ToArray().Select(row => inSample[row]).FirstOrDefault(double.IsFinite, double.NaN),
            index.Length
        );
    }
}
