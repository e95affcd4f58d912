namespace PanelScript.Commands.Reports;

internal sealed class EstpostSummarizeCommand : ICommand
{
    private static readonly Option<bool> Detail = Option.Flag("Detail", "add skewness, kurtosis and percentiles");
    private static readonly int[] Percents = [1, 5, 10, 25, 50, 75, 90, 95, 99];

    public CommandSyntax Syntax { get; } =
        new("estpost SUmmarize", "Put summary statistics in e(), for esttab")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Importance,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [Detail, .. PostedStatistics.Options],
            Examples =
            [
                "sysuse wagepan, clear",
                "estpost summarize lwage educ",
                "esttab ., cells(\"mean(fmt(2)) sd(fmt(2)) min max\")",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var variables = workspace.VariablesOrAll(call.Varlist);
        var selection = PostedStatistics.Rows(variables, call, workspace);
        var values =
            from variable in variables
            let sample = variable.IsString ? WeightedSample.Of([]) : new WeightedSample(variable.NumberArray, selection)
            from statistic in Statistics(sample, call.Has(Detail))
            select (statistic.Name, new MatrixName(variable.Name), statistic.Value);
        PostedStatistics.Post(values, selection, call, workspace);
    }

    private static List<(string Name, double Value)> Statistics(WeightedSample sample, bool detail) =>
        [
            ("count", sample.N),
            ("sum_w", sample.SumOfWeights),
            ("mean", sample.Mean),
            ("Var", sample.Variance),
            ("sd", sample.StandardDeviation),
            ("min", sample.Min),
            ("max", sample.Max),
            ("sum", sample.Sum),
            .. detail
                ? Percents
                    .Select(percent => ($"p{percent}", sample.Percentile(percent)))
                    .Concat([("skewness", sample.Skewness), ("kurtosis", sample.Kurtosis)])
                : [],
        ];
}
