namespace PanelScript.Commands.Dynamic;

internal enum InitialCondition
{
    Wooldridge,
    Heckman,
    Exogenous,
}

/// <summary>A dynamic model as it was asked for. Other commands translate into it, and estat varies it to fit again.</summary>
internal sealed record XtunbalRequest(
    Variable Outcome,
    IReadOnlyList<Term> Regressors,
    FamilyChoice Family,
    SampleRequest Sample,
    EffectRequest Effect
)
{
    public InitialCondition InitialCondition { get; init; }

    public Sharing Sharing { get; init; }

    /// <summary>Variables besides the outcome whose lags are states.</summary>
    public IReadOnlyList<Variable> StateVariables { get; init; } = [];

    /// <summary>What leaving the panel depends on besides the effect; null if leaving is not modelled.</summary>
    public IReadOnlyList<Term>? Attrition { get; init; }

    public RicherRequest Richer { get; init; } = new();

    /// <summary>Heckman's method was not typed, but follows from errors(ar1) if the model turns out to have a lag.</summary>
    public bool HeckmanIsImplied { get; init; }

    public Method Method { get; init; }

    public Integration Integration { get; init; } = new();

    public int MostIterations { get; init; } = Newton.DefaultIterations;

    /// <summary>The text of from().</summary>
    public string? From { get; init; }

    /// <summary>
    /// Terms of the effect that no variable holds; they are by unit, so the sample must be one that was fitted before.
    /// </summary>
    public IReadOnlyList<EffectTerm> ComputedTerms { get; init; } = [];

    /// <summary>
    /// Further regressors, by row of the data, that a check adds. They get no unit mean, and are 0 in unseen periods.
    /// </summary>
    public IReadOnlyList<NamedColumn> Probes { get; init; } = [];

    public bool WantsRowScores { get; init; }

    public bool IsHeckman => InitialCondition == InitialCondition.Heckman;

    public XtunbalRequest WithGaps(GapRule rule) =>
        this with
        {
            Sample = Sample with
            {
                Rules = Sample.Rules with { Gaps = rule, Balance = Balance.None },
                SplitsIfNeeded = false,
                InsistsOnVce = false,
            },
        };

    /// <summary>The same request on the variables that now have these names, without its starting values.</summary>
    public XtunbalRequest On(Dataset data)
    {
        List<Term> Again(IEnumerable<Term> terms) =>
            [
                .. terms.Select(term => new Term([
                    .. term.Factors.Select(f => f with { Series = f.Series with { Variable = data[f.Series.Variable.Name] } }),
                ])),
            ];
        return this with
        {
            Outcome = data[Outcome.Name],
            Regressors = Again(Regressors),
            Family = Family with { Inputs = Again(Family.Inputs) },
            Effect = new(
                Effect.Means is null ? null : Again(Effect.Means),
                Again(Effect.History),
                Again(Effect.Initial),
                Again(Effect.Constants)
            ),
            StateVariables = [.. StateVariables.Select(variable => data[variable.Name])],
            Attrition = Attrition is null ? null : Again(Attrition),
            Richer = Richer with { Slopes = Again(Richer.Slopes) },
            From = null,
        };
    }
}
