using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>Columns arrive with NaN or one of Stata's codes, which are the largest doubles, where a value is missing.</summary>
internal static class Observed
{
    public static bool Is(double value) => value < Missing.Value;

    /// <summary>The distinct values in some rows, in ascending order.</summary>
    public static double[] Levels(double[] values, int[] rows)
    {
        var levels = new HashSet<double>();

        // Neighbours are often alike, and a binary column is never anything else.
        var (last, before) = (double.NaN, double.NaN);
        foreach (var row in rows)
        {
            if (values[row] != last & values[row] != before)
            {
                (last, before) = (values[row], last);
                levels.Add(last);
            }
        }
        double[] sorted = [.. levels];
        Array.Sort(sorted);
        return sorted;
    }

    public static double Mean(double[] values, ReadOnlySpan<int> rows, double[]? weights = null)
    {
        double sum = 0,
            total = 0;
        foreach (var row in rows)
        {
            var weight = weights?[row] ?? 1;
            sum += weight * values[row];
            total += weight;
        }
        return sum / total;
    }

    public static bool IsConstant(double[] values, ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
        {
            if (values[row] != values[rows[0]])
                return false;
        }
        return true;
    }
}
