namespace PanelScript.Commands.Data;

internal sealed class SpearmanCommand : ICommand
{
    private static readonly Option<bool> Pairwise = Option.Flag("pw", "use, for each pair, the rows that have both variables");
    private static readonly Option<bool> AsMatrix = Option.Flag("MATrix", "show a matrix even for two variables");
    private static readonly Option<List<string>> Statistics = Option.Of("STATs", "rho obs p", ["rho"], "what to show", Named);

    public CommandSyntax Syntax { get; } =
        new("spearman", "Spearman's rank correlations")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            By = ByMode.Repeated,
            Options = [Statistics, Pairwise, AsMatrix, .. CorrelationTests.Options],
            Examples = ["sysuse wagepan, clear", "spearman lwage educ exper, stats(rho p)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var series = CorrelateCommand.Numeric(call.Varlist, workspace);
        if (series.Count < 2)
            throw Errors.TooFewVariables();
        var columns = series.ConvertAll(one => one.Values(workspace.Data));
        var selection = Selection.Of(call, workspace).Complete(call.Has(Pairwise) ? [] : columns);
        if (selection.Count == 0)
            throw Errors.NoObservations();

        // A pair that lacks some rows is ranked again within its own.
        Association Ranked(double[] x, double[] y)
        {
            var both = selection.Complete(x, y);
            return Association.Of(new Ranks(x, both.Rows).ByRow, new Ranks(y, both.Rows).ByRow, both);
        }
        var pairs = call.Has(Pairwise)
            ? [.. columns.Select((x, i) => columns.Take(i + 1).Select(y => Ranked(x, y)).ToArray())]
            : Association.Pairs(columns.ConvertAll(column => new Ranks(column, selection.Rows).ByRow), selection);
        var (tests, last) = (new CorrelationTests(series, pairs, call), pairs[^1][^2]);
        workspace.R = new()
        {
            ["N"] = last.N,
            ["rho"] = last.Correlation,
            ["p"] = tests.P(last),
            Matrices =
            {
                ["Rho"] = CorrelateCommand.MatrixOf(series, pairs, pair => pair.Correlation),
                ["P"] = CorrelateCommand.MatrixOf(series, pairs, tests.P),
                ["Nobs"] = CorrelateCommand.MatrixOf(series, pairs, pair => pair.N),
            },
        };

        if (series.Count == 2 && !call.Has(AsMatrix))
        {
            workspace.Output.Line($"\n Number of obs = {Numbers.Count(last.N),12}");
            workspace.Output.Line($"Spearman's rho = {Numbers.Fixed(last.Correlation, 4),12}");
            workspace.Output.Line($"\nTest of Ho: {series[0].Name} and {series[1].Name} are independent");
            workspace.Output.Line($"    Prob > |t| = {Numbers.Fixed(tests.P(last), 4),12}");
            return;
        }
        workspace.Output.Line(call.Has(Pairwise) ? "(each pair has its own rows)" : $"(obs={Numbers.Count(last.N)})");
        Func<int, int, string> Line(string name) =>
            name == "rho" ? tests.CorrelationCell : name == "p" ? tests.PCell : tests.CountCell;
        if (call.Get(Statistics).Count > 1)
            workspace.Output.Line($"(each cell: {string.Join(", ", call.Get(Statistics))})");
        CorrelateCommand.WriteTriangle(series, call.Get(Statistics).ConvertAll(Line), workspace.Output);
    }

    private static List<string> Named(string text) =>
        Lexical
            .Words(text)
            .ConvertAll(word => word is "rho" or "obs" or "p" ? word : throw Errors.Invalid($"{word} is not rho, obs or p"));
}
