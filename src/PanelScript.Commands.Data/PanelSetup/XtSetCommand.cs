namespace PanelScript.Commands.Data;

/// <param name="panelFirst">xtset, where a lone variable is the panel; in tsset it is the time.</param>
internal sealed class XtSetCommand(bool panelFirst) : ICommand
{
    private static readonly Option<bool> Clear = Option.Flag("clear", "forget the settings");
    private static readonly Option<bool> NoQuery = Option.Flag("noquery", "do not show the settings");
    private static readonly Option<string?> Delta = Option.Raw("DELta", "#|(exp) [units]", "the length of a period");
    private static readonly Option<string?> Format = Option.Text("Format", "the time variable's display format", "%fmt");

    private static readonly Option[] Units =
    [
        .. new[] { "Clocktime", "Daily", "Weekly", "Monthly", "Quarterly", "Halfyearly", "Yearly", "Generic" }.Select(unit =>
            Option.Flag(unit, $"give the time variable the format %t{char.ToLowerInvariant(unit[0])}")
        ),
    ];

    public CommandSyntax Syntax { get; } =
        new(panelFirst ? "xtset" : "tsset", panelFirst ? "Declare the data to be a panel" : "Declare a time variable")
        {
            Takes = Parts.Varlist,
            Usage = panelFirst ? "[panelvar [timevar]]" : "[[panelvar] timevar]",
            Options = [Delta, Format, .. Units, Clear, NoQuery],
            Examples = ["sysuse keane, clear", panelFirst ? "xtset id year" : "tsset id year, yearly"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var changed = workspace.Data.Changed;
        if (call.Get(Clear))
        {
            workspace.Data.Panel = call.Varlist.IsEmpty ? null : throw Errors.NotAllowed("varlist");
            workspace.Data.Changed = changed;
            return;
        }

        var data = workspace.Data.Copy();
        var settings = Named(call, workspace);
        var format = call.OneOf([Format, .. Units]) is { } option ? call.Get(Format) ?? $"%t{option.Name[0]}" : null;
        if (settings.Time is null && (format is not null || call.Has(Delta)))
            throw Errors.Invalid("these options need a time variable");
        if (format is not null)
            data[settings.Time!].Format = FormatOptions.Fitting(format, data[settings.Time!]);
        if (call.Get(Delta) is { } delta)
            settings = settings with { Delta = Period(delta, data[settings.Time!], workspace) };

        data.Panel = settings;
        if (settings.Time is not null)
            data.Sort([.. new[] { settings.Unit, settings.Time }.OfType<string>().Select(name => data[name])]);
        var summary = new PanelSummary(data);
        data.Changed = changed;
        (workspace.Data, workspace.R) = (data, summary.Results);
        if (!call.Get(NoQuery))
            workspace.Output.Write(summary.Text);
    }

    private PanelSettings Named(Invocation call, Workspace workspace) =>
        workspace.Variables(call.Varlist) switch
        {
            [] when panelFirst => workspace.Data.Panel is { Unit: not null } panel
                ? panel
                : throw new ScriptError(459, "panel variable not set", "use xtset panelvar timevar"),
            [] => workspace.Data.Panel is { Time: not null } series
                ? series
                : throw new ScriptError(111, "time variable not set", "use tsset timevar"),
            [var only] => panelFirst ? new(only.Name, null) : new(null, only.Name),
            [var unit, var time] => unit != time
                ? new(unit.Name, time.Name)
                : throw Errors.Invalid("the panel and time variables must differ"),
            _ => throw Errors.TooManyVariables(),
        };

    /// <summary>Reads "5", "(60*1000)" or "2 weeks" as a number of the time variable's own units.</summary>
    private static double Period(string text, Variable time, Workspace workspace)
    {
        var words = Lexical.Words(text, keepQuotes: true, bindBrackets: true);
        var named = words is [_, var last] && last.All(char.IsLetter) ? last.TrimEnd('s') : null;
        var count = workspace.Evaluate(named is null ? text : words[0]).Number;
        var unit = DisplayFormat.Of(time).Time?.Unit;
        double? length = (unit, named) switch
        {
            (_, null or "unit") => 1,
            (TimeUnit.Clock or TimeUnit.LeapClock, _) => named switch
            {
                "second" or "sec" => 1e3,
                "minute" or "min" => 6e4,
                "hour" => 3.6e6,
                "day" => StataCalendar.MillisecondsPerDay,
                "week" => 7 * StataCalendar.MillisecondsPerDay,
                _ => null,
            },
            (TimeUnit.Day, "week") => 7,
            _ => named == PanelSummary.NameOf(unit) || (unit is null && named == "year") ? 1 : null,
        };
        if (length is null)
            throw Errors.Invalid($"delta({text}) does not fit the format {time.Format} of {time.Name}");
        return count * length.Value is var delta && delta >= 1 && !Missing.Is(delta) && double.IsInteger(delta)
            ? delta
            : throw Errors.Invalid("delta() must be a positive whole number");
    }
}
