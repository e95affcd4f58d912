namespace PanelScript.Commands.Models;

internal sealed class EstatOvtestCommand(string spelling) : ICommand
{
    private static readonly Option<bool> Regressors = Option.Flag(
        "Rhs",
        "use powers of the regressors, and not of the fitted values"
    );

    public CommandSyntax Syntax { get; } =
        new(spelling, "Ramsey's RESET test of the functional form, after regress")
        {
            Options = [Regressors],
            Examples = ["sysuse wagepan, clear", "regress lwage educ exper", spelling.ToLowerInvariant()],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var last = LastRegression.Of(workspace, Syntax.Name);
        var model = last.Model;
        if (model.Constant is null)
            throw new ScriptError(301, "the regression has no constant");

        // About the mean, where the powers are least collinear.
        IEnumerable<double[]> Powers(double[] column)
        {
            var scaled = Covariate.OfRows(column, model.Rows);
            return Enumerable
                .Range(2, 3)
                .Select(power => Array.ConvertAll(column, x => Math.Pow((x - scaled.Centre) / scaled.Spread, power)));
        }
        var wider = (
            model with
            {
                Columns = [.. model.Columns, .. (call.Has(Regressors) ? model.Columns : [last.Fitted]).SelectMany(Powers)],
            }
        ).Fit();
        var (count, remaining) = (wider.Rank - last.Fit.Rank, last.N - wider.Rank);
        if (count == 0 || remaining <= 0)
            throw new ScriptError(
                499,
                "the powers add nothing to the regressors, or leave no degrees of freedom",
                "the regressors may all be indicators"
            );
        workspace.Output.Line(
            $"\nRamsey RESET test using powers of {(call.Has(Regressors) ? "the regressors" : $"the fitted values of {last.Stored.Outcome}")}"
        );
        workspace.Output.Line("H0: the model has no omitted powers");
        workspace.R = TestReport.F(
            (last.Fit.ResidualSquares - wider.ResidualSquares) / count / (wider.ResidualSquares / remaining),
            count,
            remaining,
            workspace.Output
        );
    }
}
