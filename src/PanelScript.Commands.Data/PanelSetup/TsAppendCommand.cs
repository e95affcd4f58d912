namespace PanelScript.Commands.Data;

internal sealed class TsAppendCommand : ICommand
{
    private static readonly Option<int> Add = Option.Integer("add", 0, "the number of periods to add to each unit", min: 1);
    private static readonly Option<string?> Last = Option.Text("last", "add periods up to this one", "date");
    private static readonly Option<string> Scale =
        Option.Choice("tsfmt", "how that date is written", "ty", "th", "tq", "tm", "tw", "td", "tc") with
        {
            Default = "",
        };
    private static readonly Option<double> Unit = Option.Real("panel", 0, "extend only this unit");

    public CommandSyntax Syntax { get; } =
        new("tsappend", "Add periods at the end of each unit, and fill the gaps before them")
        {
            Options = [Add, Last, Scale, Unit],
            Examples = ["sysuse wagepan, clear", "xtset nr year", "tsappend, add(2)"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.OneOf(Add, Last) is null || call.Has(Last) != call.Has(Scale)
            ? throw Errors.Invalid(
                "tsappend needs add(), or last() with tsfmt()",
                "for example: tsappend, last(2001q4) tsfmt(tq)"
            )
            : [];

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var data = workspace.Data;
        var (times, settings) = (TsFillCommand.TimeOf(data).NumberArray, data.PanelIndex().Settings);
        var units = settings.Unit is null ? [] : data[settings.Unit].NumberArray;
        if (call.Has(Unit) && !units.Contains(call.Get(Unit)))
            throw Errors.Invalid($"option panel(): there is no unit {Numbers.ForMacro(call.Get(Unit))}");
        double? last = call.Get(Last) is { } date
            ? workspace.Evaluate(call.Get(Scale) == "ty" ? date : $"{call.Get(Scale)}({date})").Number
            : null;
        if (last is { } end && Missing.Is(end))
            throw Errors.Invalid($"option last(): {call.Get(Last)} is not a date");

        workspace.Data = TsFillCommand.Filled(data, full: false, row =>
            call.Has(Unit) && units[row] != call.Get(Unit) ? times[row] : last ?? (times[row] + (call.Get(Add) * settings.Delta))
        );
        workspace.R = new() { ["add"] = workspace.Data.RowCount - data.RowCount };
        workspace.Output.Line($"({Numbers.Counted(workspace.R["add"], "observation")} added)");
    }
}
