using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class KwallisCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("kwallis", "Kruskal and Wallis's rank test that several groups have one distribution")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = [GroupedSamples.By],
            Examples = ["sysuse wagepan, clear", "kwallis lwage, by(year)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (values, key) = (workspace.Variable(call.Varlist).NumberArray, workspace.Variable(call.Get(GroupedSamples.By)));
        var rows = Selection.Of(call, workspace).Complete(values).Where(row => !key.IsMissing(row)).Rows;
        if (rows.Length == 0)
            throw Errors.NoObservations();
        var (groups, ranks, n) = (new Levels(key, rows), new Ranks(values, rows), (double)rows.Length);
        if (groups.Count < 2)
            throw new ScriptError(498, $"{key.Name} has only one group");

        var table = new TextTable(Fitted(2), Bar, Right(10), Right(16))
            .Text()
            .Text("Kruskal-Wallis equality-of-populations rank test")
            .Text()
            .Row(key.Name, "Obs", "Rank sum")
            .Rule();
        var statistic = 0.0;
        for (var group = 0; group < groups.Count; group++)
        {
            var own = groups.RowsOf(group);
            var sum = ranks.Sum(own);
            statistic += 12 / (n * (n + 1)) * own.Length * Math.Pow((sum / own.Length) - ((n + 1) / 2), 2);
            table.Row(groups.Show(group, workspace.Data), Numbers.Count(own.Length), Numbers.Fixed(sum, 2));
        }
        var (degrees, adjusted) = (groups.Count - 1, statistic / (1 - (ranks.Ties / ((n * n * n) - n))));
        workspace.R = new()
        {
            ["df"] = degrees,
            ["chi2"] = statistic,
            ["chi2_adj"] = adjusted,
        };
        workspace.Output.Write(table.Text().Text(Test("", statistic)).Text(Test(" with ties", adjusted)));

        string Test(string kind, double chi2) =>
            $"{$"chi2({degrees}){kind}",19} = {Numbers.Fixed(chi2, 3),9}   Prob = "
            + (double.IsFinite(chi2) ? Numbers.Fixed(Tails.UpperChi2(degrees, chi2), 4) : ".");
    }
}
