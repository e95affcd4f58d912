namespace PanelScript.Estimation;

/// <summary>
/// The degrees of freedom of an equation with instruments, and the factors that its covariance and its tests take.
/// </summary>
internal sealed record IvFactors(IvSystem System, ErrorSpread Errors)
{
    /// <summary>Effects whose number grows with the sample, so that even large-sample formulas allow for them.</summary>
    public double UnitEffects { get; init; }

    /// <summary>Coefficients that were taken out of the data, and count only in the small-sample factors.</summary>
    public double Partialled { get; init; }

    public double N { get; } = Math.Floor(System.Frame.Rows.Sum(row => System.Frame.Weights?[row] ?? 1) + 1e-3);

    public double? Clusters => Errors.Clusters?.Fewest;

    /// <summary>On a covariance. Effects that lie within clusters cost the sandwich nothing.</summary>
    public double LargeSample => Clusters is null ? N / (N - UnitEffects) : 1;

    /// <summary>The same, for a regression with this many coefficients whose tests use t and F.</summary>
    public double SmallSample(int coefficients) =>
        Clusters is { } g ? (N - 1) / (N - coefficients - Partialled) * g / (g - 1) : N / Remaining(coefficients);

    public double Remaining(int coefficients) => N - coefficients - UnitEffects - Partialled;

    /// <summary>Those of t, and of F's denominator.</summary>
    public double Degrees(int coefficients) => Clusters - 1 ?? Remaining(coefficients);

    /// <summary>A test of <see cref="IvTests"/> as a chi-squared.</summary>
    public ChiSquaredTest Large(ChiSquaredTest test) => test with { Statistic = test.Statistic / LargeSample };

    /// <summary>A Wald test in the regression on all the instruments, as an F statistic.</summary>
    public double F(ChiSquaredTest test) => test.Statistic / SmallSample(System.InstrumentCount) / test.DegreesOfFreedom;

    /// <summary>Cragg and Donald's F, from the smallest squared canonical correlation.</summary>
    public double CraggDonald(double square) =>
        square / (1 - square) * Remaining(System.InstrumentCount) / System.Excluded.Length;
}
