namespace PanelScript.Estimation;

/// <summary>Probit, logit and complementary log-log.</summary>
internal sealed class BinaryFamily(string name, Density density, LatentError error) : Family(name, density)
{
    public static BinaryFamily Probit => new("probit", Density.Of<BinaryDensity<NormalLink>>(), LatentError.Normal);

    public static BinaryFamily Logit => new("logit", Density.Of<BinaryDensity<LogisticLink>>(), LatentError.Logistic);

    public static BinaryFamily Cloglog => new("cloglog", Density.Of<CloglogDensity>(), LatentError.Gumbel);

    public override Density? Autocorrelated =>
        error == LatentError.Normal ? Density.Of<AutocorrelatedDensity<BinaryDensity<NormalLink>>>() : null;

    public override void CheckSupport(string variable, double[] values, int[] rows) =>
        RequireSupport(variable, values, rows, y => y * (y - 1) == 0, "0 or 1", "recode it, or choose another family()");

    public override Outcome Bind(string variable, double[] values, int[] rows)
    {
        CheckSupport(variable, values, rows);
        RequireVariation(variable, values, rows);
        return new Binary(variable, values, Density, error)
        {
            Categories = [0, 1],
            Scale = Math.Sqrt(error.Variance),
            ConstantStart = error.Quantile(Observed.Mean(values, rows)),
        };
    }

    private sealed record Binary(string Variable, double[] Values, Density Density, LatentError Error)
        : Outcome(Variable, [Values])
    {
        public override Quantity ErrorVariance(PanelFit fit) => Error.Variance;

        public override Formula? Predict(
            Statistic statistic,
            IReadOnlyList<PredictorTerm> index,
            Quantity deviation,
            PanelFit fit
        )
        {
            if (statistic.Kind is not (StatisticKind.Mean or StatisticKind.Category))
                return null;
            var probability = new DensityResponse(Density, [statistic.Kind == StatisticKind.Mean ? 1 : statistic.Category]);
            return Error == LatentError.Normal
                ? new(probability, LatentError.Attenuated(index, deviation))
                : Integrated(probability, index, deviation);
        }
    }
}
