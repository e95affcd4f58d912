using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

/// <summary>Grambsch and Therneau's (1994) test that the Schoenfeld residuals have no trend in a function of time.</summary>
internal sealed class PhtestCommand(string spelling) : ICommand
{
    private static readonly Option<bool> Detail = Option.Flag("Detail", "test each regressor too");
    private static readonly Option<bool> Log = Option.Flag("log", "against the log of time");
    private static readonly Option<bool> KaplanMeier = Option.Flag("km", "against 1 less the Kaplan-Meier survivor function");
    private static readonly Option<bool> Rank = Option.Flag("rank", "against the rank of time among the failures");
    private static readonly Option<string?> Time = Option.Text("time", "against this variable", "varname");

    public CommandSyntax Syntax { get; } =
        new(spelling, "Test that hazards are proportional, after stcox")
        {
            Options = [Detail, Log, KaplanMeier, Rank, Time],
            Examples =
            [
                "sysuse keane, clear",
                "stset year, id(id) failure(employ) origin(time 1980)",
                "stcox educ black",
                $"{spelling.ToLowerInvariant()}, log detail",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (model, data) = (FittedModel.Last(workspace) as CoxModel, new ModelData(workspace));
        if (model is null || model.Estimates.B.Length == 0)
            throw new ScriptError(301, "last estimates are not from stcox with regressors", "run stcox first");
        if (model.Weight is { Kind: not WeightKinds.Frequency } || model.Macro("prefix") == "svy")
            throw Errors.NotAllowed("the test after svy, pweights or iweights is");
        var (rows, hazards) = model.Hazards(data);
        var byRow = data.Weights(model.Weight);
        var (failures, weights) = (
            Array.FindAll(Rows.All(rows.Length), place => hazards.Failed[place] != 0),
            Array.ConvertAll(rows, row => byRow?[row] ?? 1)
        );
        var (label, times) = Times(call, workspace, rows, failures, weights);
        var centre = Observed.Mean(times, failures, weights);
        double Moment(Func<int, double> value) => failures.Sum(place => weights[place] * value(place));

        var (v, count) = (model.Estimates.V, model.Stored["N_fail"]);
        var (spread, scaled) = (
            Moment(place => Math.Pow(times[place] - centre, 2)),
            model.Schoenfeld(data, rows, hazards, scales: true)
        );
        var trends = Array.ConvertAll(scaled, column => Moment(place => (times[place] - centre) * column[place]));
        var tested = Array.FindAll(Rows.All(trends.Length), k => v[k, k] > 0);
        var factor = new Ldl(v);
        var global = new ChiSquaredTest(factor.Quadratic(trends) / (count * spread), factor.Rank);
        double[] Row(int k)
        {
            var (mean, test) = (
                Observed.Mean(scaled[k], failures, weights),
                new ChiSquaredTest(trends[k] * trends[k] / (count * v[k, k] * spread), 1)
            );
            return
            [
                trends[k] / Math.Sqrt(spread * Moment(place => Math.Pow(scaled[k][place] - mean, 2))),
                test.Statistic,
                1,
                test.P,
            ];
        }
        var lines = Array.ConvertAll(tested, Row);

        workspace.R = new() { ["chi2"] = global.Statistic, ["df"] = global.DegreesOfFreedom, ["p"] = global.P };
        workspace.R.Matrices["phtest"] = LabeledMatrix.Build(
            tested.Length,
            4,
            (i, j) => lines[i][j],
            tested.Select(k => new MatrixName(model.Estimates.Names[k].Name)),
            ((string[])["rho", "chi2", "df", "p"]).Select(name => new MatrixName(name))
        );
        var table = new TextTable(Fitted(2), Bar, Right(10), Right(10), Right(6), Right(12));
        table.Text($"\nTest of proportional hazards, against {label}").Border().Row("", "rho", "chi2", "df", "Prob>chi2").Rule();
        foreach (var (k, line) in call.Has(Detail) ? tested.Zip(lines) : [])
            table.Row(
                model.Estimates.Names[k].Name,
                Numbers.Fixed(line[0], 5),
                Numbers.Fixed(line[1], 2),
                "1",
                Numbers.Fixed(line[3], 4)
            );
        workspace.Output.Write(
            table
                .Row(
                    "global test",
                    "",
                    Numbers.Fixed(global.Statistic, 2),
                    $"{global.DegreesOfFreedom}",
                    Numbers.Fixed(global.P, 4)
                )
                .Border()
        );
        if (model.Vce.Kind != "oim")
            workspace.Output.Line($"The test uses the covariance of vce({model.Vce.Kind}).");
    }

    public IEnumerable<Expr> Check(Invocation call)
    {
        call.OneOf(Log, KaplanMeier, Rank, Time);
        return [];
    }

    /// <summary>The function of time, by place.</summary>
    private static (string Label, double[] Values) Times(
        Invocation call,
        Workspace workspace,
        int[] rows,
        int[] failures,
        double[] weights
    )
    {
        var (spans, chosen) = (new SurvivalData(workspace.Data).Spans, call.OneOf(Log, KaplanMeier, Rank, Time));
        if (chosen == KaplanMeier || chosen == Rank)
        {
            var sets = new RiskSets(spans, rows);
            var (atRisk, failing) = (sets.Totals(weights), sets.Failures.ConvertAll(tied => tied.Sum(place => weights[place])));
            var steps = failing.Select(
                (count, time) => chosen == Rank ? count : Math.Max(-1e300, Math.Log(Math.Max(0, 1 - (count / atRisk[time]))))
            );
            var sums = sets.Accumulated([.. steps], fromOrigin: true);
            Array.ForEach(failures, place =>
                sums[place] =
                    chosen == Rank ? sums[place] - ((failing[sets.Beyond[place] - 1] - 1) / 2) : 1 - Math.Exp(sums[place])
            );
            return (chosen == Rank ? "the rank of time" : "1 - Kaplan-Meier", sums);
        }
        var variable = workspace.Variable(call.Get(Time) ?? "_t");
        if (Array.Exists(failures, place => variable.IsMissing(rows[place])))
            throw new ScriptError(459, $"{variable.Name} is missing at some failures");
        return (
            chosen == Log ? "ln(_t)" : variable.Name,
            Array.ConvertAll(rows, row => chosen == Log ? Math.Log(spans.End[row]) : variable.NumberArray[row])
        );
    }
}
