using System.Globalization;

namespace PanelScript.Estimation;

/// <summary>A normal outcome: the linear model, or the tobit, in which values at or beyond a limit are censored there.</summary>
internal sealed class NormalFamily : Family
{
    private NormalFamily(string name, Density density, double lower, double upper)
        : base(name, density) => (Lower, Upper) = (lower, upper);

    public static NormalFamily Linear =>
        new("linear", Density.Of<LinearDensity>(), double.NegativeInfinity, double.PositiveInfinity);

    public double Lower { get; }

    public double Upper { get; }

    /// <summary>Limits by row of the data, which take the place of the two above in the likelihood.</summary>
    private (double[] Lower, double[] Upper)? ByRow { get; init; }

    /// <summary>A tobit whose limits differ between rows. Its predictions are those of the latent outcome.</summary>
    public static NormalFamily Tobit(double[] lower, double[] upper) =>
        new("tobit", Density.Of<TobitDensity>(), double.NegativeInfinity, double.PositiveInfinity) { ByRow = (lower, upper) };

    /// <summary>A limit that does not apply is infinite.</summary>
    public static NormalFamily Tobit(double lower, double upper) =>
        lower < upper
            ? new("tobit", Density.Of<TobitDensity>(), lower, upper)
            : throw new EstimationException(
                EstimationException.Contradiction,
                string.Create(CultureInfo.InvariantCulture, $"ll({lower}) must be below ul({upper})")
            );

    public override Outcome Bind(string variable, double[] values, int[] rows)
    {
        RequireVariation(variable, values, rows);
        var data = Density.DataColumns == 1 ? [values] : Censored(values);
        if (data is [_, var sides] && !Array.Exists(rows, row => sides[row] == 0))
        {
            throw new EstimationException(
                EstimationException.NoObservations,
                $"every value of {variable} is censored",
                "check ll() and ul()"
            );
        }
        var summary = Covariate.OfRows(data[0], rows);
        var logVariance = new Parameter(CoefficientName.Scalar("lnsig2e"), Role.Ancillary)
        {
            Start = 2 * Math.Log(summary.Spread),
            IsLogVariance = true,
        };
        return new Normal(variable, data, Lower, Upper)
        {
            Parameters = [logVariance],
            Scale = summary.Spread,
            ConstantStart = summary.Centre,
        };
    }

    /// <summary>The data columns of <see cref="TobitDensity"/>.</summary>
    private double[][] Censored(double[] values)
    {
        var (seen, sides) = (new double[values.Length], new double[values.Length]);
        for (var row = 0; row < values.Length; row++)
        {
            var (lower, upper) = (ByRow?.Lower[row] ?? Lower, ByRow?.Upper[row] ?? Upper);
            (seen[row], sides[row]) =
                values[row] <= lower ? (lower, 1)
                : values[row] >= upper ? (upper, -1)
                : (values[row], 0);
        }
        return [seen, sides];
    }

    private sealed record Normal(string Variable, double[][] Data, double Lower, double Upper) : Outcome(Variable, Data)
    {
        private const double LinearShare = 1.0 / 1000,
            CensoredShare = 1.0 / 25;

        public override Equation NewEquation(UnitRows rows)
        {
            var equation = new Equation(rows, Data);
            equation.Add(Parameters[0], index: 1);
            return equation;
        }

        /// <summary>
        /// In a small group the likelihood often rises as the first period's error vanishes, so that error stops at a small
        /// share of the others'. It stops sooner where it would give a censored unit's posterior a cliff that no rule can follow.
        /// </summary>
        public override Outcome Apart(int[] rows, string equation, int group)
        {
            var apart = base.Apart(rows, equation, group);
            var (first, later, share) = (apart.Parameters[0], Parameters[0], Data.Length == 1 ? LinearShare : CensoredShare);

            // With few uncensored values, the pooled model's error may have vanished already.
            double Usual(double pooled) => pooled > first.Start + (2 * Math.Log(LinearShare)) ? pooled : first.Start;
            first.FloorAfterPooling = theta =>
                Math.Min(Usual(theta[first.Position]), theta[later.Position]) + (2 * Math.Log(share));
            if (Observed.IsConstant(Data[0], rows))
                return apart;

            // A survey's first wave can be on quite another scale.
            var summary = Covariate.OfRows(Data[0], rows);
            first.Start = 2 * Math.Log(summary.Spread);
            return apart with { Scale = summary.Spread, ConstantStart = summary.Centre };
        }

        public override bool IsFittedExactly(int[] rows, Covariate[] regressors)
        {
            if (Data is [_, var sides] && !Array.Exists(rows, row => sides[row] == 0))
                return false;
            Covariate[] columns = [.. regressors, Covariate.OfRows(Data[0], rows)];
            var (products, values) = (new Square(columns.Length), new double[columns.Length]);
            foreach (var row in rows)
            {
                for (var k = 0; k < columns.Length; k++)
                {
                    values[k] = (columns[k].Values[row] - columns[k].Centre) / columns[k].Spread;
                    Estimation.Linear.AddScaled(products.Row(k), values[k], values.AsSpan(0, k + 1));
                }
            }
            return new Ldl(products).Pivots[^1] == 0;
        }

        public override Quantity ErrorVariance(PanelFit fit) => fit[Parameters[0]].Exp();

        public override Formula? Predict(
            Statistic statistic,
            IReadOnlyList<PredictorTerm> index,
            Quantity deviation,
            PanelFit fit
        )
        {
            if (statistic.Kind == StatisticKind.Category)
                return null;
            var (lower, upper) = (statistic.Lower ?? Lower, statistic.Upper ?? Upper);
            if (statistic.Kind != StatisticKind.Between && double.IsInfinity(lower) && double.IsInfinity(upper))
                return new(Response.Identity, index);

            // The effect and the error add up to one normal.
            var spread = (ErrorVariance(fit) + (deviation * deviation)).Sqrt();
            return new(NormalInterval.Response(statistic.Kind, lower, upper, spread.Value), [.. index, new(1, spread)]);
        }
    }
}
