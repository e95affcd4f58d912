using MathNet.Numerics;
using MathNet.Numerics.Distributions;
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
            ["binormal"] = Of(Binormal),
            ["logistic"] = Strict("nNN", a => 1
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
            ["chi2den"] = Of((df, x) => df > 0 ? ChiSquared.PDF(df, x) : double.NaN),
            ["invchi2"] = Of((df, p) => Solve(x => LowerGamma(df / 2, x / 2), p, p is >= 0 and < 1)),
            ["invchi2tail"] = Of((df, p) => Solve(x => -UpperChi2(df, x), -p, p is > 0 and <= 1)),

            ["t"] = Of((df, t) => UpperT(df, -t)),
            ["ttail"] = Of(UpperT),
            ["tprob"] = Of((df, t) => 2 * UpperT(df, Math.Abs(t))),
            ["tden"] = Of((df, t) => df > 0 ? StudentT.PDF(0, 1, df, t) : double.NaN),
            ["invt"] = Of((df, p) => -InverseUpperT(df, p)),
            ["invttail"] = Of(InverseUpperT),

            ["F"] = Of(LowerF),
            ["Ftail"] = Of(UpperF),
            ["Fden"] = Of(
                (m, n, f) =>
                    m > 0 && n > 0 && f >= 0 ? Beta.PDF(m / 2, n / 2, m * f / (m * f + n)) * m * n / Math.Pow(m * f + n, 2) : 0
            ),
            ["invF"] = Of((m, n, p) => Solve(f => LowerF(m, n, f), p, p is >= 0 and < 1)),
            ["invFtail"] = Of((m, n, p) => Solve(f => -UpperF(m, n, f), -p, p is > 0 and <= 1)),

            ["ibeta"] = Of(LowerBeta),
            ["ibetatail"] = Of((a, b, x) => LowerBeta(b, a, 1 - x)),
            ["betaden"] = Of((a, b, x) => a > 0 && b > 0 ? Beta.PDF(a, b, x) : double.NaN),
            ["invibeta"] = Of((a, b, p) => Solve(x => LowerBeta(a, b, x), p, p is >= 0 and <= 1, max: 1)),
            ["gammap"] = Of(LowerGamma),
            ["gammaptail"] = Of(UpperGamma),
            ["gammaden"] = Strict("nnnn", a => a[0] > 0 && a[1] > 0
                    ? a[3] < a[2]
                        ? 0
                        : Gamma.PDF(a[0], 1 / a[1], a[3] - a[2])
                    : double.NaN),
            ["invgammap"] = Of((shape, p) => Solve(x => LowerGamma(shape, x), p, p is >= 0 and < 1)),

            ["binomialp"] = Of((n, k, p) => IsBinomial(n, p) ? Binomial.PMF(p, (int)n, (int)Math.Floor(k)) : double.NaN),
            ["binomial"] = Of(
                (n, k, p) =>
                    !IsBinomial(n, p) ? double.NaN
                    : k < 0 ? 0
                    : k >= n ? 1
                    : LowerBeta(n - Math.Floor(k), Math.Floor(k) + 1, 1 - p)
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
                        ? Solve(x => -LowerBeta(n - Math.Floor(k), Math.Floor(k) + 1, 1 - x), -p, IsBinomial(n, p), max: 1)
                        : double.NaN
            ),
            ["invbinomialtail"] = Of(
                (n, k, p) =>
                    k >= 1 && k <= n && p is > 0 and < 1
                        ? Solve(x => LowerBeta(Math.Floor(k), n - Math.Floor(k) + 1, x), p, IsBinomial(n, p), max: 1)
                        : double.NaN
            ),
            ["nbinomialp"] = Of(
                (n, k, p) => n > 0 && k >= 0 && p is > 0 and <= 1 ? NegativeBinomial.PMF(n, p, (int)Math.Floor(k)) : double.NaN
            ),
            ["nbinomial"] = Of((n, k, p) => p is > 0 and <= 1 ? LowerBeta(n, Math.Floor(k) + 1, p) : double.NaN),
            ["nbinomialtail"] = Of(
                (n, k, p) =>
                    n > 0 && k >= 0 && p is > 0 and <= 1
                        ? k < 1
                            ? 1
                            : LowerBeta(Math.Floor(k), n, 1 - p)
                        : double.NaN
            ),
            ["poissonp"] = Of((mean, k) => mean > 0 ? Poisson.PMF(mean, (int)Math.Floor(k)) : double.NaN),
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

    private static bool IsBinomial(double n, double p) =>
        n is >= 0 and <= int.MaxValue && n == Math.Floor(n) && p is >= 0 and <= 1;

    private static double LowerF(double m, double n, double f) => f <= 0 ? 0 : LowerBeta(m / 2, n / 2, m * f / (m * f + n));

    /// <summary>(z), (x, sd) or (x, mean, sd).</summary>
    private static double LogNormalDensity(Arguments a)
    {
        var (mean, sd) = (a.Count == 3 ? a[1] : 0, a.Count == 1 ? 1 : a[a.Count - 1]);
        return -Math.Pow((a[0] - mean) / sd, 2) / 2 - Math.Log(sd) - Constants.LogSqrt2Pi;
    }

    /// <summary>Sheppard's integral of the density over the correlation, with rho = sin(angle).</summary>
    private static double Binormal(double h, double k, double rho) =>
        Math.Abs(rho) > 1 ? double.NaN
        : rho == 1 ? Tails.Normal(Math.Min(h, k))
        : rho == -1 ? Math.Max(0, Tails.Normal(h) - Tails.Normal(-k))
        : Math.Max(
            0,
            Tails.Normal(h) * Tails.Normal(k)
                + Integrate.GaussLegendre(
                    angle => Math.Exp(-(h * h + k * k - 2 * h * k * Math.Sin(angle)) / (2 * Math.Pow(Math.Cos(angle), 2))),
                    0,
                    Math.Asin(rho),
                    Math.Abs(rho) < 0.95 ? 32 : 512
                ) / (2 * Math.PI)
        );
}
