using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

internal sealed class XtdescribeCommand : ICommand
{
    private static readonly int[] Percents = [5, 25, 50, 75, 95];
    private static readonly Option<int> Patterns = Option.Integer("Patterns", 9, "show the # most common patterns", min: 0);
    private static readonly Option<int> Width = Option.Integer(
        "Width",
        100,
        "the widest pattern; longer ones put several periods in a column",
        min: 1
    );

    public CommandSyntax Syntax { get; } =
        new("XTDEScribe", "Describe which periods the panel's units are seen in")
        {
            Takes = Parts.IfIn,
            By = ByMode.Repeated,
            Options = [Patterns, Width, PanelUnits.UnitOption, PanelUnits.TimeOption],
            Examples = ["sysuse keane, clear", "xtset id year", "xtdescribe"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (settings, units) = PanelUnits.Of(call, workspace, needsTime: true);
        if (units.Count == 0)
            throw Errors.NoObservations();
        var (data, unit, time) = (workspace.Data, workspace.Data[settings.Unit!], workspace.Data[settings.Time!]);
        var periods = new Levels(time, [.. units.SelectMany(rows => rows)]).FirstRows;
        var (times, lengths) = (time.NumberArray, WeightedSample.Of([.. units.Select(rows => (double)rows.Length)]));
        var span = Math.Floor((times[periods[^1]] - times[periods[0]]) / settings.Delta) + 1;
        var perColumn = Math.Ceiling(span / call.Get(Width));
        workspace.R = new()
        {
            ["N"] = units.Count,
            ["sum"] = lengths.Sum,
            ["min"] = lengths.Min,
            ["max"] = lengths.Max,
            ["mean"] = lengths.Mean,
        };

        double[] quantiles = [lengths.Min, .. Percents.Select(percent => lengths.Percentile(percent)), lengths.Max];
        var table = new TextTable(Right(9), Right(10), Right(8), Bar, Fitted(2, alignLeft: true))
            .Text()
            .Text(Listing(unit, units.ConvertAll(rows => rows[0]), 'n'))
            .Text(Listing(time, periods, 'T'))
            .Text($"           Delta({time.Name}) = {Numbers.Counted(settings.Delta, "unit")}")
            .Text($"           Span({time.Name})  = {span} periods")
            .Text($"           ({unit.Name}*{time.Name} uniquely identifies each observation)")
            .Text()
            .Text("Distribution of T_i:   min      5%     25%       50%       75%     95%     max")
            .Text(string.Concat(quantiles.Zip([26, 8, 8, 10, 10, 8, 8], (value, width) => Numbers.General(value).PadLeft(width))))
            .Text()
            .Row("Freq.", "Percent", "Cum.", "Pattern")
            .Rule();

        var patterns = units
            .CountBy(Pattern)
            .OrderByDescending(pattern => pattern.Value)
            .ThenBy(pattern => pattern.Key, StringComparer.Ordinal)
            .ToList();
        var (shown, cumulated) = (patterns.Take(call.Get(Patterns)).ToList(), 0);
        if (shown.Count < patterns.Count)
            shown.Add(new("(other patterns)", units.Count - shown.Sum(pattern => pattern.Value)));
        foreach (var (pattern, count) in shown)
            table.Row(
                $"{count}",
                FrequencyLayout.Percent(count, units.Count),
                FrequencyLayout.Percent(cumulated += count, units.Count),
                pattern
            );
        table.Rule().Row($"{units.Count}", "100.00", "", string.Concat(Pattern(periods).Select(mark => mark == '.' ? '.' : 'X')));
        workspace.Output.Write(perColumn > 1 ? table.Text($"Each column stands for {perColumn} periods.") : table);

        string Pattern(int[] rows)
        {
            var counts = new int[(int)Math.Ceiling(span / perColumn)];
            foreach (var row in rows)
                counts[(int)((times[row] - times[periods[0]]) / settings.Delta / perColumn)]++;
            return string.Concat(counts.Select(count => count == 0 ? '.' : (char)('0' + Math.Min(count, 9))));
        }

        string Listing(Variable variable, IReadOnlyList<int> rows, char letter)
        {
            var values = rows.Take(2).Select(row => Cells.Show(data, variable, row, labels: false));
            var last = rows.Count > 2 ? $", ..., {Cells.Show(data, variable, rows[^1], labels: false)}" : "";
            var listing = $"{TextTable.Abbreviate(variable.Name, 8),8}:  {string.Join(", ", values)}{last}";
            return $"{listing,-63} {letter} ={rows.Count,11}";
        }
    }
}
