namespace PanelScript.Commands.Data;

internal sealed class XttransCommand : ICommand
{
    private static readonly Option<bool> Frequencies = Option.Flag("Freq", "show frequencies too");

    public CommandSyntax Syntax { get; } =
        new("xttrans", "Transition probabilities from each of a unit's rows to its next")
        {
            Needs = Parts.Varlist,
            Takes = Parts.If,
            Usage = "varname",
            By = ByMode.Repeated,
            Options = [Frequencies, PanelUnits.UnitOption, PanelUnits.TimeOption],
            Examples = ["sysuse wagepan, clear", "xtset nr year", "xttrans union, freq"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, variable) = (workspace.Data, workspace.Variable(call.Varlist));
        var (settings, units) = PanelUnits.Of(call, workspace, needsTime: true);
        var steps = units
            .SelectMany(rows => rows.Zip(rows.Skip(1)))
            .Where(step => !variable.IsMissing(step.First) && !variable.IsMissing(step.Second))
            .ToList();
        if (steps.Count == 0)
            throw Errors.NoObservations();

        var counts = new CrossTable(At(step => step.First), At(step => step.Second), new(Rows.All(steps.Count)));
        workspace.R = new()
        {
            ["N"] = counts.Total,
            ["r"] = counts.RowTotals.Length,
            ["c"] = counts.ColumnTotals.Length,
        };
        List<FrequencyLayout.CellLine> lines =
        [
            (count, _, _, _) => Numbers.Count(count),
            (count, row, _, _) => FrequencyLayout.Percent(count, row),
        ];
        workspace.Output.Write(new FrequencyLayout(data, labels: false).TwoWay(counts, lines[(call.Has(Frequencies) ? 0 : 1)..]));

        var times = data[settings.Time!].NumberArray;
        if (steps.Count(step => times[step.Second] - times[step.First] > settings.Delta) is > 0 and var gaps)
            workspace.Output.Line(
                $"note: {Numbers.Counted(gaps, "transition")} across a gap in time, counted as in Stata; "
                    + "tsfill first leaves them out"
            );

        Variable At(Func<(int First, int Second), int> row) =>
            Variable
                .Stored(variable.Name, variable.Type, [.. steps.Select(step => variable.NumberArray[row(step)])])
                .DescribedLike(variable);
    }
}
