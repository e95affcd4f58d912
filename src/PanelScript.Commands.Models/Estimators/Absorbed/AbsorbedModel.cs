using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>
/// A model whose effects are not in e(b). What needs them finds them again from e(sample) and the coefficients.
/// </summary>
[method: SetsRequiredMembers]
internal abstract class AbsorbedModel(EstimationResults results) : StandardModel(results)
{
    /// <summary>The effects as absorb() would name them; null if there are none.</summary>
    protected virtual string? Absorbed => Macro("absvars") ?? Macro("absvar");

    /// <summary>Columns are collinear if they are so within the effects.</summary>
    public override Converter<ModelColumn, ModelColumn> AsFitted(int[] sample, ModelData data)
    {
        if (Absorbed is null)
            return column => column;
        var transform = new WithinTransform(EffectsIn(sample, data), null, new(data.Machine));
        return column => transform.Of([column.Values])[0].Values;
    }

    /// <summary>The effects in those of some rows that have all of their variables.</summary>
    protected AbsorbedEffects EffectsIn(int[] rows, ModelData data)
    {
        var terms =
            Absorbed is CoefficientName.Constant ? [AbsorbedTerm.Constant] : AbsorbList.Parse(Absorbed!).Bind(data.Workspace);
        rows = new Selection(rows).Complete(terms.SelectMany(term => term.Inputs(data))).Rows;
        return new(rows, terms.ConvertAll(term => term.In(rows, data)));
    }

    /// <summary>The effects in e(sample); null unless all of its rows are still there, with values in these columns.</summary>
    protected AbsorbedEffects? EffectsInSample(ModelData data, params double[][] columns)
    {
        var weights = data.Weights(Weight);
        var sample = new Selection(EstimationResults.SampleRows(data.Data)).Complete(
            weights is null ? columns : [.. columns, weights]
        );
        var effects = EffectsIn(sample.Rows, data);
        var count = Weight?.Kind == WeightKinds.Frequency ? effects.Rows.Sum(row => weights![row]) : effects.Rows.Length;
        return count == Stored["N"] ? effects : null;
    }

    /// <summary>The variable that a macro names, with NaN for missing; null if there is none.</summary>
    protected double[]? SavedVariable(string macro, ModelData data) =>
        data.Data.Find(Macro(macro) ?? "") is { IsString: false } saved
            ? Array.ConvertAll(saved.NumberArray, value => Missing.Is(value) ? double.NaN : value)
            : null;

    protected ScriptError SampleChanged(string remedy = "fit the model again") =>
        new(459, $"the fixed effects cannot be found again: the data are no longer those that {Command} was fitted to", remedy);

    /// <summary>d, xbd, residuals or dresiduals after a linear model; null for any other statistic.</summary>
    protected double[]? LinearDiagnostic(PredictRequest request, ModelData data)
    {
        if (request.Statistic is not ("d" or "xbd" or "residuals" or "score" or "dresiduals"))
            return null;
        var index = IndexValues(request, data);
        var total = Residuals(index, data);
        if (request.Statistic == "dresiduals")
            return total;
        var errors = ErrorsWithin(total, data) ?? SavedVariable("resid", data) ?? throw SampleChanged();
        var effects = Linear.Plus(total, -1, errors);
        return request.Statistic switch
        {
            "d" => effects,
            "xbd" => Linear.Plus(index, 1, effects),
            _ => errors,
        };
    }

    /// <summary>
    /// Null unless they give the fit's own sum of squares. But areg, as in Stata, takes the sample as it now is.
    /// </summary>
    private double[]? ErrorsWithin(double[] total, ModelData data)
    {
        var (weights, isAreg) = (data.Weights(Weight), Macro("absvar") is not null);
        var remaining = new Selection(EstimationResults.SampleRows(data.Data)).Complete(total).Rows;
        if ((isAreg ? EffectsIn(remaining, data) : EffectsInSample(data, total)) is not { Rows.Length: > 0 } effects)
            return null;
        var errors = new WithinTransform(effects, weights, new(data.Machine) { Tolerance = 1e-11 }).Residual(total);
        double MeanSquare(double[] column) =>
            Observed.Mean(Array.ConvertAll(column, value => value * value), effects.Rows, weights);
        var expected = Stored["rss"] / Stored["N"];
        return isAreg || Math.Abs(MeanSquare(errors) - expected) <= (1e-6 * expected) + (1e-14 * MeanSquare(total))
            ? errors
            : null;
    }
}
