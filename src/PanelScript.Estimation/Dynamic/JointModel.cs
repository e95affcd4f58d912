namespace PanelScript.Estimation;

/// <summary>The columns of a model of two binary outcomes on its sample.</summary>
internal sealed record JointDesign(SpellSample Sample, IReadOnlyList<EquationDesign> Equations)
{
    public bool CorrelatedEffects { get; init; } = true;

    public bool CorrelatedErrors { get; init; } = true;

    /// <summary>One for each unit.</summary>
    public double[]? Weights { get; init; }

    public bool FrequencyWeights { get; init; }

    /// <summary>
    /// How many coefficients each group has of its own: each effect's terms, constant and deviation, and their link.
    /// </summary>
    public int OwnTerms => Equations.Sum(part => part.EffectTerms.Count + (part.HasEffect ? 2 : 1)) + (CorrelatedEffects ? 1 : 0);
}

/// <summary>Two dynamic probits with correlated effects and correlated errors (Wooldridge 2002, section 7).</summary>
internal sealed class JointModel
{
    private readonly JointDesign design;

    public JointModel(JointDesign design)
    {
        this.design = design;
        var sample = design.Sample;
        Parts =
        [
            .. design.Equations.Select(part => new PairedEquation(
                part,
                BinaryFamily.Probit,
                sample.Modelled,
                sample.Groups,
                $"_{part.Variable.Name}"
            )),
        ];
        Factors = [.. Parts[0].Deviations.Zip(Parts[1].Deviations, (a, b) => EffectFactor.Of([a, b], !design.CorrelatedEffects))];
        ErrorAngle = design.CorrelatedErrors
            ? new(CoefficientName.Scalar("athrho"), Role.Ancillary) { Limit = BivariateProbitDensity.LargestAngle }
            : null;
    }

    public IReadOnlyList<PairedEquation> Parts { get; }

    /// <summary>One for each group, or none if there are no effects.</summary>
    public IReadOnlyList<EffectFactor> Factors { get; }

    /// <summary>The inverse hyperbolic tangent of the errors' correlation; null if they are independent.</summary>
    public Parameter? ErrorAngle { get; }

    public PanelModel Build()
    {
        Group Of(SampleGroup members, int j)
        {
            var equation = new Equation(design.Sample.Modelled, [.. design.Equations.Select(part => part.Variable.Values)]);
            for (var index = 0; index < Parts.Count; index++)
            {
                Parts[index].AddTo(equation, index, j);
                Factors.ElementAtOrDefault(j)?.AddTo(equation, index, index);
            }
            if (ErrorAngle is not null)
                equation.Add(ErrorAngle, index: Parts.Count);
            return new($"group {j + 1}", members.Units) { Equations = { equation } };
        }
        Parameter?[] parameters =
        [
            .. Parts.SelectMany(part => part.Parameters),
            .. Factors.SelectMany(factor => factor.Links),
            ErrorAngle,
        ];
        return new(new BivariateProbitDensity(), [.. design.Sample.Groups.Select(Of)], parameters.OfType<Parameter>())
        {
            Weights = design.Weights,
            FrequencyWeights = design.FrequencyWeights,
        };
    }

    public PanelFit Fit(FitOptions options)
    {
        foreach (var part in Parts)
            part.StartFromOwnFit(design.Weights, options.Machine);
        return PanelFit.Of(Build(), options with { KeepsStarts = true, Settles = true });
    }

    /// <summary>
    /// Normal effects only widen the errors and move their correlation. This gives the terms of the density's three indexes once
    /// one group's effects are integrated out, or with them at 0 if the group is null.
    /// </summary>
    public List<PredictorTerm> Integrated(IEnumerable<PredictorTerm> terms, int? group, PanelFit fit)
    {
        Quantity Covariance(int a, int b) => group is { } j && Factors.Count > 0 ? Factors[j].Covariance(fit, a, b) : 0;
        Quantity[] spreads = [(1 + Covariance(0, 0)).Sqrt(), (1 + Covariance(1, 1)).Sqrt()];
        var correlation = (Covariance(1, 0) + (ErrorAngle is null ? 0 : fit[ErrorAngle].Tanh())) / (spreads[0] * spreads[1]);
        return
        [
            .. terms.Select(term => term with { Coefficient = term.Coefficient / spreads[term.Index] }),
            new(2, ((1 + correlation) / (1 - correlation)).Log() / 2),
        ];
    }
}
