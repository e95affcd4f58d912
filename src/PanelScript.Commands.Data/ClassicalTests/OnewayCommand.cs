using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class OnewayCommand : ICommand
{
    private static readonly Option<bool> Tabulate = Option.Flag("Tabulate", "show each group's mean");
    private static readonly Option<bool>[] Comparisons =
    [
        Option.Flag("Bonferroni", "compare each two groups, with Bonferroni's p-values"),
        Option.Flag("SIdak", "the same with Sidak's"),
        Option.Flag("SCheffe", "the same with Scheffe's"),
    ];

    public CommandSyntax Syntax { get; } =
        new("ONEway", "One-way analysis of variance")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname groupvar",
            By = ByMode.Repeated,
            Options = [Tabulate, .. Comparisons],
            Examples = ["sysuse wagepan, clear", "oneway lwage year if year < 1983, tabulate bonferroni"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (workspace.Variables(call.Varlist) is not [var variable, var key])
            throw Errors.InvalidSyntax(Syntax);
        var groups = GroupedSamples.Of(variable, key, call, workspace);
        var (samples, (between, within, df1, df2)) = (groups.Samples, groups.Anova());
        if (call.Has(Tabulate))
            workspace.Output.Write(groups.Table());
        var (f, variance) = (groups.F(), within / df2);
        var varying = samples.FindAll(sample => sample.N > 1 && sample.Variance > 0);
        var degrees = varying.Sum(sample => sample.N - 1);
        var pooled = varying.Sum(sample => (sample.N - 1) * sample.Variance) / degrees;
        var bartlett =
            varying.Sum(sample => (sample.N - 1) * Math.Log(pooled / sample.Variance))
            / (1 + ((varying.Sum(sample => 1 / (sample.N - 1)) - (1 / degrees)) / (3 * (varying.Count - 1))));
        workspace.R = new()
        {
            ["N"] = df1 + df2 + 1,
            ["F"] = f,
            ["df_m"] = df1,
            ["df_r"] = df2,
            ["mss"] = between,
            ["rss"] = within,
            ["chi2bart"] = bartlett,
            ["df_bart"] = varying.Count - 1,
        };
        string[] Source(string name, double squares, double df) =>
            [name, Numbers.General(squares, 11), $"{df}", Numbers.General(squares / df, 11)];
        workspace.Output.Write(
            new TextTable(Left(16), Right(13), Right(8), Right(13), Right(10), Right(11))
                .Text()
                .Row("Source", "SS", "df", "MS", "F", "Prob > F")
                .Border()
                .Row([
                    .. Source("Between groups", between, df1),
                    Numbers.Fixed(f, 2),
                    Numbers.Fixed(Tails.UpperF(df1, df2, f), 4),
                ])
                .Row(Source("Within groups", within, df2))
                .Border()
                .Row(Source("Total", between + within, df1 + df2))
                .Text()
                .Text(
                    $"Bartlett's test of equal variances: chi2({varying.Count - 1}) = {Numbers.Fixed(bartlett, 4)}   "
                        + $"Prob > chi2 = {Numbers.Fixed(Tails.UpperChi2(varying.Count - 1, bartlett), 3)}"
                )
        );
        foreach (var method in Comparisons.Where(call.Has))
        {
            var table = new TextTable(Fitted(1), Bar, Right(12), Right(12))
                .Text()
                .Row(key.Name, "Difference", method.Name)
                .Rule();
            foreach (var (a, b) in Rows.All(samples.Count).SelectMany(a => Rows.All(a).Select(b => (a, b))))
            {
                var difference = samples[a].Mean - samples[b].Mean;
                var square = difference * difference / (variance * ((1 / samples[a].N) + (1 / samples[b].N)));
                var (p, pairs) = (Tails.UpperF(1, df2, square), df1 * (df1 + 1) / 2);
                var adjusted = method.Name switch
                {
                    "bonferroni" => Math.Min(1, p * pairs),
                    "sidak" => 1 - Math.Pow(1 - p, pairs),
                    _ => Tails.UpperF(df1, df2, square / df1),
                };
                table.Row($"{groups.Names[a]} vs {groups.Names[b]}", Numbers.General(difference), Numbers.Fixed(adjusted, 3));
            }
            workspace.Output.Write(table);
        }
    }
}
