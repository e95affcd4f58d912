using MathNet.Numerics;

namespace PanelScript.Estimation;

/// <summary>Counts, with a gamma or a lognormal effect on their mean.</summary>
internal class PoissonFamily(string name, Density density) : Family(name, density)
{
    public PoissonFamily()
        : this("poisson", Density.Of<PoissonDensity>()) { }

    /// <summary>Fractions are allowed, as for a pseudo-likelihood; the caller may want to say that it met some.</summary>
    public override void CheckSupport(string variable, double[] values, int[] rows) =>
        RequireSupport(
            variable,
            values,
            rows,
            y => y >= 0,
            "0 or more",
            "a count cannot be negative; look for codes that mean missing"
        );

    public override Outcome Bind(string variable, double[] values, int[] rows)
    {
        CheckSupport(variable, values, rows);
        RequireVariation(variable, values, rows);
        var logFactorials = Array.ConvertAll(values, y => !Observed.Is(y) || y < 0 ? 0
            : y == Math.Floor(y) && y < 170 ? SpecialFunctions.FactorialLn((int)y)
            : SpecialFunctions.GammaLn(y + 1));
        return new Count(variable, [values, logFactorials], GammaEffect)
        {
            ConstantStart = Math.Log(Observed.Mean(values, rows)),
        };
    }

    private sealed record Count(string Variable, double[][] Data, bool GammaEffect) : Outcome(Variable, Data)
    {
        public override Equation NewEquation(UnitRows rows)
        {
            var equation = new Equation(rows, Data);
            foreach (var dispersion in Parameters)
                equation.Add(dispersion, index: 1);
            return equation;
        }

        /// <summary>A gamma effect has mean 1, and a lognormal one exp(σ²/2).</summary>
        public override Formula? Predict(
            Statistic statistic,
            IReadOnlyList<PredictorTerm> index,
            Quantity deviation,
            PanelFit fit
        ) =>
            statistic.Kind != StatisticKind.Mean
                ? null
                : new(Response.Exponential, GammaEffect ? index : [.. index, new(0, deviation * deviation / 2)]);
    }
}
