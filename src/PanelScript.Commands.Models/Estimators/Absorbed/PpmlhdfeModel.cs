using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

[method: SetsRequiredMembers]
internal sealed class PpmlhdfeModel(EstimationResults results) : AbsorbedModel(results)
{
    public static double RootMeanSquare(double[] values, int[] rows) => Math.Sqrt(rows.Average(row => values[row] * values[row]));

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var (statistic, p) = LikelihoodReport.ModelTest(this);
        return AbsorbedReport.Show(
            this,
            workspace,
            style,
            [("Residual df", Numbers.Count(Stored["df"])), statistic, p, ("Pseudo R2", Numbers.Fixed(Stored["r2_p"], 4))],
            $"Deviance = {Numbers.General(Stored["deviance"], 11)}",
            $"Log pseudolikelihood = {Numbers.General(Stored["ll"], 11)}"
        );
    }

    /// <summary>The mean holds the effects at their estimates.</summary>
    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        List<PredictorTerm> WithEffects() => [.. Index("", request, data), new(0, 1, Fixed: Effects(data))];
        return (request.Outcome is null ? request.Statistic : "") switch
        {
            null or "mean" or "n" => [Predicting($"E({Outcome})", Response.Exponential, WithEffects())],
            "xbd" or "eta" => [Predicting("Linear prediction with the effects", Response.Identity, WithEffects())],
            "xb" => [LinearPrediction("", request, data)],
            _ => throw request.NotAllowed(
                Command,
                "mu, xb, xbd and stdp, and in predict also d, residuals, pearson and deviance"
            ),
        };
    }

    public override double[]? Diagnostic(PredictRequest request, ModelData data)
    {
        if (request.Statistic is not ("d" or "residuals" or "score" or "pearson" or "deviance"))
            return null;
        var effects = Effects(data);
        if (request.Statistic == "d")
            return effects;
        var means = Array.ConvertAll(Linear.Plus(IndexValues(request, data), 1, effects), Math.Exp);
        var (counts, residuals) = (data.Values(Outcome), Residuals(means, data));
        double Deviance(int row) =>
            2 * ((counts[row] > 0 ? counts[row] * Math.Log(counts[row] / means[row]) : 0) - residuals[row]);
        return request.Statistic switch
        {
            "pearson" => [.. residuals.Select((residual, row) => residual / Math.Sqrt(means[row]))],
            "deviance" => [.. residuals.Select((_, row) => Deviance(row))],
            _ => residuals,
        };
    }

    /// <summary>Fitted again beside the coefficients if the sample is intact, which no later fit's d() can overwrite.</summary>
    private double[] Effects(ModelData data)
    {
        var (counts, index) = (
            data.Data.Find(Outcome.Split('.')[^1]) is null ? null : data.Values(Outcome),
            IndexValues(new(), data)
        );
        if (
            counts is not null
            && EffectsInSample(data, counts, index) is { } effects
            && Array.TrueForAll(effects.Rows, row => counts[row] >= 0)
        )
        {
            var fit = new AbsorbedPoisson(effects, counts, new("", [], Offset: index), data.Weights(Weight), new(data.Machine));
            var sum = fit.Maximize(AbsorbedLikelihood.UsualIterations) ? fit.SumOfEffects(0, counts.Length) : null;

            // A regressor that was shifted for a counterfactual would move the effects, and leave the likelihood as it was.
            bool Agrees(double value, string stored) => Math.Abs(value - Stored[stored]) <= 1e-7 * (1 + Math.Abs(value));
            if (sum is not null && Agrees(fit.LogLikelihood, "ll") && Agrees(RootMeanSquare(sum, effects.Rows), "d_rms"))
                return sum;
        }
        return SavedVariable("d", data)
            ?? throw SampleChanged("fit the model again; its option d keeps the effects in a variable");
    }
}
