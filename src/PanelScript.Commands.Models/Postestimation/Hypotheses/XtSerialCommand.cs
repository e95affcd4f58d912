namespace PanelScript.Commands.Models;

/// <summary>If the errors are independent, their first differences have a correlation of -0.5 (Wooldridge 2002).</summary>
internal sealed class XtSerialCommand : ICommand
{
    private static readonly Option<bool> Output = Option.Flag("OUTput", "show the regression in first differences");

    public CommandSyntax Syntax { get; } =
        new("xtserial", "Wooldridge's test for serial correlation in a linear panel model")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = EstimatorOptions.Usage,
            Options = [Output],
            Examples = ["sysuse wagepan, clear", "xtset nr year", "xtserial lwage union married, output"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var run = new EstimationRun(call, workspace);
        var (groups, time) = (PanelGroups.Declared(run), new PanelTime(run));
        var (outcome, terms) = run.Equation(call.Varlist);
        var design = run.Design("", terms, hasConstant: false);
        var (keys, values) = (run.Groups(groups.Variable), run.Data.Values(outcome));
        List<(int Earlier, int Later)> Neighbours() =>
            time.Order(groups.Units) is var panel && Rows.All(panel.Units.Units).SelectMany(panel.Pairs).ToList() is [_, ..] pairs
                ? pairs
                : throw new ScriptError(2000, "no panel has three periods in a row", "check xtset's delta()");

        // Returns the fit with regress's clustered covariance, and the number of clusters.
        (LinearFit Fit, Square Covariance, double Clusters) Regress(double[] y, IReadOnlyList<double[]> x, int[] rows)
        {
            var fit = new LinearModel(y, x, rows) { Constant = null }.Fit();
            var (covariance, count) = fit.Sandwich(new(Array.ConvertAll(rows, row => keys[row])), frequencies: false);
            return (fit, LinearFit.Scaled(covariance, count / (count - 1) * (rows.Length - 1) / (rows.Length - fit.Rank)), count);
        }
        static double[] Lagged(double[] column, List<(int Earlier, int Later)> pairs)
        {
            var lagged = new double[column.Length];
            pairs.ForEach(pair => lagged[pair.Later] = column[pair.Earlier]);
            return lagged;
        }

        var first = Neighbours();
        double[] Differenced(double[] column) => Linear.Plus(column, -1, Lagged(column, first));
        run.Keep([.. first.Select(pair => pair.Later).Order()]);
        var (fit, covariance, clusters) = Regress(Differenced(values), [.. design.Kept.Select(Differenced)], run.Rows);
        if (call.Has(Output))
            new CoefficientTable(
                Estimates.Of(design.Report(fit.Coefficients()), covariance),
                TableStyle.Of(call, workspace),
                clusters - 1
            )
            {
                Title = $"D.{outcome.Name}",
                ErrorHeading = "Robust",
                Note = $"(First differences; Std. Err. adjusted for {Numbers.Count(clusters)} clusters in {groups.Variable})",
            }.Write(workspace);

        var second = Neighbours();
        (fit, covariance, clusters) = Regress(
            fit.Residuals,
            [Lagged(fit.Residuals, second)],
            [.. second.Select(pair => pair.Later)]
        );
        workspace.Output.Line("\nWooldridge test for autocorrelation in panel data\nH0: no first-order autocorrelation");
        workspace.R = TestReport.F(Math.Pow(fit.Slopes[0] + 0.5, 2) / covariance[0, 0], 1, clusters - 1, workspace.Output);
        workspace.R["corr"] = fit.Slopes[0];
    }
}
