namespace PanelScript.Commands.Data;

/// <summary>The terms for duration dependence of Beck, Katz and Tucker (1998).</summary>
internal sealed class BtscsCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.NewName("Generate", "the periods since the last event") with
    {
        IsRequired = true,
    };
    private static readonly Option<int> KnotCount = Option.Integer("NSPLine", 3, "make so many cubic splines of them", 1, 20);
    private static readonly Option<IReadOnlyList<double>> Knots = Option.Numlist("SPLine", "make cubic splines with these knots");
    private static readonly Option<string?> Dummies = Option.NewName("Dummy", "make an indicator for each duration", "stub");

    public CommandSyntax Syntax { get; } =
        new("btscs", "Count the periods since a unit's last event, and make splines of them")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "eventvar timevar unitvar",
            Options = [Generate, KnotCount, Knots, Dummies],
            Examples = ["sysuse wagepan, clear", "btscs union year nr, generate(years_out) spline(1 3 5)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (workspace.Variables(call.Varlist) is not [var outcome, var time, var unit])
            throw Errors.InvalidSyntax(Syntax);
        var rows = Selection.Of(call, workspace).Complete(time.NumberArray).Where(row => !unit.IsMissing(row)).Rows;
        if (rows.Length == 0)
            throw Errors.NoObservations();
        if (rows.Any(row => !outcome.IsMissing(row) && outcome.NumberArray[row] is not (0 or 1)))
            throw new ScriptError(450, $"{outcome.Name} has values other than 0 and 1");
        var ordered = Groups.Of([unit, time], rows);
        if (ordered.RepeatedRow() is not Rows.None and var repeated)
            throw new ScriptError(451, "repeated time values within a unit", $"see observation {repeated + 1}");

        var (events, times, since) = (outcome.NumberArray, time.NumberArray, Missing.Column(time.Length));
        var (start, previous, unseen) = (0.0, Rows.None, 0);
        foreach (var row in ordered.Order)
        {
            var isFirst = previous == Rows.None || RowOrder.Compare([unit], previous, row) != 0;
            start = isFirst ? times[row] : events[previous] == 1 ? times[previous] + 1 : start;
            unseen += !isFirst && (times[row] - times[previous] != 1 || Missing.Is(events[previous])) ? 1 : 0;
            (since[row], previous) = (times[row] - start, row);
        }
        var duration = Variable.Compact(call.Get(Generate)!, since);
        duration.Label = $"Periods since the last {outcome.Name}";
        var knots = KnotsOf(call, new(since, rows));
        List<Variable> created = [duration, .. Splines(since, knots, new(since, rows))];
        if (call.Get(Dummies) is { } stub && new Levels(duration, rows) is var levels)
            created.AddRange(
                Rows.All(levels.Count).Select(k => Variable.Stored($"{stub}{k + 1}", StorageType.Byte, levels.Indicator(k)))
            );
        workspace.Data.AddAll(created);

        if (unseen > 0)
            workspace.Output.Line(
                $"(note: {Numbers.Counted(unseen, "row")} after a gap or a missing {outcome.Name}; "
                    + "unseen periods count as having no event)"
            );
        if (knots.Count > 0)
            workspace.Output.Line($"(note: the splines' knots are {Listed(knots)}; Stata's btscs may make other splines)");
    }

    private static string Listed(List<double> knots) => string.Join(' ', knots.Select(Numbers.ForMacro));

    private static List<double> KnotsOf(Invocation call, WeightedSample durations)
    {
        var count = call.OneOf(KnotCount, Knots) == KnotCount ? call.Get(KnotCount) : 0;
        List<double> knots =
        [
            .. call.Get(Knots).Order(),
            .. Enumerable.Range(1, count).Select(k => durations.Percentile(100.0 * k / (count + 1))),
        ];
        return knots.Distinct().Count(knot => knot > durations.Min && knot < durations.Max) == knots.Count
            ? knots
            : throw new ScriptError(
                498,
                $"the knots {Listed(knots)} must differ, and lie between {durations.Min} and {durations.Max}",
                "choose them with spline()"
            );
    }

    /// <summary>With the duration itself, these span the natural cubic splines whose outer knots are its extremes.</summary>
    private static IEnumerable<Variable> Splines(double[] since, List<double> knots, WeightedSample durations)
    {
        var (low, high) = (durations.Min, durations.Max);
        double Term(double x, double knot) =>
            Missing.Is(x) ? x : Math.Pow(Math.Max(x - knot, 0), 3) - (Math.Pow(x - low, 3) * (high - knot) / (high - low));
        return knots.Select(
            (knot, k) => Variable.Numeric($"_spline{k + 1}", StorageType.Double, Array.ConvertAll(since, x => Term(x, knot)))
        );
    }
}
