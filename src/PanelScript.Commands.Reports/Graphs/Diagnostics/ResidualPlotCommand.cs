namespace PanelScript.Commands.Reports;

/// <summary>rvfplot, and rvpplot.</summary>
internal sealed class ResidualPlotCommand(bool againstFitted) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(
            againstFitted ? "rvfplot" : "rvpplot",
            $"Plot regress's residuals against {(againstFitted ? "its fit" : "a variable")}"
        )
        {
            Needs = againstFitted ? Parts.None : Parts.Varlist,
            Options = ScatterWithLine.Options,
            Examples =
            [
                "sysuse wagepan, clear",
                "regress lwage educ exper",
                againstFitted ? "rvfplot, yline(0)" : "rvpplot educ",
            ],
        };

    /// <summary>The rows of the last regression.</summary>
    public static int[] SampleOfRegress(Invocation call, Workspace workspace) =>
        workspace.E.Macros.GetValueOrDefault("cmd") != "regress"
            ? throw new ScriptError(301, $"{call.Syntax.Name} works only after regress", "use predict, and then scatter")
        : EstimationResults.SampleRows(workspace.Data) is { Length: > 0 } rows ? rows
        : throw Errors.NoObservations();

    public void Run(Invocation call, Workspace workspace)
    {
        var rows = SampleOfRegress(call, workspace);
        var series = againstFitted ? null : VarlistBinding.Single(workspace.Series(call.Varlist));
        var x = series?.Values(workspace.Data) ?? AuxiliaryRegression.Predicted("xb", workspace);
        var points = PointCloud.Of(AuxiliaryRegression.Predicted("residuals", workspace), x, new(rows));
        new ScatterWithLine(points, series is null ? "Fitted values" : TwowayPlot.Title(series), "Residuals").Draw(
            call,
            workspace
        );
    }
}
