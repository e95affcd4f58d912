namespace PanelScript.Commands.Data;

/// <summary>An estimate with its standard error and interval. Tail is the chance outside each end: 0.025 for 95%.</summary>
internal sealed record ConfidenceInterval(double Estimate, double Error, double Lower, double Upper)
{
    public static ConfidenceInterval OfMean(WeightedSample sample, double tail) =>
        sample.N < 2
            ? new(sample.Mean, double.NaN, double.NaN, double.NaN)
            : Around(sample.Mean, sample.StandardErrorOfMean, Tails.InverseUpperT(sample.N - 1, tail));

    /// <summary>For normal data.</summary>
    public static ConfidenceInterval OfVariance(WeightedSample sample, double tail)
    {
        if (sample.N < 2)
            return new(double.NaN, double.NaN, double.NaN, double.NaN);
        var (shape, half) = ((sample.N - 1) / 2, sample.Variance * (sample.N - 1) / 2);
        return new(sample.Variance, double.NaN, half / GammaQuantile(shape, 1 - tail), half / GammaQuantile(shape, tail));
    }

    /// <summary>Garwood's exact interval.</summary>
    public static ConfidenceInterval OfRate(double events, double exposure, double tail) =>
        new(
            events / exposure,
            Math.Sqrt(events) / exposure,
            events == 0 ? 0 : GammaQuantile(events, tail) / exposure,
            GammaQuantile(events + 1, 1 - tail) / exposure
        );

    /// <summary>The methods are compared by Brown, Cai and DasGupta (2001); exact is Clopper and Pearson's.</summary>
    public static ConfidenceInterval OfProportion(double successes, double n, double tail, string method)
    {
        var (p, z, failures) = (successes / n, -Tails.InverseNormal(tail), n - successes);
        var (error, padded) = (Math.Sqrt(p * (1 - p) / n), n + (z * z));
        var centre = (successes + (z * z / 2)) / padded;
        var (_, _, lower, upper) = method switch
        {
            "wald" => Around(p, error, z),
            "wilson" => Around(centre, Math.Sqrt((n * p * (1 - p)) + (z * z / 4)) / padded, z),
            "agresti" => Around(centre, Math.Sqrt(centre * (1 - centre) / padded), z),
            "jeffreys" => Between(0.5, 0.5),
            _ => Between(0, 1),
        };
        return new(p, error, Math.Max(0, lower), Math.Min(1, upper));

        ConfidenceInterval Between(double own, double other) =>
            new(
                p,
                error,
                successes == 0 ? 0 : BetaQuantile(successes + own, failures + other, tail),
                failures == 0 ? 1 : 1 - BetaQuantile(failures + own, successes + other, tail)
            );
    }

    public static ConfidenceInterval Around(double estimate, double error, double critical) =>
        new(estimate, error, estimate - (critical * error), estimate + (critical * error));

    private static double GammaQuantile(double shape, double p) => Tails.Solve(x => Tails.LowerGamma(shape, x), p, valid: true);

    private static double BetaQuantile(double a, double b, double p) =>
        Tails.Solve(x => Tails.LowerBeta(a, b, x), p, valid: true, max: 1);
}
