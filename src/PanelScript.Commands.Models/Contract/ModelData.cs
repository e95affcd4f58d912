using System.Collections.Concurrent;
using System.Globalization;

namespace PanelScript.Commands.Models;

/// <summary>
/// The data as a model reads them during one command: each series, such as L.y, computed once and found by name.
/// </summary>
internal sealed class ModelData(Workspace workspace)
{
    private readonly ConcurrentDictionary<string, double[]> _values = new();

    public Workspace Workspace => workspace;

    public Dataset Data => workspace.Data;

    public Machine Machine => workspace.Machine;

    /// <summary>The data as they are, for predictions.</summary>
    public Scenario AsObserved => new(Values);

    public double[] Values(Series series) =>
        _values.TryGetValue(series.Name, out var known) ? known
        : series.Variable.IsString ? throw StringVariable(series.Variable)
        : _values[series.Name] = series.Values(Data);

    /// <summary>By name, since a fitted model outlives the variables that it was fitted to. Safe on any thread.</summary>
    public double[] Values(string series)
    {
        if (_values.TryGetValue(series, out var known))
            return known;
        lock (_values)
        {
            // An abbreviation must not stand in for a variable that has been dropped.
            var variable = series[(series.LastIndexOf('.') + 1)..];
            if (Data.Find(variable) is null)
                throw new ScriptError(111, $"variable {variable} not found", "the last model needs it");
            return _values[series] = Values(VarlistBinding.Single(workspace.Series(VarlistParser.Parse(series))));
        }
    }

    /// <summary>A number for each row's category. The variable may be a string.</summary>
    public double[] Keys(Series series) =>
        series.Variable.IsString && series.Time.IsIdentity
            ? _values.GetOrAdd($"keys of {series.Name}", _ => new Vce("cluster", series.Name).Keys(Data)!)
            : Values(series);

    /// <summary>Has a series read as other values than the data's, as a lag across a gap is.</summary>
    public void Replace(string series, double[] values) => _values[series] = values;

    public double[] Values(Regressor regressor) => regressor.Values(Values);

    /// <summary>A model's weight in every row; null if it has none.</summary>
    public double[]? Weights(ModelWeight? weight) => weight?.Values(workspace);

    /// <summary>The columns to be estimated, under their names.</summary>
    public List<NamedColumn> Columns(IEnumerable<Regressor> regressors)
    {
        var estimated = regressors.Where(regressor => !regressor.IsBase).ToList();
        return [.. estimated.Zip(ColumnsOf(estimated), (regressor, column) => new NamedColumn(regressor.Name, column))];
    }

    public ModelColumn[] ColumnsOf(IReadOnlyList<Regressor> regressors) => IndicatorCells.Columns(regressors, Values);

    /// <summary>The series that some terms read.</summary>
    public IEnumerable<double[]> Inputs(IEnumerable<Term> terms) =>
        terms.SelectMany(term => term.Factors).Select(factor => Values(factor.Series));

    private static ScriptError StringVariable(Variable variable)
    {
        var culprits = variable
            .StringArray.Where(text =>
                text.Trim() is not ("" or ".") && !double.TryParse(text, CultureInfo.InvariantCulture, out _)
            )
            .Distinct()
            .Take(3)
            .Select(Lexical.Quote)
            .ToList();
        return culprits.Count == 0
            ? new(
                109,
                $"{variable.Name} is a string variable, though its values are numbers",
                $"destring {variable.Name}, replace converts it"
            )
            : new(
                109,
                $"{variable.Name} is a string variable: it holds {string.Join(", ", culprits)}",
                "encode numbers its categories; destring converts numbers"
            );
    }
}
