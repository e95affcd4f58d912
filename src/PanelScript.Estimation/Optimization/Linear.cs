namespace PanelScript.Estimation;

/// <summary>Arithmetic on parameter vectors.</summary>
internal static class Linear
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var at = 0; at < a.Length; at++)
        {
            sum += a[at] * b[at];
        }
        return sum;
    }

    /// <summary>target += factor * values.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> values)
    {
        for (var at = 0; at < values.Length; at++)
        {
            target[at] += factor * values[at];
        }
    }

    /// <summary>a + factor * b, as a new vector.</summary>
    public static double[] Plus(ReadOnlySpan<double> a, double factor, ReadOnlySpan<double> b)
    {
        var sum = a.ToArray();
        AddScaled(sum, factor, b);
        return sum;
    }
}
