using MathNet.Numerics;

namespace PanelScript.Estimation;

internal sealed record ChiSquaredTest(double Statistic, int DegreesOfFreedom)
{
    /// <summary>NaN where there is nothing to test.</summary>
    public double P =>
        DegreesOfFreedom > 0 && !double.IsNaN(Statistic)
            ? SpecialFunctions.GammaUpperRegularized(DegreesOfFreedom / 2.0, Math.Max(0, Statistic) / 2)
            : double.NaN;

    /// <summary>Wald's test that some quantities are all 0. Those implied by the others add no degree of freedom.</summary>
    /// <param name="clusters">
    /// Those behind a sandwich. It supports fewer restrictions than that, and with more there is no test.
    /// </param>
    public static ChiSquaredTest Wald(IReadOnlyList<Quantity> restrictions, Square covariance, double? clusters = null)
    {
        var theirs = Quantity.Covariance(restrictions, covariance);
        if (Data.Rows.All(theirs.Order).Count(k => theirs[k, k] > 0) is var count && count >= clusters)
        {
            return new(double.NaN, count);
        }
        var factor = new Ldl(theirs);
        var values = new double[restrictions.Count];
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = restrictions[k].Value;
        }
        return new(factor.Quadratic(values), factor.Rank);
    }
}
