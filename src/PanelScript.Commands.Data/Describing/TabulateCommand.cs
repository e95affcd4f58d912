namespace PanelScript.Commands.Data;

internal sealed class TabulateCommand : ICommand
{
    private static readonly Option<bool> WithMissing = Option.Flag("Missing", "treat missing values like others");
    private static readonly Option<bool> NoLabel = Option.Flag("NOLabel", "show numbers in place of value labels");
    private static readonly Option<bool> Wrap = Option.Flag("Wrap", "accepted; a wide table is never broken up");
    private static readonly Option<bool> Sort = Option.Flag("sort", "one way: put the most frequent first");
    private static readonly Option<string?> Generate = Option.NewName(
        "Generate",
        "one way: create an indicator for each value",
        "stub"
    );
    private static readonly Option<Varlist> Summarize = Option.Varlist(
        "SUmmarize",
        "show this variable's mean and standard deviation in each cell",
        "varname"
    );
    private static readonly Option<bool> Row = Option.Flag("Row", "two way: percentages within rows");
    private static readonly Option<bool> Column = Option.Flag("COlumn", "two way: percentages within columns");
    private static readonly Option<bool> Cell = Option.Flag("CEll", "two way: percentages of the total");
    private static readonly Option<bool> Expected = Option.Flag("EXPected", "two way: expected frequencies");
    private static readonly Option<bool> NoKey = Option.Flag("NOKey", "two way: leave out the key");
    private static readonly Option<string?> CellMatrix = Option.NewName("matcell", "store the frequencies", "matrix");
    private static readonly Option<string?> RowMatrix = Option.NewName("matrow", "store the rows' values", "matrix");
    private static readonly Option<string?> ColumnMatrix = Option.NewName(
        "matcol",
        "two way: store the columns' values",
        "matrix"
    );

    private static readonly Option[] OneWayOnly = [Sort, Generate];
    public static readonly Option[] TwoWayOnly =
    [
        Row,
        Column,
        Cell,
        Expected,
        NoKey,
        ColumnMatrix,
        .. IndependenceTests.Options,
    ];

