namespace PanelScript.Estimation;

/// <summary>A term of one group's unit effect, with its coefficient.</summary>
internal sealed record EffectSlope(EffectTerm Term, Covariate Column, Parameter Parameter);

/// <summary>The mean of one group's unit effect: a constant, unless cut points stand for it, and its terms.</summary>
internal sealed record EffectMean(Parameter? Constant, IReadOnlyList<EffectSlope> Slopes)
{
    public IEnumerable<Parameter> Parameters => Slopes.Select(slope => slope.Parameter).Append(Constant).OfType<Parameter>();

    /// <summary>The terms that these units have, with parameters owned by <paramref name="group"/>.</summary>
    public static EffectMean Of(
        IEnumerable<EffectTerm> terms,
        int[] units,
        Outcome outcome,
        string equation,
        int group,
        bool hasConstant
    )
    {
        var slopes = terms
            .Where(term => !double.IsNaN(term.Values[units[0]]))
            .Select(term =>
            {
                var column = Covariate.OfUnits(term.Values, units);
                return new EffectSlope(term, column, outcome.Slope(new(equation, term.Name), column, Role.EffectTerm, group));
            });
        return new(hasConstant ? outcome.Constant(equation, group) : null, [.. slopes]);
    }

    public void AddTo(Equation equation, int index = 0)
    {
        if (Constant is not null)
            equation.Add(Constant, index: index);
        foreach (var slope in Slopes)
            equation.Add(slope.Parameter, slope.Column, index);
    }

    /// <summary>Its part of a prediction, for rows whose units are given.</summary>
    public IEnumerable<PredictorTerm> Predicting(PanelFit fit, int[] unitOfRow, int index = 0) =>
        Slopes
            .Select(slope => new PredictorTerm(index, fit[slope.Parameter], Fixed: slope.Term.Values) { UnitOfRow = unitOfRow })
            .Concat(Constant is null ? [] : [new(index, fit[Constant])]);
}
