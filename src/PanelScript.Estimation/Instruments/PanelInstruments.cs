namespace PanelScript.Estimation;

/// <summary>
/// Two-stage least squares with a random unit effect, in Baltagi and Chang's (2000) form for unbalanced panels.
/// </summary>
internal static class PanelInstruments
{
    /// <summary>The variance components, from the within and between fits. A between residual counts once for each row.</summary>
    /// <param name="coefficients">Swamy and Arora's estimates allow for their number; null for those that do not.</param>
    public static VarianceComponents Components(IvSystem within, IvSystem between, UnitRows units, int? coefficients)
    {
        double[] lengths = [.. Enumerable.Range(0, units.Units).Select(unit => (double)units.Count(unit))];
        var (rows, count) = (units.Rows.Length, coefficients ?? 0);
        var (withinDegrees, betweenDegrees) = (rows - units.Units - Math.Max(count - 1, 0), units.Units - count);
        if (withinDegrees <= 0 || betweenDegrees <= 0)
            throw VarianceComponents.TooFew(withinDegrees <= 0);
        var (error, residuals) = (within.Model.Fit().ResidualSquares / withinDegrees, between.Model.Fit().Residuals);
        var repeated = between with { Frame = between.Frame with { Weights = lengths } };
        var used = coefficients is null ? 0 : Leverage(repeated, lengths);
        return new(Math.Max(0, (repeated.Cross(residuals, residuals) - (betweenDegrees * error)) / (rows - used)), error);
    }

    /// <summary>Each instrument, the constant too, as two: its mean within the unit, and its deviation from that.</summary>
    public static double[][] Split(IvSystem pooled, UnitRows units)
    {
        var panel = new PanelRegression(pooled.Frame, units);
        var deviations = Array.ConvertAll(pooled.Instruments, column => panel.Demeaned(column, _ => 1));
        return
        [
            pooled.Frame.Constant!,
            .. deviations,
            .. pooled.Instruments.Select((column, j) => Linear.Plus(column, -1, deviations[j])),
        ];
    }

    /// <summary>The sum over units of the length times the leverage in the weighted regression on the means.</summary>
    private static double Leverage(IvSystem between, double[] lengths)
    {
        var fit = (between.Model with { Instruments = null }).Fit();
        var (inverse, sum) = (fit.Covariance(1), 0.0);
        for (var unit = 0; unit < lengths.Length; unit++)
        {
            double[] centred = [.. fit.ScoreColumns.Select((column, j) => column[unit] - fit.Means[j]), 1];
            sum += lengths[unit] * lengths[unit] * Linear.Dot(centred, inverse.Times(centred));
        }
        return sum;
    }
}
