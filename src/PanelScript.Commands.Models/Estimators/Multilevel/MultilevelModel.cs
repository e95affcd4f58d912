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
            ? throw GroupEffects.NotAPrediction(request.Statistic)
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
        var index = IndexValues(new(), data);
        var groups = new GroupEffects(this, Family, index, data, rows => GroupsOf("ivar", rows, data.Data));
        var equation = new SingleEquation(
            Family,
            Outcome,
            groups.Outcomes,
            new("", [], HasConstant: false, index),
            new(groups.Units)
        );
        return groups.ByRow(
            equation.PosteriorMeans(Deviation.Value, Ancillary, Rule.Of(Placement.Mode, UsesModes ? 1 : 40, 1), data.Machine)
        );
    }
}
