namespace PanelScript.Commands.Dynamic;

/// <summary>Some variables as instruments, in the way that one option asks for.</summary>
internal sealed record InstrumentSet(IReadOnlyList<Term> Terms, params IReadOnlyList<InstrumentUse> Uses)
{
    /// <summary>The option as typed, which names the set's incremental test.</summary>
    public string Label { get; init; } = "";

    public bool IsGmmStyle { get; init; }

    public bool IsCollapsed { get; init; }

    /// <summary>A row that lacks one of them is left out. Otherwise a missing value is 0.</summary>
    public bool IsRequired { get; init; }

    public static InstrumentSet Gmm(IReadOnlyList<Term> terms, InstrumentUse use) => new(terms, use) { IsGmmStyle = true };

    public static InstrumentSet Standard(IReadOnlyList<Term> terms, params IReadOnlyList<InstrumentUse> uses) =>
        new(terms, uses) { IsRequired = true };
}

/// <summary>What one of the GMM commands asks of the one estimator.</summary>
internal sealed record GmmRequest(Series Outcome, List<Term> Terms, List<InstrumentSet> Instruments)
{
    /// <summary>The equation from which the unit effect is removed.</summary>
    public Transform Transform { get; init; } = Transform.Difference;

    /// <summary>The equation whose rows are e(N) and e(sample).</summary>
    public required Transform Counted { get; init; }

    public bool HasConstant { get; init; }

    /// <summary>Those of the terms that are differences already.</summary>
    public List<Term> Differenced { get; init; } = [];

    public FirstStepErrors Errors { get; init; } = FirstStepErrors.WithinEquations;

    public int Steps { get; init; } = 1;

    public bool NeedsChange { get; init; }

    public bool IsSmall { get; init; }

    /// <summary>The equation whose residuals give σ², if it is not the transformed one.</summary>
    public Transform? VarianceEquation { get; init; }

    /// <summary>
    /// The number of residuals that σ² is averaged over, given that equation's rows, e(N) and the coefficients.
    /// </summary>
    public Func<int, int, int, double> VarianceRows { get; init; } = (rows, _, _) => rows;

    /// <summary>
    /// The deviation of period t is taken to stand in period t + 1, so that lags mean what they do in differences.
    /// </summary>
    public bool DatesDeviationsLate { get; init; }

    public static Term TermOf(Series series) => new([new(series, FactorOperator.None)]);

    /// <summary>Lags of some terms, those of each term together.</summary>
    public static List<Term> Lags(IEnumerable<Term> terms, int first, int last) =>
        [
            .. terms.SelectMany(
                _ => Enumerable.Range(first, last - first + 1),
                (term, lag) =>
                    new Term([
                        .. term.Factors.Select(factor =>
                            factor with
                            {
                                Series = factor.Series with { Time = factor.Series.Time.Then(new(lag)) },
                            }
                        ),
                    ])
            ),
        ];

    /// <summary>A use with its lags counted from the period whose values the equation's row begins with.</summary>
    public InstrumentUse Dated(InstrumentUse use) =>
        DatesDeviationsLate && use.Equation == Transform.ForwardDeviation && use.Form != Transform.ForwardDeviation
            ? use with
            {
                FirstLag = use.FirstLag - 1,
                LastLag = use.LastLag - 1,
            }
            : use;
}
