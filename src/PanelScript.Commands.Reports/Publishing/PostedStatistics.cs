namespace PanelScript.Commands.Reports;

/// <summary>What every estpost does last: puts descriptive statistics in e() as row vectors, and lists them.</summary>
internal static class PostedStatistics
{
    public static readonly Option<bool> Listwise = Option.Flag("LISTwise", "use only rows that have every variable") with
    {
        Aliases = ["CASEwise"],
    };

    public static readonly Option<bool> Quietly = Option.Flag("Quietly", "do not list the results");
    public static readonly Option<bool> Sample = Option.Flag("ESample", "mark the rows used in e(sample); implies listwise");

    public static IReadOnlyList<Option> Options => [Listwise, Quietly, Sample];

    public static Selection Rows(IEnumerable<Variable> variables, Invocation call, Workspace workspace) =>
        Selection
            .Of(call, workspace)
            .Complete(
                call.Has(Listwise) || call.Has(Sample)
                    ? variables.Where(variable => !variable.IsString).Select(variable => variable.NumberArray)
                    : []
            )
            is { Count: > 0 } selection
            ? selection
            : throw Errors.NoObservations();

    public static void Post(
        IEnumerable<(string Statistic, MatrixName Row, double Value)> values,
        Selection selection,
        Invocation call,
        Workspace workspace
    )
    {
        var results = new EstimationResults
        {
            ["N"] = selection.WeightKind == WeightKinds.Frequency ? selection.Rows.Sum(selection.WeightOf) : selection.Count,
            Macros = { ["cmd"] = "estpost", ["subcmd"] = call.Syntax.Words[1].Name },
        };
        foreach (var vector in values.ToList().GroupBy(entry => entry.Statistic))
            results.Matrices[vector.Key] = LabeledMatrix.RowVector(
                [.. vector.Select(entry => entry.Value)],
                vector.Select(entry => entry.Row)
            );
        workspace.Post(results, call.Has(Sample) ? selection.Rows : null);
        if (call.Has(Quietly) || results.Matrices.Count == 0)
            return;

        var vectors = results.Matrices.Values;
        var table = new TextTable([Column.Fitted(2), Column.Bar, .. vectors.Select(_ => Column.Right(11))])
            .Text()
            .Row(["", .. results.Matrices.Keys.Select(name => $"e({name})")])
            .Rule();
        foreach (var (k, row) in vectors.First().ColumnNames.Index())
            table.Row([row.ToString(), .. vectors.Select(vector => k < vector.ColumnCount ? Numbers.General(vector[0, k]) : "")]);
        workspace.Output.Write(table);
    }
}
