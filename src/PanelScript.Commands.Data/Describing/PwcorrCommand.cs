namespace PanelScript.Commands.Data;

internal sealed class PwcorrCommand : ICommand
{
    private static readonly Option<bool> Observations = Option.Flag("Obs", "show the number of rows for each pair");
    private static readonly Option<bool> Significance = Option.Flag("sig", "show p-values");
    private static readonly Option<bool> Listwise = Option.Flag("LISTwise", "use only rows that have every variable") with
    {
        Aliases = ["CASEwise"],
    };

    public CommandSyntax Syntax { get; } =
        new("pwcorr", "Correlations, each over the rows that have both variables")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [Observations, Significance, Listwise, .. CorrelationTests.Options],
            Examples = ["sysuse wagepan, clear", "pwcorr lwage educ exper, sig star(.05)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var series = CorrelateCommand.Numeric(call.Varlist, workspace);
        var columns = series.ConvertAll(one => one.Values(workspace.Data));
        var pairs = Association.Pairs(columns, Selection.Of(call, workspace).Complete(call.Has(Listwise) ? columns : []));
        var (tests, lead) = (new CorrelationTests(series, pairs, call), pairs[Math.Min(1, series.Count - 1)][0]);
        workspace.R = new()
        {
            ["N"] = lead.N,
            ["rho"] = lead.Correlation,
            Matrices =
            {
                ["C"] = CorrelateCommand.MatrixOf(series, pairs, pair => pair.Correlation),
                ["sig"] = CorrelateCommand.MatrixOf(series, pairs, tests.P),
            },
        };

        List<Func<int, int, string>> lines = [tests.CorrelationCell];
        if (call.Has(Significance))
            lines.Add(tests.PCell);
        if (call.Has(Observations))
            lines.Add(tests.CountCell);
        CorrelateCommand.WriteTriangle(series, lines, workspace.Output);
    }
}
