namespace PanelScript.Tests;

/// <summary>The examples of docs/library.md. Reference: an independent dense-grid likelihood.</summary>
public sealed class LibraryTests
{
    [Fact]
    public void A_model_is_fitted_from_arrays()
    {
        using var workspace = new PanelWorkspace();
        workspace.Run("sysuse keane");
        var regressors = new Dictionary<string, double[]>
        {
            ["educ"] = workspace.GetColumn("educ"),
            ["black"] = workspace.GetColumn("black"),
        };
        var fit = DynamicPanel.Fit(
            workspace.GetColumn("id"),
            workspace.GetColumn("year"),
            workspace.GetColumn("employ"),
            regressors,
            "method(md)"
        );
        Assert.Equal(1.0821736, fit.Coefficient("L.y"), 2e-4);
        Assert.Equal(0.0399836, fit.StandardError("L.y"), 1.2e-4);
        Assert.Equal(10633, fit.Scalars["N"]);
    }

    [Fact]
    public void Commands_run_in_a_workspace_that_outlives_a_failure()
    {
        var output = new StringWriter();
        using var workspace = new PanelWorkspace(output);
        workspace.Run("sysuse keane\nxtset id year\nxtunbal employ L.employ educ black\nmargins, dydx(L.employ)");
        Assert.Equal(0.3230480, workspace.GetMatrix("r(b)")[0, 0], 7.6e-5);
        Assert.Contains("Average marginal effects", output.ToString());

        Assert.Equal(111, Assert.Throws<PanelScriptException>(() => workspace.Run("summarize absent")).ReturnCode);
        Assert.Equal(
            1,
            Assert
                .Throws<PanelScriptException>(() => workspace.Run("drop _all", new CancellationToken(canceled: true)))
                .ReturnCode
        );
        Assert.Equal(503, Assert.Throws<PanelScriptException>(() => workspace.SetColumn("short", [1, 2])).ReturnCode);
        Assert.Equal(12723, workspace.Evaluate("_N"));
        Assert.Equal(-5154.7068, workspace.LastFit.Scalars["ll"], 0.01);
    }

    [Fact]
    public void A_name_cannot_smuggle_in_a_command()
    {
        var regressors = new Dictionary<string, double[]> { ["x\nerase file"] = [1] };
        Assert.Equal(198, Assert.Throws<PanelScriptException>(() => DynamicPanel.Fit([1], [1], [1], regressors)).ReturnCode);
    }
}
