namespace PanelScript.Interpreter;

/// <summary>Some rows of some variables, as list and browse show them. A cell is formatted only when it is asked for.</summary>
internal sealed class DataView(Dataset data, List<Series> series, int[] rows, bool labels)
{
    // A plain variable is read cell by cell, so that a few rows of a wide survey widen none of its columns.
    private readonly double[]?[] _values =
    [
        .. series.Select(one => one.Variable.IsString || one.Time.IsIdentity ? null : one.Values(data)),
    ];

    public IReadOnlyList<Series> Series => series;

    public IReadOnlyList<int> Rows => rows;

    /// <summary>The variables and rows that a command names; all variables if it names none.</summary>
    public static DataView Of(Invocation call, Workspace workspace, bool labels)
    {
        var rows = Selection.Of(call, workspace).Rows;
        var series = workspace.Series(call.Varlist.IsEmpty ? new([new NamePattern("_all")]) : call.Varlist);
        return new(workspace.Data, series, rows, labels);
    }

    public bool IsLeftAligned(int column) => DisplayFormat.Of(series[column].Variable).Justification == Justification.Left;

    /// <param name="index">A place in <see cref="Rows"/>.</param>
    public string Cell(int index, int column) =>
        series[column].Variable is var variable && variable.IsString
            ? variable.StringArray[rows[index]].ReplaceLineEndings(" ")
            : Cells.Show(
                data,
                variable,
                _values[column]?[rows[index]] ?? variable.At(rows[index]),
                labels && series[column].Time.Differences == 0
            );
}
