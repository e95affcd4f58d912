using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// Partial effects averaged over all the panel's rows, with their bias and covariance (Fernández-Val and Weidner 2016, section
/// 4.2). A row whose unit or period never changes outcome has an infinite index, and so an effect of 0.
/// </summary>
internal sealed class AverageEffects
{
    // An effect whose variance is above twice this has outcomes that are all but certain. The expansion in its error then fails,
    // and one such unit could swamp the bias of a discrete change.
    private const double LargestShare = 500;

    private readonly BinaryPanelFit fit;
    private readonly IncidentalBias terms;
    private readonly RowEffects[] effects;
    private readonly Ldl information;

    public AverageEffects(BinaryPanelFit fit, IncidentalBias terms, IReadOnlyList<PartialEffect> partial)
    {
        (this.fit, this.terms) = (fit, terms);
        effects = fit.Panel.Machine.Map(partial, fit.Index.Length, InRows);
        information = new(fit.Information(terms.Weights, Array.ConvertAll(effects, effect => effect.Unexplained)));
        Values = Array.ConvertAll(effects, effect => effect.Values.Sum() / Count);
    }

    public double[] Values { get; }

    /// <summary>Of the slopes, from the expected information.</summary>
    public Square SlopeCovariance => information.Inverse();

    /// <summary>The rows that <see cref="Corrected"/> leaves as they are.</summary>
    public int CertainRows { get; private set; }

    private int Count => fit.Panel.Cells.Rows.Length;

    /// <summary>
    /// The averages less the bias that comes straight from the effects. That of the slopes must be gone already.
    /// </summary>
    public double[] Corrected() => [.. effects.Select((effect, k) => Values[k] - (Bias(effect) / Count))];