    public static CommandSyntax Declare(string spelling, string summary, string? usage, string example) =>
        new(spelling, summary)
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = usage,
            Weights = WeightKinds.Frequency | WeightKinds.Analytic | WeightKinds.Importance,
            By = ByMode.Repeated,
            Options =
            [
                WithMissing,
                NoLabel,
                CellSummary.NoFrequency,
                CellMatrix,
                RowMatrix,
                Wrap,
                .. OneWayOnly,
                .. TwoWayOnly,
                Summarize,
                .. CellSummary.Options,
                Option.Flag("nolog", "accepted; exact prints no log"),
                .. Option.Cosmetic("PLOT"),
            ],
            Examples = ["sysuse wagepan, clear", example],
        };

    public CommandSyntax Syntax { get; } =
        Declare("TAbulate", "One-way and two-way tables of frequencies", "varname [varname]", "tabulate union married, row chi2");

    public void Run(Invocation call, Workspace workspace)
    {
        var variables = workspace.Variables(call.Varlist);
        if (variables.Count > 2)
            throw Errors.TooManyVariables();
        Tabulate(variables[0], variables.ElementAtOrDefault(1), Selection.Of(call, workspace), call, workspace);
    }

    public static void Tabulate(Variable rows, Variable? columns, Selection selection, Invocation call, Workspace workspace)
    {
        if (Array.Find(columns is null ? TwoWayOnly : OneWayOnly, call.Has) is { } misplaced)
            throw Errors.Invalid(
                $"option {misplaced.Name} not allowed",
                $"here it needs {(columns is null ? "two variables" : "one variable")}"
            );
        var outcome = call.Has(Summarize) ? workspace.Variable(call.Get(Summarize)) : null;
        if (outcome is null && Array.Find(CellSummary.Options, call.Has) is { } orphan)
            throw Errors.Invalid($"option {orphan.Name} not allowed", "it needs summarize()");
        if (outcome is not null && Array.Find([Sort, .. TwoWayOnly], call.Has) is { } rival)
            throw Errors.OptionsConflict(Summarize, rival);
        selection = selection.Where(row =>
            (call.Has(WithMissing) || !(rows.IsMissing(row) || columns?.IsMissing(row) == true))
            && outcome?.IsMissing(row) != true
        );

        var (counts, layout, output) = (
            new CrossTable(rows, columns, selection),
            new FrequencyLayout(workspace.Data, !call.Has(NoLabel)),
            workspace.Output
        );
        workspace.R = new() { ["N"] = counts.Total, ["r"] = counts.RowLevels.Count };
        if (columns is not null)
            workspace.R["c"] = counts.ColumnTotals.Length;
        if (selection.Count == 0)
        {
            output.Line("no observations");
            return;
        }

        if (outcome is not null)
            Summaries(counts, outcome, selection, layout, call, output);
        else if (columns is not null)
            TwoWay(counts, layout, call, workspace);
        else if (output.IsShown && !call.Has(CellSummary.NoFrequency))
            output.Write(layout.OneWay(counts, call.Has(Sort)));
        if (call.Get(Generate) is { } stub)
            CreateIndicators(stub, counts.RowLevels, workspace.Data);
        if (call.Get(CellMatrix) is { } cells)
            workspace.SetMatrix(cells, new(counts.Counts));
        if (call.Get(RowMatrix) is { } rowValues)
            workspace.SetMatrix(
                rowValues,
                Values(counts.RowLevels)
                    .Transposed()
                    .WithNames(LabeledMatrix.DefaultNames('r', counts.RowLevels.Count), [new("c1")])
            );
        if (call.Get(ColumnMatrix) is { } columnValues)
            workspace.SetMatrix(columnValues, Values(counts.ColumnLevels!));
    }

    private static void Summaries(
        CrossTable counts,
        Variable outcome,
        Selection selection,
        FrequencyLayout layout,
        Invocation call,
        OutputSink output
    )
    {
        var summaries = CellSummary.Chosen(call);
        if (!output.IsShown || summaries.Count == 0)
            return;
        if (counts.ColumnLevels is null)
        {
            output.Write(layout.Means(counts.RowLevels, outcome, selection, summaries));
            return;
        }
        var titles = summaries.ConvertAll(summary => summary.Title);
        var list = titles.Count == 1 ? titles[0] : $"{string.Join(", ", titles[..^1])} and {titles[^1]}";
        output.Line($"\n{list} of {Cells.Title(outcome)}");
        output.Write(layout.TwoWayMeans(counts, outcome, selection, summaries));
    }

    private static LabeledMatrix Values(Levels levels) =>
        LabeledMatrix.Build(1, levels.Count, (_, j) => levels.Variable.NumberArray[levels.FirstRows[j]]);

    private static void CreateIndicators(string stub, Levels levels, Dataset data)
    {
        for (var level = 0; level < levels.Count; level++)
            data.RequireNewName($"{stub}{level + 1}");
        var indicators = new List<Variable>();
        for (var level = 0; level < levels.Count; level++)
        {
            indicators.Add(Variable.Stored($"{stub}{level + 1}", StorageType.Byte, levels.Indicator(level)));
            indicators[^1].Label = $"{levels.Variable.Name}=={levels.Show(level, data)}";
        }
        data.AddAll(indicators);
    }

    private static void TwoWay(CrossTable counts, FrequencyLayout layout, Invocation call, Workspace workspace)
    {
        var lines = new List<(bool Wanted, string Key, FrequencyLayout.CellLine Line)>
        {
            (!call.Has(CellSummary.NoFrequency), "frequency", (count, _, _, _) => Numbers.Count(count)),
            (call.Has(Expected), "expected frequency", (_, row, column, total) => $"{row * column / total:N1}"),
            (call.Has(Row), "row percentage", (count, row, _, _) => FrequencyLayout.Percent(count, row)),
            (call.Has(Column), "column percentage", (count, _, column, _) => FrequencyLayout.Percent(count, column)),
            (call.Has(Cell), "cell percentage", (count, _, _, total) => FrequencyLayout.Percent(count, total)),
        }.FindAll(line => line.Wanted);
        var output = workspace.Output;
        if (lines.Count > 1 && !call.Has(NoKey))
        {
            var width = lines.Max(line => line.Key.Length);
            var rule = new string('-', width + 2);
            var keys = string.Concat(lines.Select(line => $"| {TextTable.Centre(line.Key, width)} |\n"));
            output.Line($"\n+{rule}+\n| {"Key".PadRight(width)} |\n|{rule}|\n{keys}+{rule}+");
        }
        if (lines.Count > 0 && output.IsShown)
            output.Write(layout.TwoWay(counts, lines.ConvertAll(line => line.Line)));
        IndependenceTests.Report(counts, call, workspace);
    }
}
