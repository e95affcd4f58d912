namespace PanelScript.Commands.Models;

/// <summary>dfuller, and the tests that combine its p-values over units (Maddala and Wu, 1999; Choi, 2001).</summary>
internal sealed class UnitRootCommand(string name) : ICommand
{
    private const int ShortSeries = 25;

    private static readonly Option<int> Lags = Option.Integer("Lags", 0, "the number of lagged differences", min: 0, max: 1000);
    private static readonly Option<bool> Trend = Option.Flag("TRend", "add a trend"),
        Drift = Option.Flag("DRift", "under the null there is a drift, so the statistic has Student's distribution"),
        Demean = Option.Flag("demean", "first subtract each period's mean"),
        Augmented = Option.Flag("DFuller", "use Dickey and Fuller's test in each unit");

    public CommandSyntax Syntax { get; } =
        new(
            name,
            name == "dfuller" ? "Dickey and Fuller's test for a unit root" : "Test that every unit's series has a unit root"
        )
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = [Lags, Trend, Drift, .. name == "xtunitroot fisher" ? [Augmented, Demean] : Array.Empty<Option>()],
            Examples =
            [
                "sysuse empluk, clear",
                "xtset firm year",
                $"{name} emp{(name == "dfuller" ? " if firm == 1" : "")}, lags(1)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        call.OneOf(Trend, Drift);
        var run = new EstimationRun(call, workspace);
        var time = new PanelTime(run);
        var groups = workspace.Data.Panel!.Unit is { } key ? new PanelGroups(run, key) : null;
        var variable = run.Equation(call.Varlist) is (var only, []) ? only : throw Errors.TooManyVariables();
        run.ReportIncomplete();
        var (panel, y) = (time.Order(groups?.Units ?? new(run.Rows, [0, run.Rows.Length])), run.Data.Values(variable));
        if (name == "dfuller" && panel.Units.Units > 1)
            throw new ScriptError(459, "the sample has several panels", "choose one with if, or use xtunitroot fisher");
        var means = run
            .Rows.GroupBy(row => panel.Period[row])
            .ToDictionary(rows => rows.Key, rows => call.Has(Demean) ? rows.Average(row => y[row]) : 0);
        var tests = Rows.All(panel.Units.Units)
            .Select(unit =>
                panel.Units[unit].ToArray().ToDictionary(row => panel.Period[row], row => y[row] - means[panel.Period[row]])
            )
            .Select(series => DickeyFuller.Of(series, call.Get(Lags), call.Has(Trend)))
            .OfType<DickeyFuller>()
            .ToList();
        if (tests.Count == 0)
            throw new ScriptError(2001, "insufficient observations", "ask for fewer lags");
        if (tests.Count < panel.Units.Units)
            run.Note($"{Numbers.Counted(panel.Units.Units - tests.Count, "panel")} left out, as too short or constant");
        var chances = tests.ConvertAll(test =>
            call.Has(Drift) ? Tails.UpperT(test.Degrees, -test.Statistic) : Tails.Normal(test.Quantile)
        );
        if (name == "dfuller")
        {
            workspace.R = new()
            {
                ["N"] = tests[0].Observations,
                ["lags"] = call.Get(Lags),
                ["Zt"] = tests[0].Statistic,
                ["p"] = chances[0],
            };
            workspace.Output.Line(
                $"\nDickey-Fuller test of a unit root in {variable.Name}, on {tests[0].Observations} observations"
            );
            workspace.Output.Line($"  Z(t) = {Numbers.Fixed(tests[0].Statistic, 3)}   p-value = {chances[0]:F4}");
            return;
        }
        Combine(chances, variable.Name, workspace);
        if (tests.Average(test => test.Observations) < ShortSeries)
            workspace.Output.Line("Note: each unit's p-value assumes a long series, so with these the test rejects too often.");
    }

    private static void Combine(List<double> chances, string variable, Workspace workspace)
    {
        double n = chances.Count, fisher = -2 * chances.Sum(Math.Log);
        var normal = chances.Sum(Tails.InverseNormal) / Math.Sqrt(n);
        var logit =
            chances.Sum(p => Math.Log(p / (1 - p))) * Math.Sqrt(3 * ((5 * n) + 4) / (Math.PI * Math.PI * n * ((5 * n) + 2)));
        var modified = (fisher - (2 * n)) / (2 * Math.Sqrt(n));
        (string, string, double, double)[] lines =
        [
            ("P", $"Inverse chi-squared({2 * n})", fisher, Tails.UpperChi2(2 * n, fisher)),
            ("Z", "Inverse normal", normal, Tails.Normal(normal)),
            ("L", $"Inverse logit t({(5 * n) + 4})", logit, Tails.UpperT((5 * n) + 4, -logit)),
            ("Pm", "Modified inverse chi-squared", modified, Tails.Normal(-modified)),
        ];
        var table = new TextTable(Column.Left(32), Column.Right(12), Column.Right(10))
            .Text()
            .Text($"Fisher-type test. H0: {variable} has a unit root in all {n} panels")
            .Row("", "Statistic", "p-value")
            .Border();
        workspace.R = new() { ["N_g"] = n };
        foreach (var (key, label, statistic, p) in lines)
        {
            (workspace.R[key], workspace.R[$"p_{key}"]) = (statistic, p);
            table.Row(label, Numbers.Fixed(statistic, 4), Numbers.Fixed(p, 4));
        }
        workspace.Output.Write(table);
    }
}
