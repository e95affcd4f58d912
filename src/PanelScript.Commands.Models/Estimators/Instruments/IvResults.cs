namespace PanelScript.Commands.Models;

/// <summary>An <see cref="IvFit"/> on its way into e().</summary>
internal sealed record IvResults(EstimationRun Run, IvEquation Equation, ErrorSpread Errors)
{
    public bool IsSmall { get; init; }

    /// <inheritdoc cref="IvFactors.UnitEffects"/>
    public double UnitEffects { get; init; }

    /// <inheritdoc cref="IvFactors.Partialled"/>
    public double Partialled { get; init; }

    public IvFactors Factors => new(Equation.System, Errors) { UnitEffects = UnitEffects, Partialled = Partialled };

    public static ErrorSpread Spread(EstimationRun run, Vce vce) =>
        new(vce.IsSandwich ? vce.ClustersIn(run.Rows, run.Data) : null, run.Data.Machine) { Frequencies = run.Frequencies };

    /// <summary>The p-value of <see cref="IvFactors.F"/>.</summary>
    public static double UpperF(IvFactors factors, ChiSquaredTest test) =>
        Tails.UpperF(test.DegreesOfFreedom, factors.Degrees(factors.System.InstrumentCount), factors.F(test));

    /// <summary>Stores the estimates and their fit. Returns Wald's test of the slopes.</summary>
    public ChiSquaredTest Store(string title, IvFit fit)
    {
        var (factors, system, count) = (Factors, Equation.System, Equation.System.CoefficientCount);
        var (n, remaining) = (factors.N, factors.Remaining(count));
        if (remaining <= 0)
            throw new ScriptError(2001, "insufficient observations", "there are no more rows than coefficients and effects");
        if (fit.WasIndefinite)
            Run.Note(Absorption.IndefiniteNote);
        var covariance = LinearFit.Scaled(fit.Covariance, IsSmall ? factors.SmallSample(count) : factors.LargeSample);
        Run.Store(Equation.Outcome, title, Equation.Design.Report(fit.Coefficients), covariance, factors.Clusters);

        var (e, test, centred) = (Run.Results, Run.SlopeTest(), system.Residuals([system.Frame.Outcome], [])[0]);
        var (residual, total) = (system.Cross(fit.Residuals, fit.Residuals), system.Cross(centred, centred));
        (e["N"], e["df_m"], e["rss"], e["mss"], e["r2"]) = (
            n,
            test.DegreesOfFreedom,
            residual,
            total - residual,
            1 - (residual / total)
        );
        e["r2_a"] = 1 - (residual / total * (n - (system.Frame.Constant is null ? 0 : 1)) / remaining);
        e["rmse"] = Math.Sqrt(residual / (IsSmall ? remaining : n - UnitEffects));
        if (IsSmall)
            e["df_r"] = factors.Degrees(count);
        return test;
    }
}
