using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Dynamic;

/// <summary>Table 4 of Albarran, Carrasco and Carro (2017): who is seen when, with each group's estimates.</summary>
internal sealed class EstatSubpanelsCommand : ICommand
{
    private const int WidestPattern = 60;

    public CommandSyntax Syntax { get; } =
        new("estat SUBpanels", "After xtunbal: the pattern, size and estimates of each group")
        {
            Options = [IDynamicPlots.Plot],
            Examples = ["sysuse keane, clear", "xtset id year", "xtunbal employ L.employ educ", "estat subpanels"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last<XtunbalModel>(workspace, "xtunbal");
        var groups = model.Units.Groups;
        var patterns = new TextTable(
            Right(5),
            Fitted(2, alignLeft: true),
            Right(9),
            Right(9),
            Right(10),
            Fitted(3, alignLeft: true)
        )
            .Text()
            .Row("Group", "Periods", "Units", "Percent", "Obs", "Pattern")
            .Border();
        for (var j = 0; j < groups.Count; j++)
        {
            var share = Numbers.Fixed(100 * groups[j].Units / model.Units.Units, 1);
            patterns.Row(
                $"{j + 1}",
                groups[j].Label,
                Numbers.Count(groups[j].Units),
                share,
                Numbers.Count(groups[j].Observations),
                Pattern(model.Units, j)
            );
        }
        patterns.Border().Row("All", "", Numbers.Count(model.Units.Units), "100.0", Numbers.Count(model.Units.Observations));
        workspace.Output.Write(patterns.Text("X: all the group's units are seen in that period; x: some are.").Text());
        if (model.Indexes.Count == 1)
            workspace.Output.Write(Effects(model));
        workspace.Output.Write(new XtunbalReport(model).GroupTable(full: true));
        workspace.R = new() { ["J"] = groups.Count, Matrices = { ["groups"] = new XtunbalReport(model).GroupMatrix() } };
        if (call.Has(IDynamicPlots.Plot))
            workspace.Commands.Service<IDynamicPlots>().Subpanels(model.Units, call.Get(IDynamicPlots.Plot), workspace);
    }

    private static string Pattern(FittedUnits units, int group)
    {
        var first = units.Groups.Min(other => other.First);
        var periods = (int)Math.Round((units.Groups.Max(other => other.Last) - first) / units.Delta) + 1;
        var spells = Rows.All(units.GroupOf.Length)
            .Where(unit => units.GroupOf[unit] == group)
            .Select(unit => units.SeenIn(unit).ToArray())
            .ToList();
        var shown = Math.Min(periods, WidestPattern);
        return string.Concat(
            Enumerable
                .Range(0, shown)
                .Select(place =>
                {
                    var period = first + (units.Delta * (place * (long)periods / shown));
                    var seen = spells.Count(runs => Array.Exists(runs, run => run.First <= period && period <= run.Last));
                    return seen == 0 ? '.'
                        : seen == spells.Count ? 'X'
                        : 'x';
                })
        );
    }

    /// <summary>
    /// The part of each effect that says how it goes with the initial state: the rest is shown by xtunbal, full.
    /// </summary>
    private static TextTable Effects(XtunbalModel model)
    {
        var shown = model
            .Effects.Select(effect =>
                effect
                    .Mean.Slopes.Where(slope => slope.Term.Kind == EffectTermKind.InitialState)
                    .Select(slope => slope.Parameter)
                    .Concat(effect.Initial.Where(parameter => parameter.Role == Role.Loading).Take(1))
                    .Append(effect.Mean.Constant)
                    .OfType<Parameter>()
                    .Append(effect.Deviation)
                    .ToList()
            )
            .ToList();
        var names = shown.MaxBy(parameters => parameters.Count)!.ConvertAll(parameter => parameter.Name.Name);
        var table = new TextTable([Right(5), .. names.Select(_ => Fitted(3))])
            .Row(["Group", .. names[..^1], model.GammaEffect ? "sqrt(alpha)" : "sigma_u"])
            .Border();
        for (var j = 0; j < shown.Count; j++)
            table.Row([$"{j + 1}", .. names.Select(name => Cell(model.Fit, shown[j].Find(p => p.Name.Name == name)))]);
        return table.Border().Text("Standard errors are in parentheses. xtunbal, full shows every term.");
    }

    private static string Cell(PanelFit fit, Parameter? parameter)
    {
        if (parameter is null)
            return "";
        var value = parameter.Role == Role.Deviation ? fit[parameter].Abs() : fit[parameter];
        return fit.StatusOf(parameter) switch
        {
            Status.Estimated => $"{Numbers.Fixed(value.Value, 3)} ({Numbers.Fixed(value.StandardError(fit.Covariance), 3)})",
            Status.Boundary => $"{Numbers.Fixed(value.Value, 3)}  (held)",
            Status.Omitted => "omitted",
            _ => "not identified",
        };
    }
}
