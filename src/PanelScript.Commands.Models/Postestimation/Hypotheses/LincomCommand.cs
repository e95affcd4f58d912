namespace PanelScript.Commands.Models;

internal sealed class LincomCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("lincom", "A linear combination of coefficients, with its standard error")
        {
            Needs = Parts.Anything,
            Usage = "exp",
            Options =
            [
                DisplayOptions.OddsRatios,
                DisplayOptions.RateRatios,
                DisplayOptions.RiskRatios,
                DisplayOptions.Exponentiated,
                DisplayOptions.HazardRatios,
                .. TableStyle.Options,
            ],
            Examples = ["sysuse wagepan, clear", "regress lwage educ exper", "lincom 4*educ - 4*exper"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (TestCommand.Sides(call.Main).Count > 1)
            throw Errors.Invalid("lincom takes one expression, with no =", "test compares two");
        var (reader, degrees) = (new LinearCombinations(workspace), WaldTest.ResidualDegrees(workspace));
        var combination = reader.Read(call.Main);
        var heading = DisplayOptions.Heading(call)
            ?? (workspace.E.Macros.GetValueOrDefault("cmd") == "logistic" ? "Odds Ratio" : null);
        var style = TableStyle.Of(call, workspace) with { Exponentiated = heading };
        var table = new CoefficientTable(Estimates.Of([new(new("", "(1)"), combination)], reader.Estimates.V), style, degrees)
        {
            Title = workspace.E.Macros.GetValueOrDefault("depvar", ""),
        };
        workspace.Output.Line($"\n ( 1)  {reader.Describe(combination)}\n");
        table.Write(workspace);

        var shown = table.Matrix();
        string[] names = ["estimate", "se", degrees is null ? "z" : "t", "p", "lb", "ub"];
        workspace.R = new() { ["level"] = style.Level };
        foreach (var (row, name) in names.Index())
            workspace.R[name] = shown[row, 0];
        if (degrees is { } df)
            workspace.R["df"] = df;
    }
}
