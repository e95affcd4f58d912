namespace PanelScript.Interpreter;

internal sealed class TabulateCommand : ICommand
{
    private static readonly Option<bool> WithMissing = Option.Flag("Missing", "treat missing values like others");
    private static readonly Option<bool> NoLabel = Option.Flag("NOLabel", "show numbers in place of value labels");
    private static readonly Option<bool> NoFrequency = Option.Flag("NOFreq", "leave out the frequencies");
    private static readonly Option<bool> Sort = Option.Flag("sort", "one way: put the most frequent first");
    private static readonly Option<string?> Generate =
        Option.NewName("Generate", "one way: create an indicator for each value", "stub");
    private static readonly Option<Varlist> Summarize =
        Option.Varlist("SUmmarize", "one way: show this variable's mean by value", "varname");
    private static readonly Option<bool> Row = Option.Flag("Row", "two way: percentages within rows");
    private static readonly Option<bool> Column = Option.Flag("COlumn", "two way: percentages within columns");
    private static readonly Option<bool> Cell = Option.Flag("CEll", "two way: percentages of the total");
    private static readonly Option<bool> Expected = Option.Flag("EXPected", "two way: expected frequencies");
    private static readonly Option<bool> NoKey = Option.Flag("NOKey", "two way: leave out the key");
    private static readonly Option<bool> Chi2 = Option.Flag("CHi2", "two way: Pearson's test");
    private static readonly Option<bool> LikelihoodRatio = Option.Flag("LRchi2", "two way: the likelihood-ratio test");
    private static readonly Option<bool> CramersV = Option.Flag("V", "two way: Cramér's V");
    private static readonly Option<bool> Exact = Option.Flag("Exact", "2 x 2: Fisher's exact test");
    private static readonly Option<string?> CellMatrix = Option.NewName("matcell", "store the frequencies", "matrix");
    private static readonly Option<string?> RowMatrix = Option.NewName("matrow", "store the rows' values", "matrix");
    private static readonly Option<string?> ColumnMatrix = Option.NewName("matcol", "two way: store the columns' values", "matrix");

    private static readonly Option[] OneWayOnly = [Sort, Generate, Summarize];
    private static readonly Option[] TwoWayOnly =
        [Row, Column, Cell, Expected, NoKey, Chi2, LikelihoodRatio, CramersV, Exact, ColumnMatrix];

    public static CommandSyntax Declare(string spelling, string summary, string? usage, string example) => new(spelling, summary)
    {
        Needs = Parts.Varlist,
        Takes = Parts.IfIn,
        Usage = usage,
        Weights = WeightKinds.Frequency | WeightKinds.Analytic | WeightKinds.Importance,
        By = ByMode.Repeated,
        Options = [WithMissing, NoLabel, NoFrequency, CellMatrix, RowMatrix, .. OneWayOnly, .. TwoWayOnly],
        Examples = ["sysuse wagepan, clear", example],
    };

    public CommandSyntax Syntax { get; } =
        Declare("TAbulate", "One-way and two-way tables of frequencies", "varname [varname]", "tabulate union married, row chi2");

    public void Run(Invocation call, Workspace workspace)
    {
        var variables = workspace.Variables(call.Varlist);
        if (variables.Count > 2) throw Errors.TooManyVariables();
        Tabulate(variables[0], variables.ElementAtOrDefault(1), Selection.Of(call, workspace), call, workspace);
    }

    public static void Tabulate(Variable rows, Variable? columns, Selection selection, Invocation call, Workspace workspace)
    {
        if (Array.Find(columns is null ? TwoWayOnly : OneWayOnly, call.Has) is { } misplaced)
            throw Errors.Invalid($"option {misplaced.Name} not allowed",
                $"here it needs {(columns is null ? "two variables" : "one variable")}");
        var outcome = call.Has(Summarize) ? workspace.Variable(call.Get(Summarize)) : null;
        selection = selection.Where(row => (call.Has(WithMissing) || !(rows.IsMissing(row) || columns?.IsMissing(row) == true))
            && outcome?.IsMissing(row) != true);

        var (counts, layout, output) =
            (new CrossTable(rows, columns, selection), new FrequencyLayout(workspace.Data, !call.Has(NoLabel)), workspace.Output);
        workspace.R = new() { ["N"] = counts.Total, ["r"] = counts.RowLevels.Count };
        if (columns is not null) workspace.R["c"] = counts.ColumnTotals.Length;
        if (selection.Count == 0)
        {
            output.Line("no observations");
            return;
        }

        if (columns is not null) TwoWay(counts, layout, call, workspace);
        else if (output.IsShown && outcome is not null) output.Write(layout.Means(counts.RowLevels, outcome, selection));
        else if (output.IsShown && !call.Has(NoFrequency)) output.Write(layout.OneWay(counts, call.Has(Sort)));
        if (call.Get(Generate) is { } stub) CreateIndicators(stub, counts.RowLevels, workspace.Data);
        if (call.Get(CellMatrix) is { } cells) workspace.SetMatrix(cells, new(counts.Counts));
        if (call.Get(RowMatrix) is { } rowValues)
            workspace.SetMatrix(rowValues, Values(counts.RowLevels).Transposed()
                .WithNames(LabeledMatrix.DefaultNames('r', counts.RowLevels.Count), [new("c1")]));
        if (call.Get(ColumnMatrix) is { } columnValues) workspace.SetMatrix(columnValues, Values(counts.ColumnLevels!));
    }

