using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>Columns that are 0 nearly everywhere, as the indicators of a factor with many levels are.</summary>
internal static class RareColumns
{
    /// <summary>With fewer, it costs less to treat them as any others.</summary>
    public const int Fewest = 40;

    private const int OneIn = 8;

    /// <summary>The places among some rows at which a column is not 0; null if those are many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<int>? Places(double[] values, int[] rows)
    {
        var places = new List<int>();
        for (var place = 0; place < rows.Length; place++)
        {
            if (values[rows[place]] == 0)
                continue;
            if (places.Count >= rows.Length / OneIn)
                return null;
            places.Add(place);
        }
        return places;
    }
}
