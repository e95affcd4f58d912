namespace PanelScript.Commands.Data;

internal sealed class SummarizeCommand : ICommand
{
    private static readonly int[] Percents = [1, 5, 10, 25, 50, 75, 90, 95, 99];
    private static readonly Option<bool> Detail = Option.Flag("Detail", "add percentiles, skewness and kurtosis");
    private static readonly Option<bool> MeanOnly = Option.Flag("MEANonly", "show nothing, and leave out the variance");
    private static readonly Option<bool> Format = Option.Flag("Format", "use each variable's display format");
    private static readonly Option<int> Separator = Option.Integer("SEParator", 5, "draw a line after every # variables", min: 0);

    public CommandSyntax Syntax { get; } =
        new("SUmmarize", "Summary statistics")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Importance,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options =
            [
                Detail,
                MeanOnly,
                Format,
                Separator,
                Option.Flag("vsquish", "accepted; the table has no blank lines"),
                .. Option.Cosmetic("NOFVLABel NOEMPTYcells BASElevels ALLBASElevels"),
            ],
            Examples = ["sysuse wagepan, clear", "summarize lwage educ if union", "summarize lwage, detail"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var detail = call.OneOf(Detail, MeanOnly) == Detail;
        if (detail && call.WeightKind == WeightKinds.Importance)
            throw Errors.NotAllowed("iweights", "detail takes aweights or fweights");
        var selection = Selection.Of(call, workspace);
        var terms = workspace.Terms(call.Varlist.IsEmpty ? new([new NamePattern("_all")]) : call.Varlist);
        var columns = terms.SelectMany(term => SummaryColumn.Of(term, selection, workspace.Data)).ToList();
        var shown = workspace.Output.IsShown && !call.Has(MeanOnly);
        var table = shown && !detail ? new SummaryTable(selection.WeightKind, call.Get(Separator)) : null;

        // Only the last variable's results are stored, so the others matter only if they are shown.
        WeightedSample? sample = null;
        foreach (var column in shown ? columns : columns.TakeLast(1))
        {
            sample = column.Sample(selection);
            var format = call.Has(Format) ? column.Format : DisplayFormat.General(9);
            table?.Add(column.Name, sample, format);
            if (shown && detail)
                workspace.Output.Write(SummaryTable.Detailed(column.Title, sample, Percents, format));
        }
        if (table is not null && columns.Count > 0)
            workspace.Output.Write(table.Table);
        workspace.R = sample is null ? new() : Results(sample, detail, call.Has(MeanOnly));
    }

    private static StoredResults Results(WeightedSample sample, bool detail, bool meanOnly)
    {
        var results = new StoredResults { ["N"] = sample.N, ["sum_w"] = sample.SumOfWeights };
        if (sample.N > 0)
        {
            results["mean"] = sample.Mean;
            if (!meanOnly)
                (results["Var"], results["sd"]) = (sample.Variance, sample.StandardDeviation);
            if (detail)
                (results["skewness"], results["kurtosis"]) = (sample.Skewness, sample.Kurtosis);
            (results["min"], results["max"]) = (sample.Min, sample.Max);
        }
        results["sum"] = sample.Sum;
        foreach (var percent in detail && sample.N > 0 ? Percents : [])
            results[$"p{percent}"] = sample.Percentile(percent);
        return results;
    }
}