    /// <param name="unsampled">The share of the population that is not in the sample: 1 if it is infinite.</param>
    public Square Covariance(double unsampled)
    {
        var (panel, count) = (fit.Panel, fit.Index.Length);
        var influences = panel.Machine.Map(effects, count, Influence);
        var sum = Square.From(effects.Length, (a, b) => Linear.Dot(influences[a], influences[b]));
        if (unsampled == 0)
            return LinearFit.Scaled(sum, 1.0 / Count / Count);

        // Which units and periods were drawn matters too, and a row's score may move the effects of the unit's later rows.
        var parts = panel.Machine.Map(Rows.All(effects.Length), count, k => Sampling(effects[k].Values, Values[k]));
        double Drawn(int a, int b) =>
            (panel.Effects.Units ? Linear.Dot(parts[a].ByUnit, parts[b].ByUnit) : 0)
            + (panel.Effects.Periods ? Linear.Dot(parts[a].ByPeriod, parts[b].ByPeriod) : 0)
            - (
                panel.Effects is (true, true)
                    ? Linear.Dot(effects[a].Values, effects[b].Values) - (Count * Values[a] * Values[b])
                    : 0
            )
            + Linear.Dot(parts[a].Later, influences[b])
            + Linear.Dot(parts[b].Later, influences[a]);
        sum.Add(Square.From(effects.Length, Drawn), unsampled);
        return LinearFit.Scaled(sum, 1.0 / Count / Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Bias(RowEffects effect)
    {
        var (sum, weights, bends, shares, lagged) = (0.0, terms.Weights, terms.Bends, terms.Shares, terms.LaggedScores);
        CertainRows = 0;
        for (var at = 0; at < weights.Length; at++)
        {
            if (shares[at] > LargestShare)
            {
                CertainRows++;
                continue;
            }
            var explained = (effect.Slopes[at] / weights[at]) - effect.Unexplained[at];
            sum +=
                (shares[at] * (effect.Curvatures[at] - (explained * bends[at])))
                + (lagged[at] * weights[at] * effect.Unexplained[at]);
        }
        return sum;
    }

    /// <summary>
    /// What each row's score adds to the sum of the partial effects, through the slopes and through the fixed effects.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Influence(RowEffects effect)
    {
        var gradient = fit.Within.Select((column, j) => effect.Direct[j] + Linear.Dot(column, effect.Slopes)).ToArray();
        var (influence, weights) = (ColumnMemory.Allocate<double>(fit.Index.Length), terms.Weights);
        for (var at = 0; at < influence.Length; at++)
            influence[at] = (effect.Slopes[at] / weights[at]) - effect.Unexplained[at];
        foreach (var (column, factor) in fit.Within.Zip(information.Solve(gradient)))
            Linear.AddScaled(influence, factor, column);
        Linear.Multiply(influence, influence, terms.Scores);
        return influence;
    }

    /// <summary>
    /// Sums of the deviations from the average: by unit, by period, and for each position over its unit's later rows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] ByUnit, double[] ByPeriod, double[] Later) Sampling(double[] values, double average)
    {
        var (cells, places) = (fit.Panel.Cells, fit.Places);
        var (byUnit, byPeriod, byPlace) = (
            new double[cells.Units.Count],
            new double[cells.Periods.Count],
            ColumnMemory.Filled(Count, -average)
        );
        for (var at = 0; at < values.Length; at++)
            byPlace[places[at]] += values[at];
        for (var place = Count - 1; place >= 0; place--)
        {
            var deviation = byPlace[place];
            byPlace[place] = byUnit[cells.Units.Codes[place]];
            byUnit[cells.Units.Codes[place]] += deviation;
            byPeriod[cells.Periods.Codes[place]] += deviation;
        }
        return (byUnit, byPeriod, Rows.Take(byPlace, places, 0));
    }

    private RowEffects InRows(PartialEffect partial)
    {
        var count = fit.Index.Length;
        double[] Zeros() => ColumnMemory.Filled(count, 0.0);
        var effect = new RowEffects(
            Zeros(),
            Zeros(),
            Zeros(),
            ColumnMemory.Allocate<double>(count),
            new double[fit.Slopes.Length]
        );
        if (partial.Before is null)
        {
            AddDerivative(effect, partial.After);
        }
        else
        {
            AddProbability(effect, partial.After, 1);
            AddProbability(effect, partial.Before, -1);
        }
        for (var at = 0; at < count; at++)
            effect.Unexplained[at] = effect.Slopes[at] / terms.Weights[at];
        return effect;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDerivative(RowEffects effect, IReadOnlyList<ColumnValue> derivatives)
    {
        var (link, index, tails, densities) = (fit.Panel.Link, fit.Index, terms.Tails, terms.Densities);
        foreach (var derivative in derivatives)
        {
            var column = ByPosition(derivative);
            Linear.AddScaled(effect.Values, fit.Slopes[derivative.Column], column);
            effect.Direct[derivative.Column] = Linear.Dot(column, densities);
        }
        for (var at = 0; at < index.Length; at++)
        {
            var (value, (second, third)) = (effect.Values[at] *= densities[at], link.Ratios(index[at], tails[at], densities[at]));
            (effect.Slopes[at], effect.Curvatures[at]) = (value * second, value * third);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProbability(RowEffects effect, IReadOnlyList<ColumnValue> values, int sign)
    {
        var (link, index, original) = (fit.Panel.Link, (double[])fit.Index.Clone(), fit.Regressors.Original);
        var changes = values.Select(ByPosition).ToArray();
        foreach (var (value, change) in values.Zip(changes))
        {
            Linear.AddScaled(change, -1, original[value.Column]);
            Linear.AddScaled(index, fit.Slopes[value.Column], change);
        }
        var (tails, densities) = link.At(index, fit.Panel.Machine);
        foreach (var (value, change) in values.Zip(changes))
            effect.Direct[value.Column] += sign * Linear.Dot(change, densities);
        for (var at = 0; at < index.Length; at++)
        {
            effect.Values[at] += sign * BinaryLink.Probability(index[at], tails[at]);
            effect.Slopes[at] += sign * densities[at];
            effect.Curvatures[at] += sign * densities[at] * link.Ratios(index[at], tails[at], densities[at]).Second;
        }
    }

    private double[] ByPosition(ColumnValue value)
    {
        var column = ColumnMemory.Filled(fit.Index.Length, value.Times);
        if (value.Values is not null)
            Linear.Multiply(column, column, fit.Layout.Gather(value.Values));
        return column;
    }

    /// <summary>A partial effect in each row, with its first and second derivatives in the index.</summary>
    /// <param name="Unexplained">The first derivative over the weight, less its projection on the fixed effects.</param>
    /// <param name="Direct">The derivative of their sum in each slope, with the observed index held.</param>
    private sealed record RowEffects(
        double[] Values,
        double[] Slopes,
        double[] Curvatures,
        double[] Unexplained,
        double[] Direct
    );
}
