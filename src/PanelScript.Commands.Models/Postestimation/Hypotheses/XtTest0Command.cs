namespace PanelScript.Commands.Models;

internal sealed class XtTest0Command : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("xttest0", "Breusch and Pagan's test for random effects, after xtreg, re")
        {
            Examples = ["sysuse wagepan, clear", "xtset nr year", "xtreg lwage educ exper, re", "xttest0"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (FittedModel.Last(workspace) is not PanelRegressionModel { Command: "xtreg" } model || model.Macro("model") != "re")
            throw new ScriptError(301, "last estimates are not from xtreg, re");
        var data = new ModelData(workspace);
        var statistic = model.Refitted(data).LagrangeMultiplier();
        var total = new WeightedSample(data.Values(model.Outcome), model.Sample(data)).Variance;

        // The test is one-sided, so an estimate of 0 for the variance is no evidence against the null.
        var isPositive = model.Stored["sigma_u"] > 0;
        workspace.R = new()
        {
            ["lm"] = isPositive ? statistic : 0,
            ["df"] = 1,
            ["p"] = isPositive ? Tails.UpperChi2(1, statistic) / 2 : 1,
        };

        var table = new TextTable(Column.Right(12), Column.Bar, Column.Right(12), Column.Right(16))
            .Text()
            .Text("Breusch and Pagan Lagrange multiplier test for random effects")
            .Text()
            .Row("", "Var", "sd = sqrt(Var)")
            .Rule();
        double[] deviations = [Math.Sqrt(total), model.Stored["sigma_e"], model.Stored["sigma_u"]];
        foreach (var (name, deviation) in new[] { model.Outcome, "e", "u" }.Zip(deviations))
            table.Row(TextTable.Abbreviate(name, 12), Numbers.General(deviation * deviation), Numbers.General(deviation));
        workspace.Output.Write(
            table
                .Text()
                .Text("Test: Var(u) = 0")
                .Text($"{"chibar2(01)",26} = {Numbers.Fixed(workspace.R["lm"], 2),9}")
                .Text($"{"Prob > chibar2",26} = {Numbers.Fixed(workspace.R["p"], 4),9}")
        );
    }
}
