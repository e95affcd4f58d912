namespace PanelScript.Commands.Dynamic;

/// <summary>What was asked for beyond one normal effect and independent errors.</summary>
internal sealed record RicherRequest
{
    private const int MostSlopes = NormalLaw.MostEffects - 1;

    public static readonly Option<Varlist> SlopesOption = Option.Varlist(
        "SLOPes",
        "give one or two regressors normal random coefficients"
    );
    private static readonly Option<string> Covariance = Option.Choice(
        "COVariance",
        "of the random slopes and the effect, or of a multinomial outcome's effects",
        "UNstructured",
        "INDependent"
    );
    private static readonly Option<string?> MassOption = Option.Text(
        "MASSpoints",
        "a discrete effect with this many points, or as many as BIC chooses",
        "#|auto"
    );
    private static readonly Option<string> ErrorsOption = Option.Choice(
        "ERRors",
        "independent, or a stationary AR(1)",
        "iid",
        "ar1"
    );

    public static Option[] Options => [SlopesOption, Covariance, MassOption, ErrorsOption];

    public IReadOnlyList<Term> Slopes { get; init; } = [];

    public bool Independent { get; init; }

    public bool IsDiscrete { get; init; }

    /// <summary>Null lets BIC choose.</summary>
    public int? Points { get; init; }

    public bool Autocorrelated { get; init; }

    public static RicherRequest Of(OptionValues options, Workspace workspace)
    {
        var text = options.Get(MassOption)?.Trim();
        var points = int.TryParse(text, out var count) ? count : (int?)null;
        if (text is not (null or "auto") && points is not (>= 2 and <= MassPoints.Most))
            throw Errors.Invalid($"masspoints() must be from 2 to {MassPoints.Most}, or auto");
        return new()
        {
            Slopes = workspace.Terms(options.Get(SlopesOption)),
            Independent = options.Get(Covariance) == "independent",
            IsDiscrete = text is not null,
            Points = points,
            Autocorrelated = options.Get(ErrorsOption) == "ar1",
        };
    }

    /// <summary>Refuses what is not identified or not offered, with the nearest model that is.</summary>
    public static void RefuseConflicts(XtunbalRequest request, OptionValues options)
    {
        var (richer, family, rule) = (request.Richer, request.Family.Name, request.Integration);
        var (hasSlopes, isMultinomial) = (richer.Slopes.Count > 0, family == "mlogit");
        var own = hasSlopes ? "slopes()" : richer.IsDiscrete ? "masspoints()" : richer.Autocorrelated ? "errors(ar1)" : null;
        var several = isMultinomial ? "family(mlogit)" : hasSlopes || richer.IsDiscrete ? own : null;
        (bool Applies, string Reason, string Hint)[] conflicts =
        [
            (
                options.Has(Covariance) && !hasSlopes && !isMultinomial,
                "covariance() needs several effects to relate",
                "add slopes(), or leave it out"
            ),
            (
                hasSlopes && richer.IsDiscrete,
                "slopes() cannot be combined with masspoints(), since the slopes are jointly normal with the effect",
                "use one of them"
            ),
            (
                richer.Autocorrelated && family is not ("probit" or "oprobit"),
                $"errors(ar1) needs normal errors of which only an interval is seen, and family({family}) lacks them",
                $"use family({(family is "ologit" ? "oprobit" : "probit")}), or add a second lag of the outcome"
            ),
            (
                isMultinomial && own is not null,
                $"{own} is not offered with family(mlogit), which has an effect for each outcome already",
                "leave it out, or model one outcome against the rest"
            ),
            (
                isMultinomial && request.IsHeckman,
                "ic(heckman) is not offered with family(mlogit): the first period would need a loading for every "
                    + "pair of outcomes",
                "use ic(wooldridge)"
            ),
            (
                isMultinomial && request.Attrition is not null,
                "attrition() is not offered with family(mlogit), as leaving loads on one effect",
                "use by(subpanel), which lets every effect depend on when a unit leaves"
            ),
            (
                isMultinomial && request.Family.Offset is not null,
                "family(mlogit) has several indexes, so an offset has no one place",
                "make it a regressor"
            ),
            (
                richer.IsDiscrete && rule != new Integration(),
                "intmethod() and intpoints() have no use with masspoints(), whose sum is exact",
                "leave them out"
            ),
            (
                rule.Placement == Placement.MeanVariance && (several ?? own) is not null,
                $"intmethod(mvaghermite) is for one normal effect with independent errors, and not for {several ?? own}",
                "leave it out"
            ),
            (
                several is not null && rule.Points > PairOptions.MostPoints,
                $"intpoints() counts each dimension's points, and may be at most {PairOptions.MostPoints} with {several}",
                "leave it out, for the rule that checks itself"
            ),
            (
                several is not null && request.From is not null,
                $"from() is not offered with {several}, whose search makes its own starts",
                "leave it out"
            ),
        ];
        if (Array.Find(conflicts, conflict => conflict.Applies) is (true, var reason, var hint))
            throw Errors.Invalid(reason, hint);
    }

    /// <summary>The places of the random slopes among the regressors that have coefficients.</summary>
    public int[] PlacesOfSlopes(List<Regressor> regressors, UnitRows rows, ModelData data)
    {
        var asked = FactorExpansion.Estimated(Slopes, data, rows.Rows).DistinctBy(x => x.Name).ToList();
        var names = regressors.Where(x => !x.IsBase).Select(x => x.Name).ToList();
        if (asked.Find(x => !names.Contains(x.Name)) is { } stranger)
            throw Errors.Invalid(
                $"slopes(): {stranger.Name} is not among the regressors",
                "add it to them, written the same way"
            );
        if (asked.Count > MostSlopes)
            throw Errors.Invalid(
                $"slopes() takes at most {MostSlopes} columns, and these are {asked.Count}: "
                    + $"{string.Join(' ', asked.Select(x => x.Name))}",
                "keep the two that matter most"
            );
        if (asked.Find(x => !EffectTerm.VariesWithinUnits(data.Values(x), rows)) is { } constant)
            throw Errors.Invalid(
                $"slopes(): {constant.Name} never changes within a unit, so its slope cannot be told from the unit effect",
                $"if it takes few values, by({constant.Factors[0].Series}) gives each an effect with its own variance"
            );
        return [.. asked.Select(x => names.IndexOf(x.Name))];
    }
}
