namespace PanelScript.Estimation;

/// <summary>Ordered probit and logit.</summary>
internal sealed class OrderedFamily(string name, Density density, LatentError error) : Family(name, density)
{
    public const int MostCategories = 100;

    public static OrderedFamily Probit => new("oprobit", Density.Of<OrderedProbitDensity>(), LatentError.Normal);

    public static OrderedFamily Logit => new("ologit", Density.Of<OrderedLogitDensity>(), LatentError.Logistic);

    public override Density? Autocorrelated =>
        error == LatentError.Normal ? Density.Of<AutocorrelatedDensity<OrderedProbitDensity>>() : null;

    public override Outcome Bind(string variable, double[] values, int[] rows)
    {
        RequireVariation(variable, values, rows);
        var categories = Observed.Levels(values, rows);
        if (categories.Length > MostCategories)
        {
            throw new EstimationException(
                EstimationException.BadData,
                $"{variable} takes {categories.Length} values, and an ordered outcome may have at most {MostCategories}",
                "group its values, or use family(linear)"
            );
        }
        return Ordered.Of(variable, values, categories, Density, error).WithCuts(rows, CoefficientName.Scalars, Parameter.Common);
    }

    /// <summary>
    /// For each cut point, <paramref name="OnIndex"/> and <paramref name="OnWidth"/> say how it enters the density's two indexes.
    /// </summary>
    private sealed record Ordered(
        string Variable,
        double[] Values,
        double[] Position,
        Covariate[] OnIndex,
        Covariate[] OnWidth,
        Density Density,
        LatentError Error
    ) : Outcome(Variable, [Position])
    {
        public override bool HasConstant => false;

        public override IReadOnlyList<Statistic> DefaultStatistics =>
            [.. Enumerable.Range(0, Categories.Count).Select(category => new Statistic(StatisticKind.Category, category))];

        public static Ordered Of(string variable, double[] values, double[] categories, Density density, LatentError error)
        {
            // A first period may show one category only. One cut point then runs off to infinity, as a constant would.
            var last = Math.Max(1, categories.Length - 1);
            var position = new double[values.Length];
            double[][] Columns(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[values.Length])];
            var (onIndex, onWidth) = (Columns(last), Columns(last > 1 ? last : 0));
            for (var row = 0; row < values.Length; row++)
            {
                var category = Array.BinarySearch(categories, values[row]);
                if (category < 0)
                    continue;
                position[row] = Place(category, last);
                onIndex[Math.Max(0, category - 1)][row] = -1;
                if (position[row] == 0)
                    (onWidth[category][row], onWidth[category - 1][row]) = (1, -1);
            }
            Covariate[] Raw(double[][] columns) => Array.ConvertAll(columns, column => new Covariate(column));
            return new(variable, values, position, Raw(onIndex), Raw(onWidth), density, error)
            {
                Categories = categories,
                Scale = Math.Sqrt(error.Variance),
            };
        }

        /// <summary>Cut points that start where they reproduce the categories' shares.</summary>
        public Ordered WithCuts(int[] rows, string equation, int group)
        {
            var counts = new double[Categories.Count];
            double[] categories = [.. Categories];
            foreach (var row in rows)
                counts[Array.BinarySearch(categories, Values[row])]++;
            Parameter Cut(int cut) =>
                new(new(equation, $"cut{cut + 1}"), Role.Intercept, group)
                {
                    Start = Error.Quantile(counts.Take(cut + 1).Sum() / (rows.Length + 0.5)),
                    Scale = Scale,
                };
            return this with { Parameters = [.. Enumerable.Range(0, OnIndex.Length).Select(Cut)] };
        }

        public override Equation NewEquation(UnitRows rows)
        {
            var equation = new Equation(rows, Data) { Cuts = Parameters };
            for (var cut = 0; cut < OnIndex.Length; cut++)
                equation.Add(Parameters[cut], OnIndex[cut]);
            for (var cut = 0; cut < OnWidth.Length; cut++)
                equation.Add(Parameters[cut], OnWidth[cut], index: 1);
            return equation;
        }

        /// <summary>It has cut points only between the categories that these rows show.</summary>
        public override Outcome Apart(int[] rows, string equation, int group)
        {
            var categories = Observed.Levels(Values, rows);
            return (categories.SequenceEqual(Categories) ? this : Of(Variable, Values, categories, Density, Error)).WithCuts(
                rows,
                equation,
                group
            );
        }

        public override Quantity ErrorVariance(PanelFit fit) => Error.Variance;

        public override Formula? Predict(
            Statistic statistic,
            IReadOnlyList<PredictorTerm> index,
            Quantity deviation,
            PanelFit fit
        )
        {
            if (statistic.Kind != StatisticKind.Category)
                return null;
            var (category, place) = (statistic.Category, Place(statistic.Category, Parameters.Count));
            var below = fit[Parameters[Math.Max(0, category - 1)]];
            PredictorTerm[] terms = [.. index, new(0, 0 - below), new(1, place == 0 ? fit[Parameters[category]] - below : 0)];
            var probability = new DensityResponse(Density, [place]);
            return Error == LatentError.Normal
                ? new(probability, LatentError.Attenuated(terms, deviation))
                : Integrated(probability, terms, deviation);
        }

        private static int Place(int category, int last) =>
            category == 0 ? -1
            : category == last ? 1
            : 0;
    }
}
