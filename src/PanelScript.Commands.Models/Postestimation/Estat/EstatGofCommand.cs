using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

internal sealed class EstatGofCommand(string spelling) : ICommand
{
    // With fewer rows than this to a pattern, Pearson's statistic is far from chi-squared.
    private const int FewPerPattern = 5;

    private static readonly Option<int> Quantiles = Option.Integer(
        "Group",
        10,
        "Hosmer and Lemeshow's test, with this many groups",
        min: 3
    ) with
    {
        Default = "",
    };
    private static readonly Option<bool> Table = Option.Flag("Table", "list the groups' observed and expected counts"),
        OtherSample = Option.Flag("OUTsample", "the rows are not those of the fit, so no degrees of freedom are lost");

    public CommandSyntax Syntax { get; } =
        new(spelling, "Goodness of fit, after a binary or a Poisson regression")
        {
            Takes = Parts.IfIn,
            Options = [Quantiles, Table, OtherSample, BinaryPredictions.All],
            Examples = ["sysuse wagepan, clear", "logit union lwage black", $"{spelling}, group(10) table"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (FittedModel.Last(workspace) is StandardModel { Command: "poisson" } counts)
        {
            if (call.If is not null || call.In is not null || Syntax.Options.Any(call.Has))
                throw Errors.Invalid($"after poisson, {Syntax.Name} takes no if, in or options");
            OfCounts(counts, workspace);
            return;
        }
        var predictions = BinaryPredictions.Of(call, workspace);
        var groups = (call.Has(Quantiles) ? ByQuantile(predictions, call.Get(Quantiles)) : ByPattern(predictions, workspace))
            .Select(members => members.Select(k => predictions.Cases[k]).ToList())
            .Select(cases =>
                (
                    Top: cases.Max(one => one.Probability),
                    Size: cases.Sum(one => one.Weight),
                    Seen: cases.Sum(one => one.Success ? one.Weight : 0),
                    Expected: cases.Sum(one => one.Weight * one.Probability)
                )
            )
            .OrderBy(group => group.Top)
            .ToList();
        var statistic = groups.Sum(group =>
            group.Seen == group.Expected
                ? 0
                : Math.Pow(group.Seen - group.Expected, 2) / (group.Expected * (1 - (group.Expected / group.Size)))
        );
        var lost =
            call.Has(OtherSample) ? 0
            : call.Has(Quantiles) ? 2
            : (int)workspace.E["rank"];
        var (output, total) = (workspace.Output, groups.Sum(group => group.Size));
        output.Line(
            $"\n{(call.Has(Quantiles) ? "Hosmer-Lemeshow" : "Pearson")} goodness-of-fit test after {predictions.Model.Command}"
        );
        if (call.Has(Table))
        {
            var table = new TextTable(Right(6), Bar, Right(9), Right(9), Right(10), Right(9), Right(10), Right(9))
                .Row("Group", "Prob", "Obs_1", "Exp_1", "Obs_0", "Exp_0", "Total")
                .Rule();
            foreach (var (k, (top, size, seen, expected)) in groups.Index())
                table.Row(
                    $"{k + 1}",
                    Numbers.Fixed(top, 4),
                    Numbers.Count(seen),
                    Numbers.Fixed(expected, 1),
                    Numbers.Count(size - seen),
                    Numbers.Fixed(size - expected, 1),
                    Numbers.Count(size)
                );
            output.Write(table.Text());
        }
        output.Line($"{"Observations",18} = {Numbers.Count(total),10}");
        output.Line($"{(call.Has(Quantiles) ? "Groups" : "Covariate patterns"),18} = {Numbers.Count(groups.Count),10}");
        workspace.R = TestReport.ChiSquared(new(statistic, Math.Max(0, groups.Count - lost)), output);
        (workspace.R["N"], workspace.R["m"]) = (total, groups.Count);
        if (!call.Has(Quantiles) && total < FewPerPattern * groups.Count)
            output.Line("Note: with so few rows to a pattern the p-value cannot be trusted; add group(10).");
    }

    /// <summary>Ties stay together, so there may be fewer groups than were asked for.</summary>
    private static IEnumerable<int[]> ByQuantile(BinaryPredictions predictions, int count)
    {
        var (chances, all) = (predictions.Cases.Select(one => one.Probability).ToArray(), Rows.All(predictions.Cases.Count));
        var sample = new WeightedSample(
            chances,
            new Selection(all, [.. predictions.Cases.Select(one => one.Weight)], WeightKinds.Frequency)
        );
        double[] cuts =
        [
            .. Enumerable
                .Range(1, Math.Min(count, all.Length) - 1)
                .Select(k => sample.Percentile(100.0 * k / Math.Min(count, all.Length))),
        ];
        return all.GroupBy(k => cuts.Count(cut => chances[k] > cut)).Select(group => group.ToArray());
    }

    private static IEnumerable<int[]> ByPattern(BinaryPredictions predictions, Workspace workspace)
    {
        var data = new ModelData(workspace);
        var columns = predictions
            .Model.Regressors.Select(data.Values)
            .Select(column => Array.ConvertAll(predictions.Rows, row => column[row]));
        List<Variable> keys =
        [
            .. columns.Select(column => Variable.Stored("key", StorageType.Double, Array.ConvertAll(column, Missing.Normalize))),
        ];
        var patterns = Groups.Of(keys, predictions.Rows.Length);
        return Rows.All(patterns.Count).Select(pattern => patterns[pattern].ToArray());
    }

    private static void OfCounts(StandardModel model, Workspace workspace)
    {
        if (model.Weight is { Kind: not WeightKinds.Frequency })
            throw Errors.NotAllowed($"{WeightClause.NameOf(model.Weight.Kind)}s");
        var data = new ModelData(workspace);
        var (rows, weights, output) = (model.Sample(data), data.Weights(model.Weight), workspace.Output);
        var index = model.Predictors(new("xb"), data)[0].Predict(data.AsObserved, rows, data.Data.RowCount);
        var counts = new GeneralisedLinear(GlmFamily.Poisson, GlmLink.Log, data.Values(model.Outcome));
        var results = new StoredResults { ["N"] = model.Stored["N"], ["df"] = model.Stored["N"] - model.Stored["rank"] };
        void Test(string name, string suffix, Func<int, double, double> term)
        {
            output.Line($"\n{name} goodness-of-fit test after poisson");
            var test = TestReport.ChiSquared(
                new(rows.Sum(row => (weights?[row] ?? 1) * term(row, index[row])), (int)results["df"]),
                output
            );
            (results[$"chi2_{suffix}"], results[$"p_{suffix}"]) = (test["chi2"], test["p"]);
        }
        Test("Deviance", "d", counts.Deviance);
        Test("Pearson", "p", (row, eta) => Math.Pow(counts.PearsonResidual(row, eta), 2));
        workspace.R = results;
    }
}
