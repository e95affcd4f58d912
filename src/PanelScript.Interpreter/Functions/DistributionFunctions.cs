using MathNet.Numerics;
using static PanelScript.Interpreter.Function;
using static PanelScript.Interpreter.Tails;

namespace PanelScript.Interpreter;

internal static class DistributionFunctions
{
    public static Dictionary<string, Function> Table { get; } = Build();

    private static Dictionary<string, Function> Build()
    {
        var table = new Dictionary<string, Function>
        {
            ["normal"] = Of(Tails.Normal),
            ["lnnormal"] = Of(Tails.LogNormal),
            ["invnormal"] = Of(InverseNormal),
            ["normalden"] = Strict("nNN", a => Math.Exp(LogNormalDensity(a))),
            ["lnnormalden"] = Strict("nNN", LogNormalDensity),
            ["binormal"] = Of((h, k, rho) => BivariateNormal.Cdf(Math.Clamp(h, -40, 40), Math.Clamp(k, -40, 40), rho)),
            ["logistic"] = Strict("nNN", a => (a.Count > 1 && a[a.Count - 2] <= 0 ? double.NaN : 1)
                / (
                    1
                    + Math.Exp(
                        a.Count == 1 ? -a[0]
                        : a.Count == 2 ? -a[1] / a[0]
                        : (a[0] - a[2]) / a[1]
                    )
                )),

            ["chi2"] = Of((df, x) => LowerGamma(df / 2, x / 2)),
            ["chi2tail"] = Of(UpperChi2),
            ["chi2den"] = Of((df, x) => Densities.Gamma(df / 2, x / 2) / 2),
            ["invchi2"] = Of((df, p) => Solve(x => LowerGamma(df / 2, x / 2), p, p is >= 0 and < 1)),
            ["invchi"] = Of((df, p) => Solve(x => -UpperChi2(df, x), -p, p is > 0 and <= 1)),
            ["invchi2tail"] = Of((df, p) => Solve(x => -UpperChi2(df, x), -p, p is > 0 and <= 1)),

            ["t"] = Of((df, t) => UpperT(df, -t)),
            ["ttail"] = Of(UpperT),
            ["tprob"] = Of((df, t) => 2 * UpperT(df, Math.Abs(t))),
            ["tden"] = Of(DensityT),
            ["invt"] = Of((df, p) => -InverseUpperT(df, p)),
            ["invttail"] = Of(InverseUpperT),

            ["F"] = Of(LowerF),
            ["Ftail"] = Of(UpperF),
            ["Fden"] = Of(DensityF),
            ["invF"] = Of((m, n, p) => Solve(f => LowerF(m, n, f), p, p is >= 0 and < 1)),
            ["invFtail"] = Of((m, n, p) => Solve(f => -UpperF(m, n, f), -p, p is > 0 and <= 1)),

            ["ibeta"] = Of(LowerBeta),
            ["ibetatail"] = Of(UpperBeta),
            ["betaden"] = Of((a, b, x) => Densities.Beta(a, b, x, 1 - x)),
            ["invibeta"] = Of((a, b, p) => Solve(x => LowerBeta(a, b, x), p, p is >= 0 and <= 1, max: 1)),
            ["gammap"] = Of(LowerGamma),
            ["gammaptail"] = Of(UpperGamma),
            ["gammaden"] = Strict("nnnn", a => a[1] > 0 ? Densities.Gamma(a[0], (a[3] - a[2]) / a[1]) / a[1] : double.NaN),
            ["invgammap"] = Of((shape, p) => Solve(x => LowerGamma(shape, x), p, p is >= 0 and < 1)),

            ["binomialp"] = Of(
                (n, k, p) =>
                    !IsBinomial(n, p) ? double.NaN
                    : k < 0 || Math.Floor(k) > n ? 0
                    : Densities.Binomial(Math.Floor(k), n - Math.Floor(k), p, 1 - p)
            ),
            ["binomial"] = Of(
                (n, k, p) =>
                    !IsBinomial(n, p) ? double.NaN
                    : k < 0 ? 0
                    : k >= n ? 1
                    : UpperBeta(Math.Floor(k) + 1, n - Math.Floor(k), p)
            ),
            ["binomialtail"] = Of(
                (n, k, p) =>
                    !IsBinomial(n, p) ? double.NaN
                    : k < 1 ? 1
                    : k > n ? 0
                    : LowerBeta(Math.Floor(k), n - Math.Floor(k) + 1, p)
            ),
            ["invbinomial"] = Of(
                (n, k, p) =>
                    k >= 0 && k < n && p is > 0 and < 1
                        ? Solve(x => -UpperBeta(Math.Floor(k) + 1, n - Math.Floor(k), x), -p, IsBinomial(n, p), max: 1)
                        : double.NaN
            ),
            ["invbinomialtail"] = Of(
                (n, k, p) =>
                    k >= 1 && k <= n && p is > 0 and < 1
                        ? Solve(x => LowerBeta(Math.Floor(k), n - Math.Floor(k) + 1, x), p, IsBinomial(n, p), max: 1)
                        : double.NaN
            ),
            ["nbinomialp"] = Of(
                (n, k, p) =>
                    n > 0 && k >= 0 && p is > 0 and <= 1
                        ? n / (n + Math.Floor(k)) * Densities.Binomial(n, Math.Floor(k), p, 1 - p)
                        : double.NaN
            ),
            ["nbinomial"] = Of((n, k, p) => p is > 0 and <= 1 ? LowerBeta(n, Math.Floor(k) + 1, p) : double.NaN),
            ["nbinomialtail"] = Of(
                (n, k, p) =>
                    n > 0 && k >= 0 && p is > 0 and <= 1
                        ? k < 1
                            ? 1
                            : UpperBeta(n, Math.Floor(k), p)
                        : double.NaN
            ),
            ["poissonp"] = Of(
                (mean, k) =>
                    mean <= 0 ? double.NaN
                    : k < 0 ? 0
                    : Densities.Poisson(mean, Math.Floor(k))
            ),
            ["poisson"] = Of(
                (mean, k) =>
                    mean > 0
                        ? k < 0
                            ? 0
                            : UpperGamma(Math.Floor(k) + 1, mean)
                        : double.NaN
            ),
            ["poissontail"] = Of(
                (mean, k) =>
                    mean > 0
                        ? k < 1
                            ? 1
                            : LowerGamma(Math.Floor(k), mean)
                        : double.NaN
            ),
        };

        (string Old, string Current)[] renamed =
        [
            ("norm", "normal"),
            ("normprob", "normal"),
            ("invnorm", "invnormal"),
            ("normden", "normalden"),
            ("normd", "normalden"),
            ("binorm", "binormal"),
            ("chiprob", "chi2tail"),
            ("fprob", "Ftail"),
            ("Binomial", "binomialtail"),
        ];
        foreach (var (old, current) in renamed)
            table[old] = table[current];
        return table;
    }

    private static bool IsBinomial(double n, double p) => n >= 0 && n == Math.Floor(n) && p is >= 0 and <= 1;

    private static double DensityT(double df, double t) =>
        !(df > 0) ? double.NaN
        : Math.Abs(t) < 1e-50 ? DensityT(df, 1e-50)
        : Math.Abs(t) * DensityF(1, df, t * t);

    private static double DensityF(double m, double n, double f)
    {
        var odds = f * (m / n);
        return !(m > 0 && n > 0) ? double.NaN
            : f < 0 ? 0
            : f == 0 ? Densities.Beta(m / 2, n / 2, 0, 1) * m / n
            : Densities.BetaKernel(m / 2, n / 2, 1 / (1 + (1 / odds)), 1 / (1 + odds)) / f;
    }

    /// <summary>(z), (x, sd) or (x, mean, sd).</summary>
    private static double LogNormalDensity(Arguments a)
    {
        var (mean, sd) = (a.Count == 3 ? a[1] : 0, a.Count == 1 ? 1 : a[a.Count - 1]);
        return -Math.Pow((a[0] - mean) / sd, 2) / 2 - Math.Log(sd) - Constants.LogSqrt2Pi;
    }
}
