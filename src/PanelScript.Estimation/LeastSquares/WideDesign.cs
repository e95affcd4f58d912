using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>Some rows of a design whose columns are mostly indicators. Its sums take only the cells that are not 0.</summary>
internal sealed class WideDesign
{
    // Between these shares of a column's squares, what the earlier ones leave of it would have too few right digits.
    private const double SurelyCollinear = 1e-11,
        SurelyAccurate = 1e-6;

    private readonly ModelColumn[] columns;
    private readonly RareCells?[] cells;
    private readonly int[] rows,
        dense;

    // The rare cells by place, each place's in the order of their columns.
    private readonly int[] starts,
        columnAt;
    private readonly double[] valueAt;

    private WideDesign(ModelColumn[] columns, RareCells?[] cells, int[] dense, int[] rows)
    {
        (this.columns, this.cells, this.dense, this.rows, starts) = (columns, cells, dense, rows, new int[rows.Length + 1]);
        foreach (var column in cells)
        {
            foreach (var place in column?.At ?? [])
                starts[place]++;
        }
        for (var place = 0; place < rows.Length; place++)
            starts[place + 1] += starts[place];
        (columnAt, valueAt) = (new int[starts[^1]], new double[starts[^1]]);
        for (var j = cells.Length - 1; j >= 0; j--)
        {
            for (var cell = 0; cell < cells[j]?.At.Length; cell++)
            {
                var at = --starts[cells[j]!.At[cell]];
                (columnAt[at], valueAt[at]) = (j, cells[j]!.Values[cell]);
            }
        }
    }

    /// <summary>Null if the design is not of this kind.</summary>
    public static WideDesign? Of(ModelColumn[] columns, int[] rows)
    {
        if (columns.Length < RareColumns.Fewest)
            return null;
        var cells = Array.ConvertAll(columns, new RareColumns(rows).CellsOf);
        var dense = Array.FindAll(Rows.All(cells.Length), j => cells[j] is null);
        return cells.Length - dense.Length < Math.Max(RareColumns.Fewest, dense.Length) ? null : new(columns, cells, dense, rows);
    }

    /// <summary>Each column's coefficient on the intercept's column.</summary>
    public double[] Means(double[]? weights, double[] constant, Func<double[], double> ofDense)
    {
        double Weight(int row) => (weights?[row] ?? 1) * constant[row];
        var total = rows.Sum(row => Weight(row) * constant[row]);
        double OfRare(RareCells rare) => rare.At.Select((place, cell) => Weight(rows[place]) * rare.Values[cell]).Sum() / total;
        return Array.ConvertAll(Rows.All(cells.Length), j => cells[j] is { } rare ? OfRare(rare) : ofDense(columns[j].Values));
    }

    /// <summary>The means of the rare columns, and 0 for the others.</summary>
    public double[] OfRare(double[] means) => Array.ConvertAll(Rows.All(means.Length), j => cells[j] is null ? 0 : means[j]);

    /// <summary>
    /// Passes a factor times a row's cells to an action: the dense columns' about their means, and the rare ones' as they are.
    /// </summary>
    public void Read(int place, double factor, double[] means, double constant, Action<int, double> add)
    {
        foreach (var j in dense)
            add(j, factor * (columns[j].Values[rows[place]] - (means[j] * constant)));
        for (var at = starts[place]; at < starts[place + 1]; at++)
            add(columnAt[at], factor * valueAt[at]);
    }

    /// <summary>The lower triangle of the cross products about the means.</summary>
    public Square Products(double[] means, double[]? weights, double[]? constant)
    {
        // Dense columns are centred first. The others' means are small, so taking them out afterwards cancels no digits.
        var roots = Array.ConvertAll(rows, row => Math.Sqrt(weights?[row] ?? 1));
        double[] Weighted(Func<int, double> value) => [.. rows.Select((row, place) => roots[place] * value(row))];
        var level = Weighted(row => constant?[row] ?? 0);
        var centred = new double[cells.Length][];
        foreach (var j in dense)
            centred[j] = Weighted(row => columns[j].Values[row] - (means[j] * (constant?[row] ?? 0)));
        var products = new Square(cells.Length);
        AddRareCells(products, roots, centred);
        var (total, rareMeans) = (Linear.Dot(level, level), OfRare(means));
        for (var j = 0; j < cells.Length; j++)
            Linear.AddScaled(products.Row(j), -total * rareMeans[j], rareMeans.AsSpan(0, j + 1));
        foreach (var (a, b) in dense.SelectMany(a => dense.Where(b => b <= a), (a, b) => (a, b)))
            products[a, b] = Linear.Dot(centred[a], centred[b]);
        return products;
    }

    /// <summary>
    /// The triangle of <see cref="ReducedColumns"/>; null if the design is so nearly collinear that cross products would lose
    /// digits that QR keeps.
    /// </summary>
    public double[][]? Reduced(double[] means, double[]? weights, double[]? constant)
    {
        var products = Products(means, weights, constant);
        var factor = new Ldl(products, [.. Rows.All(cells.Length).Select(j => SurelyCollinear * products[j, j])]);
        if (factor.Indefinite || factor.Pivots.Where((pivot, j) => pivot > 0 && pivot < SurelyAccurate * products[j, j]).Any())
            return null;
        var root = factor.Root();
        return Array.ConvertAll(Rows.All(cells.Length), j => root.Row(j).ToArray());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRareCells(Square lower, double[] roots, double[][] centred)
    {
        for (var place = 0; place < rows.Length; place++)
        {
            if (place % 4096 == 0)
                Interruption.ThrowIfRequested();
            for (var at = starts[place]; at < starts[place + 1]; at++)
            {
                var (j, value) = (columnAt[at], roots[place] * valueAt[at]);
                for (var earlier = starts[place]; earlier <= at; earlier++)
                    lower[j, columnAt[earlier]] += value * roots[place] * valueAt[earlier];
                foreach (var column in dense)
                    lower[Math.Max(j, column), Math.Min(j, column)] += value * centred[column][place];
            }
        }
    }
}
