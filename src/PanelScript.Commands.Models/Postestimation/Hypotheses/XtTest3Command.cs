namespace PanelScript.Commands.Models;

/// <summary>Greene's modified Wald statistic, which compares each panel's error variance with the common one.</summary>
internal sealed class XtTest3Command : ICommand
{
    // Each panel's variance is taken as normal about its mean, which needs many periods.
    private const int ManyPeriods = 30;

    public CommandSyntax Syntax { get; } =
        new("xttest3", "Test that all panels have one error variance, after xtreg, fe or xtgls")
        {
            Examples = ["sysuse wagepan, clear", "xtset nr year", "xtreg lwage exper union, fe", "xttest3"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (
            FittedModel.Last(workspace) is not StandardModel model
            || (model.Command, model.Macro("model")) is not (("xtreg", "fe") or ("xtgls", _))
        )
            throw new ScriptError(301, "last estimates are not from xtreg, fe or xtgls");
        if (model.Weight is not null)
            throw Errors.NotAllowed("weights", "fit the model without them");
        var data = new ModelData(workspace);
        var (rows, errors) = (model.Sample(data), model.Diagnostic(new(model.Command == "xtgls" ? "residuals" : "e"), data)!);
        var (units, mean) = (UnitRows.By(data.Keys(new(data.Data[model.Macro("ivar")!])), rows), Observed.Mean(errors, rows));
        var common = rows.Average(row => Math.Pow(errors[row] - mean, 2));

        // The two within residuals of a panel with two rows have the same square, whose spread is then 0.
        var squares = Rows.All(units.Units)
            .Select(unit => WeightedSample.Of([.. units[unit].ToArray().Select(row => errors[row] * errors[row])]))
            .Where(own => own.N > 1 && own.StandardDeviation > 1e-9 * common)
            .ToList();
        if (squares.Count == 0)
            throw new ScriptError(2001, "insufficient observations", "no panel has three rows");
        var statistic = squares.Sum(own => Math.Pow((own.Mean - common) / own.StandardErrorOfMean, 2));
        var output = workspace.Output;
        output.Line("\nModified Wald test for groupwise heteroskedasticity\nH0: every panel has the same error variance");
        workspace.R = TestReport.ChiSquared(new(statistic, squares.Count), output);
        workspace.R["wald"] = statistic;
        if (squares.Count < units.Units)
            output.Line(
                $"Note: {Numbers.Counted(units.Units - squares.Count, "panel")} left out, whose squared residuals do not vary."
            );
        if (model.Stored["g_avg"] < ManyPeriods)
            output.Line("Note: with short panels this test rejects far too often.");
    }
}