    private static LabeledMatrix Values(Levels levels) =>
        LabeledMatrix.Build(1, levels.Count, (_, j) => levels.Variable.NumberArray[levels.FirstRows[j]]);

    private static void CreateIndicators(string stub, Levels levels, Dataset data)
    {
        for (var level = 0; level < levels.Count; level++) data.RequireNewName($"{stub}{level + 1}");
        for (var level = 0; level < levels.Count; level++)
            data.Add(Variable.Stored($"{stub}{level + 1}", StorageType.Byte, levels.Indicator(level))).Label =
                $"{levels.Variable.Name}=={levels.Show(level, data)}";
    }

    private static void TwoWay(CrossTable counts, FrequencyLayout layout, Invocation call, Workspace workspace)
    {
        var tests = Array.FindAll([Chi2, LikelihoodRatio, CramersV, Exact], call.Has);
        if (tests.Length > 0 && call.WeightKind is WeightKinds.Analytic or WeightKinds.Importance)
            throw Errors.Invalid($"option {tests[0].Name} allows only fweights");
        if (call.Has(Exact) && counts.Freedom > 1)
            throw Errors.Invalid("option exact is supported for 2 x 2 tables only", "use chi2 or lrchi2");

        var lines = new List<(bool Wanted, string Key, FrequencyLayout.CellLine Line)>
        {
            (!call.Has(NoFrequency), "frequency", (count, _, _, _) => Numbers.Count(count)),
            (call.Has(Expected), "expected frequency", (_, row, column, total) => $"{row * column / total:N1}"),
            (call.Has(Row), "row percentage", (count, row, _, _) => FrequencyLayout.Percent(count, row)),
            (call.Has(Column), "column percentage", (count, _, column, _) => FrequencyLayout.Percent(count, column)),
            (call.Has(Cell), "cell percentage", (count, _, _, total) => FrequencyLayout.Percent(count, total)),
        }.FindAll(line => line.Wanted);
        var (output, results) = (workspace.Output, workspace.R);
        if (lines.Count > 1 && !call.Has(NoKey))
        {
            var width = lines.Max(line => line.Key.Length);
            var rule = new string('-', width + 2);
            var keys = string.Concat(lines.Select(line => $"| {TextTable.Centre(line.Key, width)} |\n"));
            output.Line($"\n+{rule}+\n| {"Key".PadRight(width)} |\n|{rule}|\n{keys}+{rule}+");
        }
        if (lines.Count > 0 && output.IsShown) output.Write(layout.TwoWay(counts, lines.ConvertAll(line => line.Line)));
        if (tests.Length == 0 || counts.Freedom == 0) return;

        output.Line();
        if (call.Has(Chi2)) ChiSquared("Pearson", "", counts.Pearson);
        if (call.Has(LikelihoodRatio)) ChiSquared("likelihood-ratio", "_lr", counts.LikelihoodRatio);
        if (call.Has(CramersV)) output.Line($"{"Cramér's V",25} = {results["CramersV"] = counts.CramersV,8:F4}");
        if (!call.Has(Exact)) return;
        (results["p_exact"], results["p1_exact"]) = counts.FisherExact();
        output.Line($"{"Fisher's exact",25} = {results["p_exact"],21:F3}");
        output.Line($"{"1-sided Fisher's exact",25} = {results["p1_exact"],21:F3}");

        void ChiSquared(string name, string suffix, double statistic)
        {
            (results["chi2" + suffix], results["p" + suffix]) = (statistic, Tails.UpperChi2(counts.Freedom, statistic));
            output.Line($"{$"{name} chi2({counts.Freedom})",25} = {statistic,8:F4}   Pr = {results["p" + suffix]:F3}");
        }
    }
}
