using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

/// <summary>One variable in two or more groups.</summary>
internal sealed record GroupedSamples(string Key, List<string> Names, List<WeightedSample> Samples)
{
    public static Option<Varlist> By { get; } =
        Option.Varlist("by", "the groups to compare", "varname") with
        {
            IsRequired = true,
        };

    public static GroupedSamples Of(Invocation call, Workspace workspace) =>
        Of(workspace.Variable(call.Varlist), workspace.Variable(call.Get(By)), call, workspace);

    public static GroupedSamples Of(Variable variable, Variable key, Invocation call, Workspace workspace)
    {
        var rows = Selection.Of(call, workspace).Complete(variable.NumberArray).Where(row => !key.IsMissing(row)).Rows;
        var levels = rows.Length > 0 ? new Levels(key, rows) : throw Errors.NoObservations();
        if (levels.Count < 2)
            throw new ScriptError(498, $"{key.Name} has only one group");
        var all = Rows.All(levels.Count);
        return new(
            key.Name,
            [.. all.Select(level => levels.Show(level, workspace.Data))],
            [.. all.Select(level => new WeightedSample(variable.NumberArray, new(levels.RowsOf(level))))]
        );
    }

    public (double Between, double Within, double Groups, double Residual) Anova()
    {
        var n = Samples.Sum(sample => sample.N);
        var mean = Samples.Sum(sample => sample.Sum) / n;
        return (
            Samples.Sum(sample => sample.N * Math.Pow(sample.Mean - mean, 2)),
            Samples.Sum(sample => sample.N > 1 ? (sample.N - 1) * sample.Variance : 0),
            Samples.Count - 1,
            n - Samples.Count
        );
    }

    public double F() => Anova() is var (between, within, groups, residual) ? between / groups / (within / residual) : double.NaN;

    public TextTable Table()
    {
        var table = new TextTable(Fitted(1), Bar, Right(12), Right(12), Right(10))
            .Text()
            .Row(Key, "Mean", "Std. Dev.", "Obs")
            .Rule();
        foreach (var (name, sample) in Names.Zip(Samples))
            table.Row(name, Numbers.General(sample.Mean), Numbers.General(sample.StandardDeviation), Numbers.Count(sample.N));
        return table;
    }
}
