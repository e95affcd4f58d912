using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class MisstableSummarizeCommand : ICommand
{
    private static readonly Option<bool> All = Option.Flag("all", "also list variables with no missing values");
    private static readonly Option<bool> Zeros = Option.Flag("SHOWzeros", "show counts of 0");
    private static readonly Option<string?> Generate = Option.NewName("GENerate", "mark each variable's missing values", "stub");

    public CommandSyntax Syntax { get; } =
        new("misstable SUMmarize", "Count each numeric variable's missing values")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Options = [All, Zeros, Generate],
            Examples = ["sysuse keane, clear", "misstable summarize"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (selection, marks, listed) = (Selection.Of(call, workspace), new List<Variable>(), 0);
        var table = new TextTable(Right(12), Bar, Right(10), Right(10), Right(10), Bar, Right(10), Right(11), Right(11))
            .Text()
            .Row("Variable", "Obs=.", "Obs>.", "Obs<.", "Unique", "Min", "Max")
            .Rule();
        var results = new StoredResults();
        foreach (var variable in workspace.VariablesOrAll(call.Varlist).Where(variable => !variable.IsString))
        {
            var (values, known) = (variable.NumberArray, selection.Complete(variable.NumberArray));
            var (sample, plain) = (new WeightedSample(values, known), selection.Rows.Count(row => values[row] == Missing.Value));
            results["N_eq_dot"] = plain;
            (results["N_gt_dot"], results["N_lt_dot"]) = (selection.Count - known.Count - plain, known.Count);
            (results["K_uniq"], results["min"], results["max"]) = (
                Groups.Of([variable], known.Rows).Count,
                sample.Min,
                sample.Max
            );
            if (known.Count < selection.Count && call.Get(Generate) is { } stub)
            {
                var mark = Variable.Numeric("mark", StorageType.Byte, Array.ConvertAll(values, x => Missing.Is(x) ? 1.0 : 0));
                marks.Add(mark.CopyIn(selection.Rows, stub + variable.Name));
            }
            if (known.Count == selection.Count && !call.Has(All))
                continue;
            listed++;
            table.Row([
                TextTable.Abbreviate(variable.Name, 12),
                .. results.Scalars.Values.Take(4).Select(count => count > 0 || call.Has(Zeros) ? Numbers.Count(count) : ""),
                Numbers.General(sample.Min),
                Numbers.General(sample.Max),
            ]);
        }
        workspace.Data.AddAll(marks);
        workspace.R = results;
        workspace.Output.Write(listed > 0 ? table : new TextTable().Text("(no numeric variable has missing values)"));
    }
}

internal sealed class MisstablePatternsCommand : ICommand
{
    private static readonly Option<bool> Frequency = Option.Flag("FREQuency", "show counts in place of percentages");
    private static readonly Option<bool> AsIs = Option.Flag("asis", "keep the variables in the order given");

    public CommandSyntax Syntax { get; } =
        new("misstable PATterns", "Show which numeric variables are missing together")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Options = [Frequency, AsIs],
            Examples = ["sysuse keane, clear", "misstable patterns"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var rows = Selection.Of(call, workspace).Rows;
        var variables = workspace
            .VariablesOrAll(call.Varlist)
            .Where(variable => !variable.IsString && rows.Any(variable.IsMissing))
            .OrderBy(variable => call.Has(AsIs) ? 0 : rows.Count(variable.IsMissing))
            .ToList();
        var patterns = rows.CountBy(row => string.Join(' ', variables.Select(variable => variable.IsMissing(row) ? '0' : '1')))
            .OrderBy(pattern => pattern.Key.Contains('0'))
            .ThenByDescending(pattern => pattern.Value)
            .ToList();
        var incomplete = patterns.Where(pattern => pattern.Key.Contains('0')).Sum(pattern => pattern.Value);
        workspace.R = new()
        {
            ["N_complete"] = rows.Length - incomplete,
            ["N_incomplete"] = incomplete,
            ["K"] = patterns.Count,
            Macros = { ["vars"] = string.Join(' ', variables.Select(variable => variable.Name)) },
        };
        var table = new TextTable([Right(10), Bar, .. variables.Select(_ => Fitted(2))])
            .Text()
            .Text("Missing-value patterns (1 is present, 0 missing)")
            .Row([call.Has(Frequency) ? "Frequency" : "Percent", .. variables.Select(variable => variable.Name)])
            .Rule();
        foreach (var (pattern, count) in patterns)
            table.Row([
                call.Has(Frequency) ? Numbers.Count(count) : FrequencyLayout.Percent(count, rows.Length),
                .. pattern.Split(' '),
            ]);
        workspace.Output.Write(variables.Count > 0 ? table : new TextTable().Text("(no numeric variable has missing values)"));
    }
}
