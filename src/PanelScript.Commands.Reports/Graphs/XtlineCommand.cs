namespace PanelScript.Commands.Reports;

internal sealed class XtlineCommand : ICommand
{
    private const int MostKeys = 12;
    private static readonly Option<bool> Overlay = Option.Flag("OVerlay", "draw all units on one pair of axes");
    private static readonly Option<Varlist> Unit = Option.Varlist("i", "the unit, in place of xtset's", "varname");
    private static readonly Option<Varlist> Time = Option.Varlist("t", "the period, in place of xtset's", "varname");
    private static readonly Option<string?> ByOptions = Option.Raw("BYOPts", "options", "options of by()");

    public CommandSyntax Syntax { get; } =
        new("xtline", "Plot each unit's path over time")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [Overlay, Unit, Time, ByOptions, .. StyleOptions.All, .. GraphOptions.All],
            Examples = ["sysuse wagepan, clear", "xtset nr year", "xtline lwage if nr < 120, overlay"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (request, data, series) = (new GraphRequest(workspace), workspace.Data, workspace.Series(call.Varlist));
        Variable Key(Option<Varlist> option, string? declared) =>
            call.Has(option)
                ? workspace.Variable(call.Get(option))
                : data[declared ?? throw new ScriptError(459, "the panel is not declared", "use xtset, or give i() and t()")];
        var (unit, time) = (Key(Unit, data.Panel?.Unit), Key(Time, data.Panel?.Time));
        var rows = Selection.Of(call, workspace).Complete(time.NumberArray).Rows;
        var columns = series.ConvertAll(one => one.Values(data));
        if (rows.Length == 0)
            throw Errors.NoObservations();

        PlotPanel Panel(List<(string Label, int[] Rows)> units)
        {
            var crowded = units.Count > MostKeys;
            var layers = units
                .SelectMany(one =>
                    columns.Select(
                        (column, k) =>
                        {
                            var seen = one
                                .Rows.Where(row => !Missing.Is(column[row]))
                                .OrderBy(row => time.NumberArray[row])
                                .ToList();
                            var name = Cells.Title(series[k].Variable);
                            return new PlotLayer(
                                LayerKind.Line,
                                [.. seen.Select(row => time.NumberArray[row])],
                                [.. seen.Select(row => column[row])]
                            )
                            {
                                Label =
                                    one.Label == "" ? name : $"{unit.Name} = {one.Label}{(columns.Count > 1 ? $": {name}" : "")}",
                                Style = StyleOptions.Read(
                                    call,
                                    request,
                                    k,
                                    crowded ? new() { LineWidth = 0.35, Pattern = "solid" } : null
                                ),
                            };
                        }
                    )
                )
                .Select((layer, k) => layer with { Pen = k })
                .ToList();
            var panel = new PlotPanel(layers)
            {
                X = TwowayLine.Axis([Cells.Title(time)], time),
                Y = TwowayLine.Axis(series.Select(one => one.Time.IsIdentity ? Cells.Title(one.Variable) : one.Name), null),
                Legend = crowded ? [] : GraphOptions.Keys(layers),
            };
            return GraphOptions.Apply(panel, call, request, time);
        }

        GraphOptions.Finish(
            call.Has(Overlay)
                ? new([Panel(ByPanels.Groups([unit], rows, data))])
                : ByPanels.Of($"{unit.Name}, {call.Get(ByOptions)}", rows, request, own => Panel([("", own)])),
            call,
            request
        );
    }
}
