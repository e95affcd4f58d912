namespace PanelScript.Commands.Reports;

/// <summary>at() and generate() of lpoly and kdensity. A curve is kept in the rows of at(), or else in the first rows.</summary>
internal sealed class CurveVariables
{
    public static readonly Option<Varlist> At = Option.Varlist("at", "evaluate the curve at this variable's values", "varname");
    public static readonly Option<List<string>> Generate = LabelList.WordsOption(
        "GENerate",
        "[newx] newy",
        "keep the curve; newx is needed unless at() is given"
    );

    private readonly Workspace _workspace;
    private readonly List<string> _names;
    private readonly int[]? _rows;

    public CurveVariables(OptionValues options, Workspace workspace)
    {
        (_workspace, _names) = (workspace, options.Get(Generate));
        if (_names.Count > 2 || (_names.Count == 1 && !options.Has(At)))
            throw Errors.Invalid("option generate() needs two new variables, or one with at()");
        if (!options.Has(At))
            return;
        var at = workspace.Variable(options.Get(At)).NumberArray;
        _rows = [.. Rows.All(at.Length).Where(row => !Missing.Is(at[row])).OrderBy(row => at[row])];
        Grid = Array.ConvertAll(_rows, row => at[row]);
    }

    /// <summary>In ascending order; null without at().</summary>
    public double[]? Grid { get; }

    /// <summary>A copy of the data, with the variables that generate() names.</summary>
    public Dataset With(double[] grid, double[] values)
    {
        var data = _workspace.Data.Copy();
        foreach (var (k, name) in _names.Index())
            Add(data, name, k == _names.Count - 1 ? values : grid);
        return data;
    }

    public void Add(Dataset data, string name, double[] values)
    {
        if (values.Length > data.RowCount)
            throw Errors.Invalid($"the curve's {values.Length} points do not fit in {data.RowCount} rows", "lower n()");
        var column = Missing.Column(data.RowCount);
        foreach (var (k, value) in values.Index())
            column[_rows?[k] ?? k] = Missing.IfNotFinite(value);
        data.Add(Variable.Numeric(name, StorageType.Double, column));
    }
}
