namespace PanelScript.Commands.Data;

internal sealed class PwcorrCommand : ICommand
{
    private static readonly Option<bool> Observations = Option.Flag("Obs", "show the number of rows for each pair");
    private static readonly Option<bool> Significance = Option.Flag("sig", "show p-values");
    private static readonly Option<bool> Listwise = Option.Flag("LISTwise", "use only rows that have every variable") with
    {
        Aliases = ["CASEwise"],
    };
    private static readonly Option<double> Star = Option.Real("STar", -1, "star correlations significant at this level", 0, 100);
    private static readonly Option<double> Print = Option.Real(
        "Print",
        1,
        "show only correlations significant at this level",
        0,
        100
    );
    private static readonly Option<bool> Bonferroni = Option.Flag("Bonferroni", "adjust the p-values by Bonferroni's rule");
    private static readonly Option<bool> Sidak = Option.Flag("SIDak", "adjust the p-values by Šidák's rule");

    public CommandSyntax Syntax { get; } =
        new("pwcorr", "Correlations, each over the rows that have both variables")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.Analytic | WeightKinds.Frequency,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [Observations, Significance, Listwise, Star, Print, Bonferroni, Sidak],
            Examples = ["sysuse wagepan, clear", "pwcorr lwage educ exper, sig star(.05)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var series = CorrelateCommand.Numeric(call.Varlist, workspace);
        var columns = series.ConvertAll(one => one.Values(workspace.Data));
        var pairs = Association.Pairs(columns, Selection.Of(call, workspace).Complete(call.Has(Listwise) ? columns : []));
        var (tests, adjustment, lead) = (
            series.Count * (series.Count - 1) / 2,
            call.OneOf(Bonferroni, Sidak),
            pairs[Math.Min(1, series.Count - 1)][0]
        );
        workspace.R = new()
        {
            ["N"] = lead.N,
            ["rho"] = lead.Correlation,
            Matrices =
            {
                ["C"] = CorrelateCommand.MatrixOf(series, pairs, pair => pair.Correlation),
                ["sig"] = CorrelateCommand.MatrixOf(series, pairs, P),
            },
        };

        List<Func<int, int, string>> lines =
        [
            (i, j) => Cell(i, j, Numbers.Fixed(pairs[i][j].Correlation, 4), i != j && P(pairs[i][j]) <= Level(Star)),
        ];
        if (call.Has(Significance))
            lines.Add((i, j) => i == j ? "" : Cell(i, j, Numbers.Fixed(P(pairs[i][j]), 4)));
        if (call.Has(Observations))
            lines.Add((i, j) => Cell(i, j, $"{pairs[i][j].N}"));
        CorrelateCommand.WriteTriangle(series, lines, workspace.Output);

        double Level(Option<double> option) => call.Get(option) is var level && level > 1 ? level / 100 : level;

        double P(Association pair) =>
            pair.Significance is var p && (adjustment is null || Missing.Is(p)) ? p
            : adjustment == Bonferroni ? Math.Min(1, tests * p)
            : 1 - Math.Pow(1 - p, tests);

        string Cell(int i, int j, string text, bool starred = false) =>
            i != j && call.Has(Print) && P(pairs[i][j]) > Level(Print) ? "" : text + (starred ? "*" : " ");
    }
}
