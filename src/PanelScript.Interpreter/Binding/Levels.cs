namespace PanelScript.Interpreter;

/// <summary>The distinct values that a variable takes in some rows, in ascending order.</summary>
internal sealed class Levels
{
    private readonly Groups _groups;
    private readonly int[] _rows;

    public Levels(Variable variable, int[] rows)
    {
        var cells = variable.IsString
            ? Variable.Text(variable.Name, Rows.Take(variable.StringArray, rows, ""))
            : Variable.Stored(variable.Name, variable.Type, Rows.Take(variable.NumberArray, rows, Missing.Value));
        (Variable, _rows, _groups) = (variable, rows, Groups.Of([cells], rows.Length));
        FirstRows = Rows.Take(rows, _groups.FirstRows(), Rows.None);
    }

    public Variable Variable { get; }

    public int Count => FirstRows.Length;

    /// <summary>For each level, a row of the data that has it.</summary>
    public int[] FirstRows { get; }

    /// <summary>The level of each of the rows that were given.</summary>
    public int[] Membership => field ??= _groups.Membership();

    /// <summary>The rows of the data that have a level.</summary>
    public int[] RowsOf(int level) => Rows.Take(_rows, _groups[level], Rows.None);

    /// <summary>1 in the level's rows, 0 in the other rows that were given, and missing in the rest of the data.</summary>
    public double[] Indicator(int level)
    {
        Interruption.ThrowIfRequested();
        var values = new double[Variable.Length];
        Array.Fill(values, Missing.Value);
        for (var k = 0; k < _rows.Length; k++)
            values[_rows[k]] = Membership[k] == level ? 1 : 0;
        return values;
    }

    public string Show(int level, Dataset data, bool labels = true) => Cells.Show(data, Variable, FirstRows[level], labels);
}
