namespace PanelScript.Commands.Models;

/// <summary>Fits and stores xtivreg's estimators, each of which is two-stage least squares on transformed data.</summary>
internal sealed class PanelIvFit(EstimationRun run, IvEquation pooled, UnitRows units)
{
    private EstimationResults E => run.Results;

    private IvEquation Deviations => pooled.Transformed(model => new PanelRegression(model, units).Within());

    private IvEquation Means => pooled.Transformed(model => new PanelRegression(model, units).Between());

    public void Differences() => Store(pooled.Usable(run), "First-differenced IV regression", results => results);

    public void Within()
    {
        var equation = Deviations.Usable(run);
        var degrees = run.Rows.Length - units.Units - equation.System.CoefficientCount + 1;
        if (degrees <= 0)
            throw new ScriptError(2001, "insufficient observations", "too few panels have a second observation");

        // Effects that lie within clusters cost the sandwich no degrees of freedom.
        var fit = Store(equation, "Fixed-effects (within) IV regression", results =>
            results with
            {
                Absorbed = run.Vce.IsSandwich ? 0 : units.Units - 1,
                IsWithin = true,
            }
        );
        var (panel, index) = StoreFit(equation, fit);
        var (effect, correlation) = panel.Effects(index);
        (E["df_a"], E["df_rz"], E["corr"], E["r2_w"]) = (units.Units - 1, degrees, correlation, Explained(fit));
        PanelRegressionFit.StoreComponents(E, new(effect * effect, fit.ResidualSquares / degrees));
    }

    public void Between()
    {
        var equation = Means.Usable(run);
        var fit = Store(equation, "Between-effects IV regression", results => results with { N = units.Units });
        StoreFit(equation, fit);
        (E["N"], E["r2_b"]) = (run.Rows.Length, Explained(fit));
    }

    /// <param name="splitsInstruments">Baltagi's EC2SLS, in place of Balestra and Varadharajan-Krishnakumar's G2SLS.</param>
    public void RandomEffects(bool splitsInstruments, bool isCorrected)
    {
        var plain = pooled.WithoutCollinear().System;
        var components = PanelInstruments.Components(
            Deviations.WithoutCollinear().System,
            Means.WithoutCollinear().System,
            units,
            isCorrected ? plain.CoefficientCount : null
        );
        var equation = pooled.Transformed(model => new PanelRegression(model, units).Gls(components)).Usable(run);
        var instruments = splitsInstruments ? PanelInstruments.Split(plain, units) : null;
        var fit = Store(
            equation,
            $"{(splitsInstruments ? "EC2SLS" : "G2SLS")} random-effects IV regression",
            results => results,
            instruments
        );
        StoreFit(equation, fit);
        PanelRegressionFit.StoreRandomEffects(E, components, units);
    }

    /// <summary>Two-stage least squares can fit worse than the mean, and R-squared then says nothing.</summary>
    private static double Explained(LinearFit fit) =>
        fit.ResidualSquares <= fit.TotalSquares ? 1 - (fit.ResidualSquares / fit.TotalSquares) : double.NaN;

    private LinearFit Store(
        IvEquation equation,
        string title,
        Func<LeastSquaresResults, LeastSquaresResults> adjust,
        double[][]? instruments = null
    )
    {
        var fit = IvFit.Identified(equation.System.Model with { Instruments = instruments ?? equation.System.Instruments });
        IvRegressCommand.ShowFirstStages(run, equation, adjust);
        var small = run.Call.Has(IvRegressCommand.Small);
        adjust(new(run, equation.Outcome, equation.Design, fit) { UsesT = small, UsualVce = "conventional" }).Store(title);
        equation.StoreLists(E);
        E["df_b"] = E["df_m"];
        if (small)
            E.Macros["small"] = "small";
        return fit;
    }

    /// <summary>How well the index, made from the data as they are, follows the outcome.</summary>
    private (PanelRegression Panel, double[] Index) StoreFit(IvEquation equation, LinearFit fit)
    {
        var columns = pooled.Design.Columns.Where((_, k) => equation.Design.Columns[k].Status == Status.Estimated);
        var panel = new PanelRegression(pooled.Frame with { Columns = [.. columns.Select(column => column.Values)] }, units);
        var index = panel.Index(fit.Slopes);
        (E["r2_w"], E["r2_b"], E["r2_o"]) = panel.RSquared(index);
        E["Tbar"] = panel.MeanLength;
        return (panel, index);
    }
}
