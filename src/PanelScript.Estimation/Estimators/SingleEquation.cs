namespace PanelScript.Estimation;

/// <summary>One outcome with one index, pooled or with a random intercept: probit, xtlogit, tobit, nbreg and their kin.</summary>
internal sealed record SingleEquation(Family Family, string Variable, double[] Values, IndexDesign Design, WeightedUnits Units)
{
    /// <summary>The name under which the effect's standard deviation is reported, after the family's own parameters.</summary>
    public const string Deviation = "sigma_u";

    /// <summary>Each unit has a normal effect in its index, or a gamma one on its mean where the family says so.</summary>
    public bool HasEffect { get; init; }

    /// <summary>Random slopes, with or without an intercept, in place of that one effect.</summary>
    public NormalEffects? Slopes { get; init; }

    public LikelihoodFit Fit(FitOptions options)
    {
        var rows = Units.Rows.Rows;
        var outcome = Family.Bind(Variable, Values, rows);
        var equation = outcome.NewEquation(Units.Rows);
        var index = IndexParameters.For(outcome, Design, rows);
        index.AddTo(equation);

        var deviation = HasEffect ? outcome.Deviation(CoefficientName.Scalar(Deviation)) : null;
        var isGamma = HasEffect && Family.GammaEffect;
        if (deviation is not null && !isGamma)
            equation.Add(deviation, effect: 1);
        var shape = isGamma || options.Integration.Placement == Placement.MeanVariance ? deviation : null;
        var reportSlopes = Slopes?.AddTo(equation, outcome.Scale);
        var fit = PanelFit.Of(Units.Model(Family.Density, [equation], shape, isGamma), options);

        List<Reported> coefficients =
        [
            .. index.Report(fit),
            .. outcome.Parameters.Select(fit.Report),
            .. reportSlopes?.Invoke(fit) ?? [],
        ];
        if (deviation is not null)
            coefficients.Add(fit.Report(deviation) with { Quantity = fit[deviation].Abs() });
        return LikelihoodFit.Of(fit, coefficients);
    }

    /// <summary>
    /// Each unit's posterior mean effect, in a model whose index is all offset. One point at the mode gives the mode.
    /// </summary>
    /// <param name="ancillary">The values of the family's own parameters, such as cut points.</param>
    public double[] PosteriorMeans(double deviation, IEnumerable<double> ancillary, Rule rule, Machine machine)
    {
        var outcome = Family.Bind(Variable, Values, Units.Rows.Rows);
        var equation = outcome.NewEquation(Units.Rows);
        equation.AddOffset(Design.Offset!);
        equation.Add(outcome.Deviation(CoefficientName.Scalar(Deviation)), effect: 1);
        using var memory = new PackMemory();
        var likelihood = PanelLikelihood.Of(Units.Model(Family.Density, [equation]), machine, memory);
        var theta = Enumerable.Repeat(deviation, outcome.Parameters.Count + 1).ToArray();
        foreach (var (parameter, value) in outcome.Parameters.Zip(ancillary))
            theta[parameter.Position] = value;
        likelihood.At(theta, likelihood.Everywhere(rule));
        return Array.ConvertAll(likelihood.PosteriorMeans, z => deviation * z);
    }
}
