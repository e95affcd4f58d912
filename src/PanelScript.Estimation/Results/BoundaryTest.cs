namespace PanelScript.Estimation;

/// <summary>
/// A likelihood ratio for one variance of 0, which takes some covariances with it. It is an even mixture of chi-squared with that
/// many degrees of freedom and with one more (Stram and Lee 1994).
/// </summary>
internal sealed record BoundaryTest(double Statistic, int Covariances)
{
    // The two fits' rules of integration can leave a ratio of this size where the variance is 0.
    private const double Rounding = 0.005;

    public double P =>
        Statistic < Rounding
            ? 1
            : (
                (Covariances == 0 ? 0 : new ChiSquaredTest(Statistic, Covariances).P)
                + new ChiSquaredTest(Statistic, Covariances + 1).P
            ) / 2;
}
