namespace PanelScript.Commands.Dynamic;

/// <summary>One line of estat check. If nothing was checked, the evidence says why, in words that follow "since".</summary>
internal sealed record Finding(string Assumption, string Evidence, bool IsChecked = false, double P = double.NaN)
{
    public Caution? Caution { get; init; }

    /// <summary>Scalars for r().</summary>
    public IReadOnlyList<(string Name, double Value)> Stored { get; init; } = [];
}

/// <summary>The checks of a dynamic model that need further fits.</summary>
internal sealed class ModelChecks(XtunbalModel model, Workspace workspace)
{
    private const double CautionLevel = 0.001,
        WorryingDispersion = 1.25;

    private readonly Probes _probes = new(model, workspace);

    /// <summary>Forecasts start from the first outcome, which only Wooldridge's form gives them.</summary>
    private XtunbalModel Conditional =>
        field ??= model.Request.IsHeckman
            ? model.Refit(request => request with { InitialCondition = InitialCondition.Wooldridge }, workspace)
            : model;

    public List<Finding> Findings() =>
        [
            Guarded("Both methods agree", Methods),
            Guarded("Leaving unrelated to the outcome", Exit),
            Guarded("Gaps unrelated to the outcome", Gaps),
            Guarded("The lags capture the past", Order),
            Guarded("No feedback to the regressors", Feedback),
            .. model.Request.Family.Name == "poisson" ? new[] { Guarded("Counts vary as the model says", Dispersion) } : [],
        ];

    /// <summary>Null unless the outcome has a few categories and a lag, one normal effect and independent errors.</summary>
    public TransitionFit? Transitions() =>
        model.States.Count > 0 && model.Distribution.Categories.Count <= 8 && model.Request.Family.IsDiscrete
        && model is { RandomPart.IsPlain: true, Autocorrelation: null }
            ? new(Conditional, workspace)
            : null;

    private static Finding Guarded(string assumption, Func<string, Finding> check)
    {
        try
        {
            return check(assumption);
        }
        catch (Exception failure) when (failure is EstimationException or ScriptError)
        {
            return new(assumption, $"its fit failed: {failure.Message}");
        }
    }

    private Finding Tested(string assumption, string key, Probe? probe, string whyNot, Caution caution)
    {
        var test = probe is null ? new(double.NaN, 0) : _probes.Test(probe);
        var finding =
            test.DegreesOfFreedom == 0 ? new Finding(assumption, whyNot)
            : double.IsNaN(test.P) ? new(assumption, "there are too few clusters")
            : new(assumption, $"chi2({test.DegreesOfFreedom}) = {Numbers.Fixed(test.Statistic, 2)}", true, test.P);
        return finding with
        {
            Caution = test.P < CautionLevel ? caution : null,
            Stored = [($"p_{key}", test.P), ($"chi2_{key}", test.Statistic), ($"df_{key}", test.DegreesOfFreedom)],
        };
    }

    private Finding Methods(string assumption)
    {
        if (model.Units.GroupCount == 1)
            return new(assumption, "with one group they are the same");
        var isJoint = model.Request.Method == Method.MaximumLikelihood;
        var other = model.Refit(
            request => request with { Method = isJoint ? Method.MinimumDistance : Method.MaximumLikelihood },
            workspace
        );
        var joint = (isJoint ? model : other).Estimates;
        var (gap, k) = Rows.All(joint.B.Length)
            .Where(k => model.IsSlope(joint.Names[k]) && joint.StandardError(k) > 0)
            .Select(k => (Math.Abs(model.Estimates.B[k] - other.Estimates.B[k]) / joint.StandardError(k), k))
            .DefaultIfEmpty()
            .Max();
        var reason =
            $"minimum distance and joint likelihood differ by {Numbers.Fixed(gap, 1)} standard errors in {joint.Names[k].Name}. "
            + "The groups are too small to be fitted alone, or do not share their coefficients.";
        return new(assumption, $"{Numbers.Fixed(gap, 2)} errors apart", true)
        {
            Caution = gap > 1 ? new("methods", reason, "Add small(pool), and prefer method(ml).") : null,
            Stored = [("gap_methods", gap)],
        };
    }

    private Finding Exit(string assumption)
    {
        var consequence = model.Units.Rules.Grouping is Grouping.Subpanel or Grouping.Length
            ? "Grouping units by when they leave then biases the lag."
            : "That is harmless only if the unit effect plays no part in it.";
        return Tested(
            assumption,
            "exit",
            model.Request.Attrition is null ? _probes.Leaving : null,
            model.Request.Attrition is null ? "no unit leaves early, or only all at once" : "attrition() models it",
            new(
                "exit",
                $"{model.Outcome} is unusual in a unit's last period, so leaving depends on it. {consequence}",
                $"Use by(entry) attrition({model.Outcome}), which allows for that."
            )
        );
    }

    private Finding Gaps(string assumption) =>
        Tested(
            assumption,
            "gap",
            _probes.BeforeGap,
            "no unit misses a wave and comes back",
            new(
                "exit",
                $"{model.Outcome} is unusual in the period before a gap, so gaps are not random.",
                model.Units.IsBridged
                    ? "Bridging allows gaps to follow from seen outcomes only. Type estat compare, gaps."
                    : "Choosing spells by their length then biases the lag. Type estat compare, gaps."
            )
        );

    private Finding Order(string assumption)
    {
        var (source, depth) = (model.States.Count == 0 ? "" : model.SourceOf(model.States[0]), model.Units.InitialPeriods + 1);
        return Tested(
            assumption,
            "order",
            model.States.Count == 0 ? null : _probes.FurtherLag,
            model.States.Count == 0 ? "the model has no lag" : "no spell is long enough",
            new(
                "order",
                "an earlier outcome matters too, so the lag's coefficient also stands for a longer memory or for "
                    + "errors that persist.",
                $"Add L{depth}.{source} to the regressors{(model.Units.IsBridged ? ", with gaps(split)" : "")}"
                    + (
                        model.Request is { Family.Name: "probit" or "oprobit", Richer.Autocorrelated: false }
                            ? "; or try errors(ar1)."
                            : "."
                    )
            )
        );
    }

    private Finding Feedback(string assumption) =>
        Tested(
            assumption,
            "feedback",
            _probes.Leads,
            "no regressor varies within units in its own way",
            new(
                "feedback",
                "the regressors' next values predict this period's outcome, so some regressor responds to it and is "
                    + "not strictly exogenous.",
                "Leave out the regressors that may respond, or see estat compare, all."
            )
        );

    private Finding Dispersion(string assumption)
    {
        if (!model.RandomPart.IsPlain)
            return new(assumption, "the test is for one normal or gamma effect");
        var dispersion = new CountDispersion(Conditional, workspace);
        var reason =
            $"the counts vary {Numbers.Fixed(dispersion.Ratio, 1)} times as much as the model allows, so its lag may be biased"
            + (model.Vce.IsSandwich ? "." : ", and its standard errors are too small.");
        return new(assumption, $"variance ratio {Numbers.Fixed(dispersion.Ratio, 2)}", true, dispersion.P)
        {
            Caution = dispersion is { P: < CautionLevel, Ratio: > WorryingDispersion }
                ? new(
                    "dispersion",
                    reason,
                    $"{(model.Vce.IsSandwich ? "Fit" : "Add vce(robust), or fit")} a negative binomial with family define."
                )
                : null,
            Stored = [("p_dispersion", dispersion.P), ("dispersion", dispersion.Ratio)],
        };
    }
}
