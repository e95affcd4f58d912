using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>A model fitted by mixed or xtmixed.</summary>
[method: SetsRequiredMembers]
internal sealed class MixedModel(EstimationResults results) : StandardModel(results), IVarianceShares
{
    public List<RandomBlock> Blocks => field ??= RandomBlock.Read(Stored);

    public Quantity ErrorVariance => (Coefficient(RandomBlock.ErrorName) * 2).Exp();

    public bool HasSlopes => Blocks.Exists(block => block.Effects is not [CoefficientName.Constant]);

    public IEnumerable<(string Level, Quantity Variance)> Intercepts =>
        Blocks.Exists(block => block.IsFactor || block.Variable == RandomEquation.All)
            ? throw new ScriptError(321, "intraclass correlations need nested levels, and this model has crossed effects")
            : Blocks
                .Where(block => block.Effects[^1] == CoefficientName.Constant)
                .Select(block => (block.Variable, Covariance(block, block.Effects.Length - 1, block.Effects.Length - 1)));

    public Quantity Covariance(RandomBlock block, int a, int b)
    {
        Quantity Deviation(int effect) => SpreadScale.LogDeviation.ToDeviation(Coefficient(block.SpreadName(effect)));
        return Deviation(a)
            * Deviation(b)
            * (
                a == b ? 1
                : block.CorrelationName(a, b) is { } name ? Coefficient(name).Tanh()
                : 0
            );
    }

    public override CoefficientTable Show(Workspace workspace, TableStyle style) => MixedReport.Show(this, workspace, style);

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        request is { Statistic: null or "xb", Outcome: null }
            ? [LinearPrediction(FirstEquation, request, data)]
            : throw request.NotAllowed(Command, "xb and stdp, and in predict fitted, residuals, rstandard and reffects");

    public override IReadOnlyList<double[]>? Diagnostics(PredictRequest request, ModelData data)
    {
        if (request.Statistic is not ("fitted" or "residuals" or "rstandard" or "reffects"))
            return request.Level is null ? null : throw Errors.Invalid("relevel() needs reffects, fitted or residuals");
        var (fitted, blocks) = (IndexValues(request, data), BlocksFor(request));
        var effects = PredictedEffects(Residuals(fitted, data), data).FindAll(effect => blocks.Contains(effect.Block));
        if (request.Statistic == "reffects")
            return effects.ConvertAll(effect => effect.Values);
        foreach (var effect in effects)
        {
            for (var row = 0; row < fitted.Length; row++)
                fitted[row] += effect.Values[row] * (effect.Column is null ? 1 : effect.Column[row]);
        }
        var scale = request.Statistic == "rstandard" ? Math.Sqrt(ErrorVariance.Value) : 1;
        return [request.Statistic == "fitted" ? fitted : Array.ConvertAll(Residuals(fitted, data), residual => residual / scale)];
    }

    public override string DiagnosticLabel(PredictRequest request, int column) =>
        request.Statistic == "reffects"
            ? BlocksFor(request)
                .SelectMany(block => block.Effects, (block, name) => $"Effect of {block.Variable} on {name}")
                .ElementAt(column)
            : base.DiagnosticLabel(request, column);

    /// <summary>relevel() chooses one level's effects, or a fit that goes down to that level.</summary>
    private List<RandomBlock> BlocksFor(PredictRequest request) =>
        request.Level is null ? Blocks
        : Blocks.Find(block => block.Variable == request.Level) is { Level: var level }
            ? Blocks.FindAll(block => block.Level == level || (block.Level < level && request.Statistic != "reffects"))
        : throw Errors.NotFound($"level {request.Level}", $"the levels are {Macro("ivars")}");

    /// <summary>The best linear unbiased predictions, given the rows of e(sample), in all the rows of their groups.</summary>
    private List<PredictedEffect> PredictedEffects(double[] residuals, ModelData data)
    {
        var (count, sample) = (residuals.Length, EstimationResults.SampleRows(data.Data));
        if (sample.Length == 0)
            throw new ScriptError(2000, "e(sample) marks no rows, so the groups' effects are unknown", "use xb");
        var columns = Blocks.ToDictionary(
            block => block,
            block =>
                Array.ConvertAll(block.Columns(data, sample), column =>
                    Array.ConvertAll(column, z => Missing.Is(z) ? double.NaN : z)
                )
        );
        var byLevel = Blocks.GroupBy(block => block.Level).ToList();
        var levels = byLevel.ConvertAll(level => new EffectLevel(
            level.First().Keys(data),
            [.. level.SelectMany(b => columns[b])]
        ));
        var (given, weights) = (data.Weights(Weight), new double[count]);
        foreach (var row in sample.Where(row => double.IsFinite(residuals[row])))
            weights[row] = levels.TrueForAll(level => level.Columns.All(z => double.IsFinite(z[row]))) ? given?[row] ?? 1 : 0;

        double[] Unknown() => [.. Enumerable.Repeat(double.NaN, count)];
        var predicted = Blocks.ToDictionary(
            block => block,
            block =>
                block.IsFactor
                    ? [new(block, null, Unknown())]
                    : columns[block].Select(column => new PredictedEffect(block, column, Unknown())).ToList()
        );
        var rows = Array.FindAll(Rows.All(count), row => levels.TrueForAll(level => !Missing.Is(level.Keys?[row] ?? 0)));
        Square[] factors =
        [
            .. byLevel.Select(level => Square.BlockDiagonal([.. level.Select(b => Factor(b, columns[b].Length))])),
        ];
        new NestedEffects(levels, [residuals], rows, weights).Predict(factors, (level, members, effects) =>
        {
            var next = 0;
            foreach (var block in byLevel[level])
            {
                foreach (var (k, column) in columns[block].Index())
                {
                    var (values, effect) = (predicted[block][block.IsFactor ? 0 : k].Values, effects[next++]);
                    foreach (var row in members.Where(row => !block.IsFactor || column[row] == 1))
                        values[row] = effect;
                }
            }
        });
        return [.. Blocks.SelectMany(block => predicted[block])];
    }

    /// <summary>A square root of a block's covariance over the error's variance. It may be singular.</summary>
    private Square Factor(RandomBlock block, int size)
    {
        var parts = Square
            .From(size, (a, b) => Covariance(block, a, b).Value / ErrorVariance.Value)
            .ToMatrix()
            .Evd(MathNet.Numerics.LinearAlgebra.Symmetricity.Symmetric);
        return Square.From(size, (a, b) => parts.EigenVectors[a, b] * Math.Sqrt(Math.Max(0, parts.EigenValues[b].Real)));
    }

    /// <param name="Column">What it multiplies; null for R.varname, where each row has the effect of its own value.</param>
    private sealed record PredictedEffect(RandomBlock Block, double[]? Column, double[] Values);
}
