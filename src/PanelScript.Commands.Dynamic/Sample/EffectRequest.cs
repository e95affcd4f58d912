namespace PanelScript.Commands.Dynamic;

/// <summary>
/// The terms that a user asked to have in the unit effect. Null <paramref name="Means"/> asks for the default ones.
/// </summary>
internal sealed record EffectRequest(
    IReadOnlyList<Term>? Means,
    IReadOnlyList<Term> History,
    IReadOnlyList<Term> Initial,
    IReadOnlyList<Term> Constants
)
{
    /// <summary>
    /// The mean of a trend such as age tells when the unit leaves. Where leaving is explained, its first value stands in.
    /// </summary>
    public bool AvoidsTrends { get; init; }

    /// <summary>The terms that every modelled row must have.</summary>
    public IEnumerable<Term> EveryPeriod => [.. Means ?? [], .. History, .. Constants];

    /// <summary>With two equations, a listed term goes to those that have it as a regressor, or to both if neither has.</summary>
    public EffectRequest For(List<Term> own, List<Term> other)
    {
        static bool Has(List<Term> terms, Term term) => terms.Exists(known => known.Name == term.Name);
        List<Term> Mine(IEnumerable<Term> terms) => [.. terms.Where(term => Has(own, term) || !Has(other, term))];
        return new(Means is null ? null : Mine(Means), Mine(History), Mine(Initial), []);
    }

    /// <summary>A mean of the outcome's lag would bring future outcomes into the effect, and bias everything.</summary>
    public void RefuseStates(States states)
    {
        var isState = (Term term) =>
            states.Involve(term) || term.Factors.Any(factor => states.Sources.Contains(factor.Series.Variable));
        if (EveryPeriod.Concat(Initial).FirstOrDefault(isState) is { } state)
            throw Errors.Invalid(
                $"{state.Name} is a function of the outcome, and cannot be a term of the unit effect",
                "ic() deals with the initial outcome"
            );
    }

    /// <summary>
    /// Means and histories over <paramref name="rows"/>, first-period values, and the terms that are constant already.
    /// </summary>
    public List<EffectTerm> Terms(
        IEnumerable<Regressor> regressors,
        States states,
        SpellSample sample,
        UnitRows rows,
        ModelData data,
        bool oneEffect
    )
    {
        var history = FactorExpansion.Estimated(History, data, rows.Rows);
        if (history.Count > 0)
            RequireSameSpells(sample, oneEffect);
        var patterns = new Dictionary<string, (bool Varies, bool OfPeriod)>();
        (bool Varies, bool OfPeriod) PatternOf(Factor factor) =>
            patterns.TryGetValue(factor.Series, out var known) ? known
            : patterns[factor.Series] = (
                EffectTerm.VariesWithinUnits(data.Values(factor.Series), rows),
                EffectTerm.DependsOnPeriodAlone(data.Values(factor.Series), rows.Rows, sample.Panel.Time)
            );

        // What is true of a factor holds for all its indicators, which then need not be made.
        bool MayHaveMean(Regressor regressor) =>
            regressor.Factors is [{ Level: null }]
            || (
                regressor.Factors.Any(factor => PatternOf(factor).Varies)
                && !regressor.Factors.All(factor => PatternOf(factor).OfPeriod)
            );
        var averaged = Means is not null
            ? FactorExpansion.Estimated(Means, data, rows.Rows)
            : regressors.Where(regressor =>
                !regressor.IsBase
                && !states.Involve(regressor)
                && MayHaveMean(regressor)
                && HasMean(data.Values(regressor), rows, sample.Panel)
            );
        var distinct = averaged
            .DistinctBy(regressor => regressor.Name)
            .ExceptBy(history.Select(x => x.Name), x => x.Name)
            .ToList();
        var first = Initial.Count == 0 ? [] : sample.Spells.Slice(0, 1).Rows;
        return
        [
            .. data.Machine.Map(distinct, rows.Rows.Length, regressor =>
                AvoidsTrends && Means is null && EffectTerm.Trends(data.Values(regressor), sample.Spells)
                    ? new(
                        $"{regressor.Name}_1",
                        sample.InPeriod(data.Values(regressor), sample.InitialPeriods),
                        EffectTermKind.Regressor
                    )
                    : EffectTerm.Mean(regressor.Name, data.Values(regressor), rows)
            ),
            .. history.SelectMany(regressor =>
                EffectTerm.History(regressor.Name, data.Values(regressor), rows, sample.Panel.Time)
            ),
            .. FactorExpansion
                .Estimated(Initial, data, first)
                .Select(regressor => new EffectTerm(
                    $"{regressor.Name}_0",
                    sample.InPeriod(data.Values(regressor), 0),
                    EffectTermKind.Regressor
                )),
            .. FactorExpansion
                .Estimated(Constants, data, rows.Rows)
                .Select(regressor => new EffectTerm(
                    regressor.Name,
                    new UnitVariable($"eta({regressor.Name})", data.Values(regressor)).ByUnit(rows, sample.Panel.Ids),
                    EffectTermKind.Other
                )),
        ];
    }

    public static bool HasMean(double[] values, UnitRows rows, Panel panel) =>
        EffectTerm.VariesWithinUnits(values, rows) && !EffectTerm.DependsOnPeriodAlone(values, rows.Rows, panel.Time);

    private static void RequireSameSpells(SpellSample sample, bool oneEffect)
    {
        var groups = sample.Groups;
        var mixed = groups
            .ToList()
            .FindIndex(group =>
                !group.SameSpells || (oneEffect && (group.First, group.Last) != (groups[0].First, groups[0].Last))
            );
        if (mixed >= 0)
            throw Errors.Invalid(
                $"history() needs the same periods for all units that share an effect, and those of group {mixed + 1} differ",
                "use by(subpanel), or means()"
            );
    }
}
