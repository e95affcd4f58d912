namespace PanelScript.Interpreter;

/// <summary>The object <c>ps</c> of a csharp block. Arrays are copies, and a missing value is NaN.</summary>
public sealed class CSharpWorkspace
{
    private readonly Workspace _workspace;

    internal CSharpWorkspace(Workspace workspace) => _workspace = workspace;

    public int RowCount => _workspace.Data.RowCount;

    public string[] VariableNames => [.. _workspace.Data.Variables.Select(variable => variable.Name)];

    public double[] Numbers(string variable) => Array.ConvertAll(_workspace.Variable(variable).NumberArray, Outward);

    public string[] Strings(string variable) => [.. _workspace.Variable(variable).StringArray];

    /// <summary>Creates a double variable, or replaces the values of a variable that exists.</summary>
    public void SetVariable(string name, IEnumerable<double> values)
    {
        double[] column = [.. values.Select(Missing.IfNotFinite)];
        if (Existing(name, column.Length) is { } variable)
            variable.Set(Rows.All(RowCount), column);
        else
            _workspace.Data.Add(Variable.Numeric(name, StorageType.Double, column));
    }

    public void SetVariable(string name, IEnumerable<int> values) => SetVariable(name, values.Select(value => (double)value));

    public void SetVariable(string name, IEnumerable<string?> values)
    {
        string[] column = [.. values.Select(text => text ?? "")];
        if (Existing(name, column.Length) is { } variable)
            variable.Set(Rows.All(RowCount), column);
        else
            _workspace.Data.Add(Variable.Text(name, column));
    }

    public string Local(string name) => _workspace.Frame.Locals.GetValueOrDefault(name, "");

    public void SetLocal(string name, string text) => _workspace.Frame.Locals[Named(name)] = text ?? "";

    public string Global(string name) => _workspace.Globals.GetValueOrDefault(name, "");

    public void SetGlobal(string name, string text) => _workspace.Globals[Named(name)] = text ?? "";

    public double Scalar(string name) => Evaluate($"scalar({Named(name)})");

    public void SetScalar(string name, double value)
    {
        _workspace.Matrices.Remove(Named(name));
        _workspace.Scalars[name] = new(Missing.IfNotFinite(value));
    }

    /// <summary>A matrix by name, or any matrix expression, such as e(V).</summary>
    public double[,] Matrix(string expression)
    {
        var matrix = new MatrixEvaluator(_workspace).Evaluate(expression);
        return Converted(matrix.ToArray(), Outward);
    }

    public void SetMatrix(string name, double[,] cells)
    {
        if (cells.Length == 0)
            throw Errors.Invalid($"matrix {name} would have no cells");
        _workspace.Scalars.Remove(Named(name));
        _workspace.Matrices[name] = new(Converted(cells, Missing.IfNotFinite));
    }

    /// <summary>A numeric expression, such as r(mean) or _b[x].</summary>
    public double Evaluate(string expression) => Outward(_workspace.Evaluate(expression).Number);

    /// <summary>Runs one or more lines of commands.</summary>
    public void Run(string commands) => _workspace.Runner.Run(commands);

    private static double Outward(double value) => Missing.Is(value) ? double.NaN : value;

    private static string Named(string name) => Lexical.IsName(name) ? name : throw Errors.InvalidName(name);

    private static double[,] Converted(double[,] cells, Func<double, double> convert)
    {
        var converted = new double[cells.GetLength(0), cells.GetLength(1)];
        for (var i = 0; i < cells.GetLength(0); i++)
        {
            for (var j = 0; j < cells.GetLength(1); j++)
                converted[i, j] = convert(cells[i, j]);
        }
        return converted;
    }

    /// <summary>Checks a column's name and length. The first column of an empty data set gives it its rows.</summary>
    private Variable? Existing(string name, int length)
    {
        var (data, variable) = (_workspace.Data, _workspace.Data.Find(name));
        if (variable is null)
            data.RequireNewName(name);
        if (data.Variables.Count == 0 && RowCount == 0)
            data.Extend(length);
        return length == RowCount
            ? variable
            : throw new ScriptError(503, $"{name} is given {length} values for {RowCount} observations");
    }
}
