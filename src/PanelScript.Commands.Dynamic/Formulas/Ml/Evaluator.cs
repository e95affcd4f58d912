namespace PanelScript.Commands.Dynamic;

/// <summary>
/// A user's program of method lf, in a copy of the workspace. It is called with the name of a variable to fill with each row's
/// log likelihood, and then with that of each index.
/// </summary>
internal sealed class Evaluator : IDisposable
{
    private const string OrderKey = "ml row";

    private readonly EstimationRun _run;

    public Evaluator(EstimationRun run, string name, IReadOnlyList<Series> outcomes, int indexes)
    {
        (_run, Scratch) = (run, run.Workspace.Clone(TextWriter.Null));
        Program =
            run.Workspace.FindProgram(name)
            ?? AdoFiles.Load(name, Scratch)
            ?? throw new ScriptError(199, $"program {name} not found", "define the evaluator before ml model");

        // Differences of values that were rounded to floats would give poor standard errors.
        Scratch.Settings.DefaultType = StorageType.Double;
        string Add(double[] values) =>
            Scratch.Data.Add(Variable.Stored(Scratch.TemporaryName(), StorageType.Double, values)).Name;
        var names = outcomes
            .Select(outcome => outcome.Time.IsIdentity ? outcome.Name : Add([.. run.Data.Values(outcome)]))
            .ToList();
        foreach (var (k, outcome) in names.Index())
            Scratch.Globals[$"ML_y{k + 1}"] = outcome;
        var (all, marks) = (Rows.All(Scratch.Data.RowCount), new Selection(run.Rows).Marks(Scratch.Data.RowCount));
        Scratch.Globals["ML_y"] = string.Join(' ', names);
        Scratch.Globals["ML_samp"] = Add(Array.ConvertAll(marks, used => used ? 1.0 : 0));
        Scratch.Globals["ML_w"] = Add(Array.ConvertAll(all, row => marks[row] ? run.Weights?[row] ?? 1 : 0));
        (Scratch.Globals["ML_N"], Scratch.Globals["ML_n"]) = (Numbers.ForMacro(run.Observations), Numbers.ForMacro(indexes));
        Scratch.Data.SetHidden(OrderKey, Variable.Stored("row", StorageType.Long, Array.ConvertAll(all, row => (double)row)));
        Arguments = [.. Rows.All(indexes + 1).Select(_ => Scratch.TemporaryName())];
    }

    public Workspace Scratch { get; }

    public UserProgram Program { get; }

    /// <summary>The variables of these names exist only during a call.</summary>
    public string[] Arguments { get; }

    /// <summary>The log likelihood of each row of the sample, given each index there; NaN where it is missing.</summary>
    public double[] Values(double[][] indexes)
    {
        var (data, rows) = (Scratch.Data, _run.Rows);
        foreach (var (k, name) in Arguments.Index())
        {
            var column = Missing.Column(data.RowCount);
            for (var place = 0; k > 0 && place < rows.Length; place++)
                column[rows[place]] = Missing.IfNotFinite(indexes[k - 1][place]);
            data.Put(Variable.Stored(name, StorageType.Double, column));
        }
        try
        {
            Program.Run(_run.Call.Line with { By = null, Group = null }, string.Join(' ', Arguments), Scratch);
        }
        catch (ScriptError error)
        {
            // It was reported to the copy's screen, which nobody sees.
            error.Reported = false;
            throw;
        }

        if (Scratch.Data != data || data.RowCount != _run.Workspace.Data.RowCount || data.Hidden(OrderKey) is not { } order)
            throw new ScriptError(
                459,
                $"{Program.Name} changes the rows of the data",
                "an evaluator may only add and fill variables"
            );
        if (!RowOrder.IsAscending([order], data.RowCount))
        {
            data.Sort([order]);
            data.DeclareSorted([]);
        }
        var values = data[Arguments[0]].NumberArray;
        data.Drop([.. Arguments.Select(data.Find).OfType<Variable>()]);
        return Array.ConvertAll(rows, row => Missing.Is(values[row]) ? double.NaN : values[row]);
    }

    public void Dispose() => Scratch.Dispose();
}
