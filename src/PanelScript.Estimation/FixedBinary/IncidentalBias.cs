using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// The leading terms of the bias that estimating the effects brings (Fernández-Val and Weidner 2016), at a fit's present index.
/// Every such bias is a sum over rows with two weights, <see cref="Shares"/> and <see cref="LaggedScores"/>.
/// </summary>
internal sealed class IncidentalBias
{
    private readonly BinaryPanelFit fit;

    /// <param name="corrected">The effects whose bias counts.</param>
    /// <param name="lags">How many earlier rows of a unit may be correlated with a row's regressors.</param>
    public IncidentalBias(BinaryPanelFit fit, Dimensions corrected, int lags)
    {
        var (panel, count) = (fit.Panel, fit.Index.Length);
        (this.fit, (Tails, Densities)) = (fit, panel.Link.At(fit.Index, panel.Machine));
        (Weights, Scores, Bends) = (Column(), Column(), Column());
        RowDerivatives.InBlocks(count, panel.Machine, Fill);
        (Shares, LaggedScores) = (ColumnMemory.Filled(count, 0.0), ColumnMemory.Filled(count, 0.0));
        if (corrected.Periods && panel.Effects.Periods)
            AddShares(panel.Cells.Periods);
        if (corrected.Units && panel.Effects.Units)
            AddLaggedScores(AddShares(panel.Cells.Units), lags);
        double[] Column() => ColumnMemory.Allocate<double>(count);
    }

    public double[] Tails { get; }

    public double[] Densities { get; }

    /// <summary>The expected information in a row's index: f²/(F(1 - F)).</summary>
    public double[] Weights { get; }

    public double[] Scores { get; }

    /// <summary>The weight times f'/f.</summary>
    public double[] Bends { get; }

    /// <summary>Half the variance of a row's estimated effects.</summary>
    public double[] Shares { get; }

    /// <summary>The scores of the unit's last few rows, over the unit's total weight.</summary>
    public double[] LaggedScores { get; }

    /// <summary>The slopes less their bias.</summary>
    public double[] CorrectedSlopes()
    {
        var information = new Ldl(fit.Information(Weights));
        var (bent, lagged) = (ColumnMemory.Allocate<double>(Weights.Length), ColumnMemory.Allocate<double>(Weights.Length));
        Linear.Multiply(bent, Shares, Bends);
        Linear.Multiply(lagged, LaggedScores, Weights);
        var terms = Array.ConvertAll(fit.Within, column => Linear.Dot(column, bent) + Linear.Dot(column, lagged));
        return Linear.Plus(fit.Slopes, 1, information.Solve(terms));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Fill(int first, int count)
    {
        var (link, index, outcome) = (fit.Panel.Link, fit.Index, fit.Outcome);
        for (var at = first; at < first + count; at++)
        {
            var (tail, density) = (Tails[at], Densities[at]);
            var ratio = density / (tail * (1 - tail));

            // The outcome less the likelier outcome, then the tail's pull: y - F with no subtraction of near equals.
            var likelier = 0.5 + Math.CopySign(0.5, index[at]);
            Scores[at] = (outcome[at] - likelier + Math.CopySign(tail, index[at])) * ratio;
            Weights[at] = density * ratio;
            Bends[at] = density * ratio * link.Ratios(index[at], tail, density).Second;
        }
        return count;
    }

    /// <summary>Returns one over each category's total weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] AddShares(Partition categories)
    {
        var (inverses, codes, places) = (new double[categories.Count], categories.Codes, fit.Places);
        for (var at = 0; at < places.Length; at++)
            inverses[codes[places[at]]] += Weights[at];
        for (var code = 0; code < inverses.Length; code++)
            inverses[code] = 1 / inverses[code];
        for (var at = 0; at < places.Length; at++)
            Shares[at] += 0.5 * inverses[codes[places[at]]];
        return inverses;
    }

    /// <summary>A unit's rows count as consecutive. T/(T - j) makes up for the j pairs that lag j loses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLaggedScores(double[] inverses, int lags)
    {
        var (positions, places, units) = (fit.Layout.Positions, fit.Places, fit.Panel.Cells.Units.Codes);
        for (int first = 0, end = 0; lags > 0 && first < positions.Length; first = end)
        {
            var unit = units[places[positions[first]]];
            while (end < positions.Length && units[places[positions[end]]] == unit)
                end++;
            for (var lag = 1; lag <= lags && lag < end - first; lag++)
            {
                var factor = inverses[unit] * (end - first) / (end - first - lag);
                for (var at = first + lag; at < end; at++)
                    LaggedScores[positions[at]] += factor * Scores[positions[at - lag]];
            }
        }
    }
}
