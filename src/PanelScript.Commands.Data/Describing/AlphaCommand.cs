using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class AlphaCommand : ICommand
{
    private static readonly Option<bool> AsIs = Option.Flag("Asis", "reverse no item");
    private static readonly Option<Varlist> Reverse = Option.Varlist("Reverse", "reverse these items, and no others");
    private static readonly Option<bool> Casewise = Option.Flag("Casewise", "use only rows that have every item");
    private static readonly Option<int> Fewest = Option.Integer("Min", 1, "use only rows that have so many items", min: 1);
    private static readonly Option<bool> Standardise = Option.Flag("Std", "give each item mean 0 and variance 1");
    private static readonly Option<bool> Items = Option.Flag("Item", "show how each item fits, and alpha without it");
    private static readonly Option<bool> Detail = Option.Flag("Detail", "show the covariances or correlations of the items");
    private static readonly Option<string?> Generate = Option.NewName("Generate", "the scale: the mean of each row's items");

    public CommandSyntax Syntax { get; } =
        new("alpha", "Cronbach's alpha, the reliability of a sum of items")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            By = ByMode.Repeated,
            Options = [AsIs, Reverse, Casewise, Fewest, Standardise, Items, Detail, Generate],
            Examples = ["sysuse wagepan, clear", "alpha lwage educ exper, std item"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var items = workspace.Variables(call.Varlist).Distinct().ToList();
        if (items.Count < 2)
            throw Errors.TooFewVariables();
        var fewest = call.OneOf(Casewise, Fewest) == Casewise ? items.Count : call.Get(Fewest);
        var selection = Selection.Of(call, workspace).Where(row => items.Count(item => !item.IsMissing(row)) >= fewest);
        if (selection.Count == 0)
            throw Errors.NoObservations();
        var reversed = workspace.Variables(call.Get(Reverse));
        if (reversed.Except(items).FirstOrDefault() is { } stranger)
            throw Errors.Invalid($"option reverse(): {stranger.Name} is not one of the items");
        var signs = call.OneOf(AsIs, Reverse) is null ? null : items.ConvertAll(item => reversed.Contains(item) ? -1 : 1);
        var scale = new ItemScale(items, selection, call.Has(Standardise), signs);

        var all = Rows.All(items.Count);
        var (average, alpha) = scale.Reliability(all);
        if (call.Get(Generate) is { } name)
            workspace.Data.Add(Variable.Numeric(name, workspace.Settings.DefaultType, scale.Score(all))).Label =
                "mean of the items";
        var (kind, output) = (call.Has(Standardise) ? "correlation" : "covariance", workspace.Output);
        workspace.R = new()
        {
            ["alpha"] = alpha,
            ["k"] = items.Count,
            [call.Has(Standardise) ? "rho" : "cov"] = average,
        };
        output.Line($"\nTest scale = mean({(call.Has(Standardise) ? "" : "un")}standardized items)");
        if (scale.Signs.Contains(-1))
            output.Line($"Reversed: {string.Join(' ', items.Where((_, i) => scale.Signs[i] < 0).Select(item => item.Name))}");
        output.Write(
            new TextTable(Left(32), Right(11))
                .Text()
                .Row($"Average interitem {kind}:", Numbers.General(average))
                .Row("Number of items in the scale:", $"{items.Count}")
                .Row("Scale reliability coefficient:", Numbers.Fixed(alpha, 4))
        );
        if (call.Has(Items))
            ShowItems(items, scale, selection, call.Has(Standardise), workspace);
        if (!call.Has(Detail))
            return;
        output.Line($"\nInteritem {kind}s, after any reversal");
        CorrelateCommand.WriteTriangle(
            items.ConvertAll(item => new Series(item)),
            [(i, j) => Numbers.Fixed(scale.Moment(i, j), 4)],
            output
        );
    }

    private static void ShowItems(
        List<Variable> items,
        ItemScale scale,
        Selection selection,
        bool standardised,
        Workspace workspace
    )
    {
        var table = new TextTable(Right(12), Bar, Right(9), Right(6), Right(11), Right(11), Right(16), Right(15))
            .Text()
            .Row("Item", "Obs", "Sign", "Item-test", "Item-rest", "Others' average", "Alpha without")
            .Rule();
        var (all, lines) = (Rows.All(items.Count), new List<double[]>());
        var whole = scale.Score(all);
        foreach (var (i, item) in items.Index())
        {
            var others = Array.FindAll(all, other => other != i);
            var (test, rest) = (
                Association.Of(scale.Columns[i], whole, selection),
                Association.Of(scale.Columns[i], scale.Score(others), selection)
            );
            var (average, alpha) = scale.Reliability(others);
            lines.Add([test.Correlation, rest.Correlation, average, alpha]);
            table.Row([
                TextTable.Abbreviate(item.Name, 12),
                Numbers.Count(test.N),
                scale.Signs[i] < 0 ? "-" : "+",
                .. lines[^1].Select((value, k) => k == 2 ? Numbers.General(value) : Numbers.Fixed(value, 4)),
            ]);
        }
        string[] names = ["ItemTestCorr", "ItemRestCorr", standardised ? "MeanInterItemCorr" : "MeanInterItemCov", "Alpha"];
        foreach (var (k, name) in names.Index())
            workspace.R.Matrices[name] =
                LabeledMatrix.RowVector(lines.ConvertAll(line => line[k]), items.Select(item => new MatrixName(item.Name)));
        workspace.Output.Write(table);
    }
}
