using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

internal sealed class StsListCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("sts List", "Kaplan and Meier's survivor function, at each failure time")
        {
            Takes = Parts.IfIn,
            Options = [SurvivalGroups.By, SurvivalGroups.Failure, TableStyle.LevelOption, SurvivalData.NoShow],
            Examples = SurvivalGroups.Examples("sts list, by(black) failure"),
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (groups, level) = (
            new SurvivalGroups(call, call.Get(SurvivalGroups.By), workspace),
            TableStyle.Of(call, workspace).Level
        );
        var (critical, fails) = (Inference.Critical(level, null), call.Has(SurvivalGroups.Failure));
        var table = new TextTable(Right(9), Right(9), Right(9), Right(11), Right(11), Right(14), Right(11))
            .Text()
            .Row("Time", "At risk", "Fail", fails ? "Failure" : "Survivor", "Std. Err.", $"[{level}% Conf.", "Interval]")
            .Border();
        foreach (var (name, rows) in groups.Groups)
        {
            var curve = groups.Curve(rows);
            table.Text(name);
            foreach (var (t, time) in curve.Times.Index())
            {
                double Shown(double left) => fails ? 1 - left : left;
                var (side, error) = (fails ? -critical : critical, curve.Survival[t] * Math.Sqrt(curve.Greenwood[t]));
                double[] cells = [Shown(curve.Survival[t]), error, Shown(curve.Limit(t, -side)), Shown(curve.Limit(t, side))];
                table.Row([
                    Numbers.General(time),
                    $"{curve.AtRisk[t]}",
                    $"{curve.Failed[t]}",
                    .. cells.Select(cell => Numbers.Fixed(cell, 4)),
                ]);
            }
        }
        workspace.Output.Write(table);
    }
}

internal sealed class StsTestCommand : ICommand
{
    private static readonly Option<bool> LogRank = Option.Flag("Logrank", "the log-rank test, the default"),
        Wilcoxon = Option.Flag("Wilcoxon", "Breslow's Wilcoxon test, which stresses early failures");

    public CommandSyntax Syntax { get; } =
        new("sts Test", "Test that groups have one survivor function")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [LogRank, Wilcoxon, SurvivalData.NoShow],
            Examples = SurvivalGroups.Examples("sts test black"),
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (groups, isWilcoxon) = (new SurvivalGroups(call, call.Varlist, workspace), call.OneOf(LogRank, Wilcoxon) == Wilcoxon);
        if (groups.Groups.Count < 2)
            throw new ScriptError(498, "there is only one group");
        var (test, observed, expected) = groups
            .Curve([.. groups.Groups.SelectMany(group => group.Rows)])
            .Compare([.. groups.Groups.SelectMany((group, k) => group.Rows.Select(_ => k))], groups.Groups.Count, isWilcoxon);
        var table = new TextTable(Fitted(1), Bar, Right(12), Right(12))
            .Text()
            .Text($"{(isWilcoxon ? "Wilcoxon" : "Log-rank")} test of equal survivor functions")
            .Row("Failures", "Observed", "Expected")
            .Rule();
        foreach (var (k, group) in groups.Groups.Index())
            table.Row(group.Name, Numbers.Count(observed[k]), Numbers.Fixed(expected[k], 2));
        workspace.Output.Write(table);
        workspace.R = TestReport.ChiSquared(test, workspace.Output);
    }
}

internal sealed class StsGenerateCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("sts GENerate", "The survivor function (s), failure function (f) or cumulative hazard (na) as a variable")
        {
            Needs = Parts.Anything,
            Takes = Parts.IfIn,
            Usage = "newvar = {s | f | na} ...",
            Options = [SurvivalGroups.By],
            Examples = SurvivalGroups.Examples("sts generate left = s, by(black)"),
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Wanted(call);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var groups = new SurvivalGroups(call, call.Get(SurvivalGroups.By), workspace);
        var ends = groups.Declared.Spans.End;
        Variable Made(string[] pair)
        {
            var values = Missing.Column(workspace.Data.RowCount);
            foreach (var (_, rows) in groups.Groups)
            {
                var curve = groups.Curve(rows);
                foreach (var row in rows)
                {
                    var (left, hazard) = curve.PlaceOf(ends[row]) is >= 0 and var t
                        ? (curve.Survival[t], curve.Hazard[t])
                        : (1, 0);
                    values[row] =
                        pair[1] == "na" ? hazard
                        : pair[1] == "s" ? left
                        : 1 - left;
                }
            }
            return Variable.Numeric(pair[0], StorageType.Double, values);
        }
        workspace.Data.AddAll(Wanted(call).Select(Made));
    }

    private static string[][] Wanted(Invocation call) =>
        Lexical.Words(call.Main.Replace('=', ' ')).Chunk(2).ToArray() is var pairs
        && pairs.All(pair => pair is [_, "s" or "f" or "na"])
            ? pairs
            : throw Errors.Unsupported("sts generate takes s, f and na", "write sts generate left = s");
}

/// <summary>stsum, and stdescribe, which gives the same counts.</summary>
internal sealed class StsumCommand(string spelling) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(spelling, "Subjects, failures, time at risk and the quartiles of survival")
        {
            Takes = Parts.IfIn,
            Options = [SurvivalGroups.By, SurvivalData.NoShow],
            Examples = SurvivalGroups.Examples($"{spelling.ToLowerInvariant()}, by(black)"),
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var groups = new SurvivalGroups(call, call.Get(SurvivalGroups.By), workspace);
        var (spans, id) = (groups.Declared.Spans, groups.Declared.Id);
        var table = new TextTable([Fitted(1), Bar, Right(10), Right(10), Right(14), Right(11), .. Enumerable.Repeat(Right(9), 3)])
            .Text()
            .Row("", "Subjects", "Failures", "Time at risk", "Rate", "25%", "50%", "75%")
            .Rule();
        foreach (var (name, rows) in groups.Groups.Where(group => group.Name != "").Append(("Total", groups.Rows.Rows)))
        {
            var (curve, r) = (groups.Curve(rows), workspace.R = new());
            r["N_sub"] = (id is null ? rows : Groups.Of([workspace.Data[id]], rows).FirstRows()).Sum(groups.Rows.WeightOf);
            (r["N_fail"], r["risk"]) = (
                curve.Failed.Sum(),
                rows.Sum(row => groups.Rows.WeightOf(row) * (spans.End[row] - spans.Start[row]))
            );
            (r["ir"], r["p25"], r["p50"], r["p75"]) = (
                r["N_fail"] / r["risk"],
                curve.TimeAt(0.75),
                curve.TimeAt(0.5),
                curve.TimeAt(0.25)
            );
            table.Row([name, .. r.Scalars.Values.Select(value => Numbers.General(value))]);
        }
        workspace.Output.Write(table);
    }
}
