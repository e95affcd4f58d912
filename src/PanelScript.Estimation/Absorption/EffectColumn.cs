using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// An effect's intercept or one of its slopes: a column for each category, made orthogonal to the effect's earlier ones.
/// Arrays are by position in the layout.
/// </summary>
/// <param name="Values">Null for ones.</param>
/// <param name="Inverses">By category, one over the weighted sum of squares; 0 where the column adds nothing.</param>
internal sealed record EffectColumn(int Effect, int[] Codes, double[]? Values, double[] Inverses)
{
    // What is left of a slope's sum of squares below this share is rounding.
    private const double Rounding = 1e-22;

    public int Rank => Inverses.Count(inverse => inverse > 0);

    public static List<EffectColumn> Of(EffectLayout layout, int effect, double[]? weights)
    {
        var (codes, count) = (layout.Codes[effect], layout.Effects[effect].Categories.Count);
        var columns = new List<EffectColumn>();
        if (layout.Effects[effect].HasIntercept)
        {
            var totals =
                effect == layout.Main ? Totals(layout.Starts, weights)
                : weights is null ? Array.ConvertAll(layout.Effects[effect].Categories.Sizes(), size => (double)size)
                : Totals(codes, count, weights);
            columns.Add(new(effect, codes, null, Invert(totals, null)));
        }
        foreach (var values in layout.Effects[effect].Slopes.Select(layout.Gather))
        {
            var whole = Products(codes, count, weights, values, values);

            // The second round removes what rounding left of the first.
            foreach (var earlier in columns.Concat(columns))
            {
                var products = Products(codes, count, weights, values, earlier.Values);
                for (var at = 0; at < values.Length; at++)
                    values[at] -= products[codes[at]] * earlier.Inverses[codes[at]] * (earlier.Values?[at] ?? 1);
            }
            columns.Add(new(effect, codes, values, Invert(Products(codes, count, weights, values, values), whole)));
        }
        return columns;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Invert(double[] squares, double[]? whole)
    {
        for (var code = 0; code < squares.Length; code++)
            squares[code] = squares[code] > Rounding * (whole?[code] ?? 0) ? 1 / squares[code] : 0;
        return squares;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Totals(int[] starts, double[]? weights)
    {
        var totals = new double[starts.Length - 1];
        for (var code = 0; code < totals.Length; code++)
        {
            var (first, end) = (starts[code], starts[code + 1]);
            var total = weights is null ? end - first : 0.0;
            for (var at = first; weights is not null && at < end; at++)
                total += weights[at];
            totals[code] = total;
        }
        return totals;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Totals(int[] codes, int count, double[] weights)
    {
        var totals = new double[count];
        for (var at = 0; at < codes.Length; at++)
            totals[codes[at]] += weights[at];
        return totals;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Products(int[] codes, int count, double[]? weights, double[] a, double[]? b)
    {
        var sums = new double[count];
        for (var at = 0; at < codes.Length; at++)
            sums[codes[at]] += (weights?[at] ?? 1) * a[at] * (b?[at] ?? 1);
        return sums;
    }
}
