namespace PanelScript.Estimation;

/// <summary>A Poisson count whose every row has a gamma factor of its own, beside any effect of its unit.</summary>
internal sealed class NegativeBinomialFamily() : PoissonFamily("nbinomial", Density.Of<NegativeBinomialDensity>())
{
    // Below this the count is Poisson to six digits, and the gamma functions of 1/α begin to cancel.
    private const double LeastLogAlpha = -13;

    public override Outcome Bind(string variable, double[] values, int[] rows) =>
        base.Bind(variable, values, rows) with
        {
            Parameters = [new(CoefficientName.Scalar("lnalpha"), Role.Ancillary) { Floor = LeastLogAlpha }],
        };
}
