namespace PanelScript.Estimation;

/// <summary>
/// What every maximum-likelihood estimator returns: its coefficients as e(b) lists them, and how the search went.
/// </summary>
internal sealed record LikelihoodFit(
    IReadOnlyList<Reported> Coefficients,
    Square Covariance,
    double LogLikelihood,
    bool Converged
)
{
    /// <summary>The log likelihood after each iteration.</summary>
    public IReadOnlyList<double> Path { get; init; } = [];

    public double? Clusters { get; init; }

    public IntegrationReport? Integration { get; init; }

    public static LikelihoodFit Of(PanelFit fit, IEnumerable<Reported> coefficients) =>
        new([.. coefficients], fit.Covariance, fit.LogLikelihood, fit.Converged)
        {
            Path = fit.Path,
            Clusters = fit.Clusters,
            Integration = fit.Integration,
        };
}

/// <summary>The independent units of a likelihood, with one weight each. In a cross-section each row is a unit.</summary>
internal sealed record WeightedUnits(UnitRows Rows, double[]? Weights = null, bool Frequencies = false)
{
    /// <summary>A model in which all units share all parameters.</summary>
    public PanelModel Model(Density density, IReadOnlyList<Equation> equations, Parameter? shape = null, bool gammaEffect = false)
    {
        var group = new Group("the sample", Data.Rows.All(Rows.Units)) { Shape = shape };
        group.Equations.AddRange(equations);
        var coefficients = equations.SelectMany(equation => equation.Terms).Select(term => term.Coefficient);
        var parameters = coefficients.SelectMany(coefficient => new[] { coefficient.Parameter, coefficient.Times }).Append(shape);
        return new(density, [group], parameters.OfType<Parameter>().Distinct())
        {
            Weights = Weights,
            FrequencyWeights = Frequencies,
            GammaEffect = gammaEffect,
        };
    }
}
