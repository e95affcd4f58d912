namespace PanelScript.Estimation;

/// <summary>
/// An unordered outcome: one equation for each category, all with the same regressors, and that of the base held at 0.
/// </summary>
internal sealed record MultinomialLogit(
    double[] Values,
    double[] Categories,
    string[] Equations,
    int Base,
    IndexDesign Design,
    WeightedUnits Units
)
{
    /// <summary>Null for the pooled model.</summary>
    public NormalEffects? Effects { get; init; }

    /// <summary>Fixed effects, removed by conditioning on how often a unit has each outcome (Chamberlain 1980).</summary>
    public (ConditionalLikelihood Likelihood, LikelihoodFit Fit) FitConditionally(FitOptions options)
    {
        var chosen = Array.ConvertAll(Values, value =>
            (double)MultinomialFamily.IndexOf(Math.Max(0, Array.BinarySearch(Categories, value)), Base)
        );
        var likelihood = new ConditionalLikelihood(ConditionalDensities.Multinomial, chosen, Design, Units)
        {
            Equations = [.. Equations.Where((_, k) => k != Base)],
        };
        var fit = likelihood.Fit(options);
        var before = Base * Design.Columns.Count;
        return (
            likelihood,
            fit with
            {
                Coefficients = [.. fit.Coefficients.Take(before), .. BaseEquation(), .. fit.Coefficients.Skip(before)],
            }
        );
    }

    public LikelihoodFit Fit(FitOptions options)
    {
        int IndexOf(int category) => MultinomialFamily.IndexOf(category, Base);
        var rows = Units.Rows.Rows;
        var (chosen, counts) = (new double[Values.Length], new double[Categories.Length]);
        foreach (var row in rows)
        {
            var category = Array.BinarySearch(Categories, Values[row]);
            chosen[row] = IndexOf(category);
            counts[category]++;
        }
        var equation = new Equation(Units.Rows, [chosen]);
        var indexes = new IndexParameters?[Categories.Length];
        foreach (var category in Enumerable.Range(0, Categories.Length).Where(category => category != Base))
        {
            var start = Math.Log(counts[category] / counts[Base]);
            (indexes[category] = new(Design with { Equation = Equations[category] }, rows, constantStart: start)).AddTo(
                equation,
                IndexOf(category)
            );
        }
        var reportEffects = Effects?.AddTo(equation, Math.Sqrt(LatentError.Logistic.Variance));
        var fit = PanelFit.Of(Units.Model(new MultinomialDensity(Categories.Length - 1), [equation]), options);
        return LikelihoodFit.Of(
            fit,
            indexes.SelectMany(index => index?.Report(fit) ?? BaseEquation()).Concat(reportEffects?.Invoke(fit) ?? [])
        );
    }

    private IEnumerable<Reported> BaseEquation() =>
        Design
            .Columns.Select(column => column.Regressor.NameWhen(omitted: true))
            .Concat(Design.HasConstant ? ["o._cons"] : [])
            .Select(name => new Reported(new(Equations[Base], name), 0, Status.Base));
}
