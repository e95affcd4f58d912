using System.Collections;

namespace PanelScript.Estimation;

/// <summary>Some cells of a column, all others being 0.</summary>
/// <param name="At">Rows of the data, or places among some rows.</param>
internal sealed record RareCells(int[] At, double[] Values);

/// <summary>
/// A regressor's values by row of the data. An indicator of a wide model holds only its cells that are not 0, so a factor costs
/// the same for any number of levels. It becomes a whole array only for an estimator that asks for <see cref="Values"/>.
/// </summary>
internal sealed class ModelColumn
{
    private readonly Func<double[]>? whole;
    private double[]? values;

    public ModelColumn(double[] values) => (this.values, Length) = (values, values.Length);

    /// <param name="cells">
    /// In ascending order of row. They say nothing of missing values, so read only rows of the sample.
    /// </param>
    public ModelColumn(int length, RareCells cells, Func<double[]> whole) => (Length, Cells, this.whole) = (length, cells, whole);

    public int Length { get; }

    /// <summary>Null for a column that is held whole.</summary>
    public RareCells? Cells { get; }

    public double[] Values => values ??= whole!();

    public double this[int row] =>
        values is not null ? values[row]
        : Array.BinarySearch(Cells!.At, row) is >= 0 and var cell ? Cells.Values[cell]
        : 0;

    public static implicit operator ModelColumn(double[] values) => new(values);

    /// <summary>Without making whole any that came from <see cref="AsArrays"/>.</summary>
    public static ModelColumn[] Of(IReadOnlyList<double[]> columns) =>
        columns is Arrays arrays ? arrays.Columns : [.. columns.Select(column => new ModelColumn(column))];

    /// <summary>Each is made whole when it is first read.</summary>
    public static IReadOnlyList<double[]> AsArrays(ModelColumn[] columns) => new Arrays(columns);

    private sealed class Arrays(ModelColumn[] columns) : IReadOnlyList<double[]>
    {
        public ModelColumn[] Columns => columns;

        public int Count => columns.Length;

        public double[] this[int index] => columns[index].Values;

        public IEnumerator<double[]> GetEnumerator() => columns.Select(column => column.Values).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
