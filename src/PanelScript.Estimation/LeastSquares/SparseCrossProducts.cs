using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>The cross products of a wide design whose columns are mostly indicators, from the cells that are not 0.</summary>
internal static class SparseCrossProducts
{
    // Between these shares of a column's squares, what the earlier ones leave of it would have too few right digits.
    private const double SurelyCollinear = 1e-11,
        SurelyAccurate = 1e-6;

    /// <summary>
    /// The triangle of <see cref="ReducedColumns"/>; null if the design is not of this kind, or is so nearly collinear that cross
    /// products would lose digits that QR keeps.
    /// </summary>
    public static double[][]? Reduced(IReadOnlyList<double[]> columns, double[] means, int[] rows, double[]? weights, double[]? constant)
    {
        if (columns.Count < RareColumns.Fewest)
            return null;
        var cells = columns.Select(column => RareColumns.Places(column, rows)).ToArray();
        var dense = Array.FindAll(Rows.All(cells.Length), j => cells[j] is null);
        if (cells.Length - dense.Length < Math.Max(RareColumns.Fewest, dense.Length))
            return null;

        // Dense columns are centred first. The others' means are small, so taking them out afterwards cancels no digits.
        var roots = Array.ConvertAll(rows, row => Math.Sqrt(weights?[row] ?? 1));
        double[] Weighted(Func<int, double> value) => [.. rows.Select((row, place) => roots[place] * value(row))];
        var level = Weighted(row => constant?[row] ?? 0);
        var centred = new double[cells.Length][];
        foreach (var j in dense)
            centred[j] = Weighted(row => columns[j][row] - (means[j] * (constant?[row] ?? 0)));
        var products = new Square(cells.Length);
        var inRow = new List<(int Column, double Value)>?[rows.Length];
        for (var j = 0; j < cells.Length; j++)
        {
            Interruption.ThrowIfRequested();
            foreach (var place in cells[j] ?? [])
                AddCell(products, j, roots[place] * columns[j][rows[place]], inRow[place] ??= [], dense, centred, place);
        }
        var total = Linear.Dot(level, level);
        var sparseMeans = means.Select((mean, j) => cells[j] is null ? 0 : mean).ToArray();
        for (var j = 0; j < cells.Length; j++)
            Linear.AddScaled(products.Row(j), -total * sparseMeans[j], sparseMeans.AsSpan(0, j + 1));
        foreach (var (a, b) in dense.SelectMany(a => dense.Where(b => b <= a), (a, b) => (a, b)))
            products[a, b] = Linear.Dot(centred[a], centred[b]);

        var factor = new Ldl(products, [.. Rows.All(cells.Length).Select(j => SurelyCollinear * products[j, j])]);
        if (factor.Indefinite || factor.Pivots.Where((pivot, j) => pivot > 0 && pivot < SurelyAccurate * products[j, j]).Any())
            return null;
        var root = factor.Root();
        return Array.ConvertAll(Rows.All(cells.Length), j => root.Row(j).ToArray());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddCell(Square lower, int j, double value, List<(int Column, double Value)> earlier, int[] dense, double[][] centred, int place)
    {
        earlier.Add((j, value));
        foreach (var (column, other) in earlier)
            lower[j, column] += value * other;
        foreach (var column in dense)
            lower[Math.Max(j, column), Math.Min(j, column)] += value * centred[column][place];
    }
}
