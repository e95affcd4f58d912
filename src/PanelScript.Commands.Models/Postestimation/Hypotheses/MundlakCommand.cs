namespace PanelScript.Commands.Models;

/// <summary>
/// xtoverid and estat mundlak. Random effects assume that the panels' means of the regressors add nothing, and both test that.
/// </summary>
internal sealed class MundlakCommand(bool isOverid) : ICommand
{
    private static readonly Option<bool> Robust = Option.Flag("Robust", "cluster on the panel, whatever the fit did");
    private static readonly Option<string?> Cluster = Option.Text("CLuster", "cluster on this, whatever the fit did", "varname");

    public CommandSyntax Syntax { get; } =
        new(isOverid ? "xtoverid" : "estat MUNDlak", "Test random against fixed effects, with the fit's kind of standard errors")
        {
            Options = isOverid ? [Robust, Cluster] : [],
            Examples =
            [
                "sysuse wagepan, clear",
                "xtset nr year",
                "xtreg lwage educ union married, re vce(robust)",
                isOverid ? "xtoverid" : "estat mundlak",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (
            FittedModel.Last(workspace) is not PanelRegressionModel { Command: "xtreg", Weight: null } model
            || !(model.Macro("model") == "re" || (!isOverid && model.Macro("model") is "fe" or "cre"))
        )
            throw new ScriptError(
                301,
                $"last estimates are not from {(isOverid ? "xtreg, re" : "an unweighted xtreg with re, fe or cre")}",
                isOverid ? "with instruments, xtivreg2 prints the test of the overidentifying restrictions" : null
            );
        var data = new ModelData(workspace);
        var clusters = call.Get(Cluster) is { } given
            ? workspace.Variable(given).Name
            : model.Vce.ClusterVariable ?? (call.Has(Robust) ? model.Macro("ivar") : null);
        var (panel, rows) = (model.Refitted(data), model.Sample(data));
        var fit = panel.WithMeans().Gls(panel.Components()).Fit();
        var covariance = fit.Covariance(fit.ResidualSquares / (rows.Length - fit.Rank));
        double? count = null;
        if (clusters is not null)
        {
            var keys = data.Keys(new(data.Data[clusters]));
            if (Array.Exists(rows, row => Missing.Is(keys[row])))
                throw new ScriptError(416, $"{clusters} is missing in the estimation sample");
            (covariance, count) = fit.Sandwich(new(Array.ConvertAll(rows, row => keys[row])), frequencies: false);
            covariance = LinearFit.Scaled(
                covariance,
                count.Value / (count.Value - 1) * (rows.Length - 1) / (rows.Length - fit.Rank)
            );
        }
        var means = fit.Coefficients()[(fit.Slopes.Length / 2)..^1].Where(mean => mean.Status == Status.Estimated);
        var test = ChiSquaredTest.Wald([.. means.Select(mean => mean.Quantity)], covariance, count);
        if (test.DegreesOfFreedom == 0)
            throw new ScriptError(498, "no regressor varies both within and between panels, so there is nothing to test");
        var (statistic, degrees, p) = isOverid ? ("j", "jdf", "jp") : ("chi2_mundlak", "df_mundlak", "p_mundlak");
        workspace.R = new()
        {
            [statistic] = test.Statistic,
            [degrees] = test.DegreesOfFreedom,
            [p] = test.P,
        };
        var output = workspace.Output;
        output.Line($"\nTest of random against fixed effects{(clusters is null ? "" : $", robust to clusters in {clusters}")}");
        output.Line("H0: the panel effects are uncorrelated with the regressors");
        TestReport.ChiSquared(test, output);
    }
}
