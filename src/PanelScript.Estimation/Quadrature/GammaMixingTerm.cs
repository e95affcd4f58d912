namespace PanelScript.Estimation;

/// <summary>
/// ln Γ(1/α + Y) - ln Γ(1/α) + Y ln α - (1/α + Y) ln(1 + αΛ), for a unit with total
/// count Y and total mean Λ, with two derivatives
/// in α. The log gammas are differenced inside Stirling's series, which stays exact as α goes to 0.
/// </summary>
internal static class GammaMixingTerm
{
    // Stirling's series is good to rounding from 16 on; a smaller 1/α is first raised by the recurrence.
    private const int Raise = 16;

    public static Taylor At(double alphaValue, double count, double expected)
    {
        var alpha = new Taylor(alphaValue, 1, 0);
        return LogRising(alpha, count) - Log1POver(alpha, expected) - (Taylor.Log1P(alpha * expected) * count);
    }

    /// <summary>ln Γ(1/α + Y) - ln Γ(1/α) + Y ln α.</summary>
    private static Taylor LogRising(Taylor alpha, double count)
    {
        if (count == 0)
        {
            return default;
        }
        if (alpha.Value * Raise <= 1)
        {
            return Stirling(alpha, count);
        }
        var size = alpha.Reciprocal;
        double ratio = 1,
            slope = 0,
            curvature = 0;
        for (var j = 0; j < Raise; j++)
        {
            double low = 1 / (size.Value + j),
                high = 1 / (size.Value + j + count);
            ratio *= low / high;
            slope += high - low;
            curvature += (low * low) - (high * high);
        }
        return Stirling((size + Raise).Reciprocal, count)
            + (Taylor.Log1P(alpha * Raise) * count)
            - size.Through(Math.Log(ratio), slope, curvature);
    }

    private static Taylor Stirling(Taylor alpha, double count) =>
        Log1POver(alpha, count)
        + (Taylor.Log1P(alpha * count) * (count - 0.5))
        + (-count)
        + Remainder(alpha * ((alpha * count) + 1).Reciprocal)
        - Remainder(alpha);

    /// <summary>What Stirling's formula leaves of ln Γ(1/u).</summary>
    private static Taylor Remainder(Taylor u)
    {
        var square = u * u;
        return u
            * (
                (square * ((square * ((square * ((square * (1.0 / 1188)) + (-1.0 / 1680))) + (1.0 / 1260))) + (-1.0 / 360)))
                + (1.0 / 12)
            );
    }

    /// <summary>ln(1 + αc) / α.</summary>
    private static Taylor Log1POver(Taylor alpha, double c)
    {
        var x = alpha * c;
        if (x.Value > 0.02)
        {
            return Taylor.Log1P(x) * alpha.Reciprocal;
        }
        var series = default(Taylor);
        for (var power = 11; power >= 1; power--)
        {
            series = (x * series * -1) + (1.0 / power);
        }
        return series * c;
    }
}

/// <summary>A function of one variable with its first two derivatives.</summary>
internal readonly record struct Taylor(double Value, double Slope, double Curvature)
{
    public Taylor Reciprocal => Through(1 / Value, -1 / (Value * Value), 2 / (Value * Value * Value));

    public static Taylor operator +(Taylor a, Taylor b) => new(a.Value + b.Value, a.Slope + b.Slope, a.Curvature + b.Curvature);

    public static Taylor operator -(Taylor a, Taylor b) => a + (b * -1);

    public static Taylor operator +(Taylor a, double b) => a with { Value = a.Value + b };

    public static Taylor operator *(Taylor a, double b) => new(a.Value * b, a.Slope * b, a.Curvature * b);

    public static Taylor operator *(Taylor a, Taylor b) =>
        new(
            a.Value * b.Value,
            (a.Slope * b.Value) + (a.Value * b.Slope),
            (a.Curvature * b.Value) + (2 * a.Slope * b.Slope) + (a.Value * b.Curvature)
        );

    public static Taylor Log1P(Taylor x)
    {
        var sum = 1 + x.Value;
        return x.Through(Math.Log(sum) + ((x.Value - (sum - 1)) / sum), 1 / sum, -1 / (sum * sum));
    }

    /// <summary>The chain rule, given an outer function's value and derivatives at this value.</summary>
    public Taylor Through(double value, double slope, double curvature) =>
        new(value, slope * Slope, (curvature * Slope * Slope) + (slope * Curvature));
}
