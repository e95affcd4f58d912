using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace PanelScript.Estimation;

/// <summary>The standard bivariate normal distribution.</summary>
internal static class BivariateNormal
{
    /// <summary>Sheppard's integral of the density over the correlation, with rho = sin(angle).</summary>
    public static double Cdf(double h, double k, double rho) =>
        !(Math.Abs(rho) <= 1) ? double.NaN
        : rho == 1 ? Phi(Math.Min(h, k))
        : rho == -1 ? Math.Max(0, Phi(h) - Phi(-k))
        : Math.Max(
            0,
            (Phi(h) * Phi(k))
                + (
                    Integrate.GaussLegendre(
                        angle => Math.Exp(-((h * h) + (k * k) - (2 * h * k * Math.Sin(angle))) / (2 * Math.Pow(Math.Cos(angle), 2))),
                        0,
                        Math.Asin(rho),
                        Math.Abs(rho) switch
                        {
                            < 0.6 => 16,
                            < 0.95 => 32,
                            _ => 512,
                        }
                    ) / (2 * Math.PI)
                )
        );

    public static Smooth Cdf(Smooth first, Smooth second, Smooth correlation)
    {
        var (h, k, rho) = (first.Value, second.Value, correlation.Value);
        var rest = (1 - rho) * (1 + rho);
        var (root, distance) = (Math.Sqrt(rest), ((h * h) + (k * k) - (2 * rho * h * k)) / rest);
        var density = Math.Exp(-distance / 2) / (2 * Math.PI * root);
        var (inH, inK) = (Normal.PDF(0, 1, h) * Phi((k - (rho * h)) / root), Normal.PDF(0, 1, k) * Phi((h - (rho * k)) / root));
        return Smooth.Of(
            Cdf(h, k, rho),
            [first, second, correlation],
            [inH, inK, density],
            [
                (-h * inH) - (rho * density),
                density,
                (-k * inK) - (rho * density),
                density * ((rho * k) - h) / rest,
                density * ((rho * h) - k) / rest,
                density * ((rho * (1 - distance)) + (h * k)) / rest,
            ]
        );
    }

    private static double Phi(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;
}
