namespace PanelScript.Estimation;

/// <summary>One group's unit effect η = mean + σz, and the parameters of its initial periods' equations.</summary>
/// <param name="Deviation">Where there are several effects, the loading on this one's own standard normal.</param>
internal sealed record GroupEffect(EffectMean Mean, Parameter Deviation, List<Parameter> Initial)
{
    /// <summary>Those of <see cref="Initial"/> whose period is not modelled, since its outcome would be fitted exactly.</summary>
    public List<Parameter> Unused { get; } = [];

    /// <summary>
    /// Adds a loading times η to another equation, but for η's constant, which that equation's intercept absorbs.
    /// </summary>
    public void AddLoaded(Equation equation, Parameter loading)
    {
        equation.Terms.AddRange(Mean.Slopes.Select(slope => new IndexTerm(0, slope.Column, new(slope.Parameter, loading))));
        equation.Terms.Add(new(0, null, new(Deviation, loading), Effect: 1));
        equation.Absorbed = new(Mean.Constant, loading);
    }
}

/// <summary>An index of a dynamic model. Only a multinomial outcome has more than one.</summary>
/// <param name="Slopes">One for each of the design's regressors.</param>
/// <param name="Effects">One for each group.</param>
internal sealed record DynamicIndex(string Equation, IReadOnlyList<Parameter> Slopes, IReadOnlyList<GroupEffect> Effects)
{
    public static DynamicIndex Of(DynamicDesign design, Outcome outcome, int index, Covariate[] columns)
    {
        var (equation, start) = outcome.Equations[index];
        var (prefix, allShared) = (design.Indexes == 1 ? "" : $"{equation}_", design.Sharing == Sharing.Everything);
        outcome = outcome with { ConstantStart = start };
        Parameter Deviation(string owner, int group) =>
            outcome.Deviation(new(owner, design.Family.GammaEffect ? "lnalpha" : "lnsig2u"), group);
        var shared = EffectMean.Of(
            design.EffectTerms.Where(term => allShared || term.IsShared),
            Data.Rows.All(design.Sample.Units),
            outcome,
            $"{prefix}eta1",
            Parameter.Common,
            allShared && outcome.HasConstant
        );
        var sharedDeviation =
            design.Sharing == Sharing.Nothing
                ? null
                : Deviation(allShared || design.Indexes > 1 ? $"{prefix}eta1" : CoefficientName.Scalars, Parameter.Common);
        GroupEffect EffectOf(SampleGroup group, int j)
        {
            var name = $"{prefix}eta{j + 1}";
            var own = allShared
                ? null
                : EffectMean.Of(
                    design.EffectTerms.Where(term => !term.IsShared),
                    group.Units,
                    outcome,
                    name,
                    j,
                    outcome.HasConstant || j > 0
                );
            var mean = own is null ? shared : own with { Slopes = [.. own.Slopes, .. shared.Slopes] };

            // Cut points already reproduce the shares, so the other groups' constants start level with the first's.
            if (!outcome.HasConstant)
                mean.Constant?.Start = 0;
            return new(mean, sharedDeviation ?? Deviation(name, j), []);
        }
        return new(
            equation,
            [.. design.Regressors.Select((regressor, k) => outcome.Slope(new(equation, regressor.Name), columns[k]))],
            [.. design.Sample.Groups.Select(EffectOf)]
        );
    }
}
