namespace PanelScript.Commands.Dynamic;

internal sealed class Xtabond2Command : GmmCommand
{
    private static readonly Option<LagLimits?> Limits = GmmOptions.Limits("Laglimits", needsBoth: true);
    private static readonly Option<string> Equation = Option.Choice(
        "Equation",
        "the equation to instrument",
        "Both",
        "Diff",
        "Level",
        "difference",
        "levels"
    );
    private static readonly Option<bool> Untransformed = Option.Flag("Passthru", "leave the instruments in levels");
    private static readonly Option<bool> Split = Option.Flag("SPlit", "test the two equations' instruments apart");
    private static readonly Option<bool> MissingIsZero = Option.Flag("mz", "take a missing value as 0, and keep the row");
    private static readonly Option<InstrumentOption?> GmmStyle = GmmOptions.Instruments(
        "GMMstyle",
        "lagged levels for the transformed equation, and a lagged difference for the level equation",
        Limits,
        GmmOptions.Collapse,
        Equation,
        Untransformed,
        Split
    );
    private static readonly Option<InstrumentOption?> IvStyle = GmmOptions.Instruments(
        "IVstyle",
        "standard instruments, with one column each",
        Equation,
        Untransformed,
        MissingIsZero
    );
    private static readonly Option<bool> NoLevels = Option.Flag("NOLeveleq", "leave out the level equation, for difference GMM");
    private static readonly Option<bool> Orthogonal = Option.Flag(
        "ORthogonal",
        "use forward orthogonal deviations in place of differences"
    );
    private static readonly Option<int> H = Option.Integer(
        "h",
        3,
        "the errors' covariance in step one: 1 is the identity, 2 omits that between equations",
        min: 1,
        max: 3
    );
    private static readonly Option<bool> NoIncremental = Option.Flag(
        "NODiffsargan",
        "leave out the tests of each set of instruments"
    );
    private static readonly Option<bool> NoMata = Option.Flag("NOMata", "changes nothing, since there is one implementation");

    public override CommandSyntax Syntax { get; } =
        new("xtabond2", "Difference and system GMM, in Roodman's syntax")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options =
            [
                GmmStyle,
                IvStyle,
                NoLevels,
                Orthogonal,
                GmmOptions.Small,
                H,
                GmmOptions.SerialOrders,
                NoIncremental,
                NoMata,
                .. GmmOptions.Common,
            ],
            Examples =
            [
                .. ExampleData,
                "xtabond2 n L.n w k i.year, gmm(L.n w k, lag(1 3) collapse) iv(i.year, eq(level)) twostep robust",
            ],
        };

    protected override GmmRequest Translate(EstimationRun run, DeclaredPanel panel, GmmRequest typed)
    {
        var (call, isSystem) = (run.Call, !run.Call.Has(NoLevels));
        var transform = call.Has(Orthogonal) ? Transform.ForwardDeviation : Transform.Difference;
        IEnumerable<InstrumentUse> Chosen(OptionValues options, string label, InstrumentUse transformed, InstrumentUse level)
        {
            var equation = options.Get(Equation)[0];
            if (equation != 'l')
                yield return transformed;
            if (equation != 'd' && isSystem)
                yield return level;
            if (equation == 'l' && !isSystem)
                run.Note($"{label} is not used, since noleveleq leaves no level equation");
        }

        var sets = new List<InstrumentSet>();
        foreach (var (terms, options, label) in run.Sets(GmmStyle, "gmm"))
        {
            var (lagged, level) = GmmUses(options, transform);
            var isSplit = options.Has(Split) && isSystem;
            sets.AddRange(
                Chosen(options, label, lagged, level)
                    .Select(use =>
                        InstrumentSet.Gmm(terms, use) with
                        {
                            IsCollapsed = options.Has(GmmOptions.Collapse),
                            Label = !isSplit ? label : $"{label}, for {(use == level ? "levels" : "the transformed equation")}",
                        }
                    )
            );
        }
        foreach (var (terms, options, label) in run.Sets(IvStyle, "iv"))
        {
            var transformed = new InstrumentUse(transform, options.Has(Untransformed) ? Transform.Level : transform);
            if (Chosen(options, label, transformed, new(Transform.Level, Transform.Level)).ToList() is [_, ..] uses)
                sets.Add(new(terms, uses) { Label = label, IsRequired = !options.Has(MissingIsZero) });
        }
        return typed with
        {
            Instruments = sets,
            Transform = transform,
            Counted = isSystem ? Transform.Level : transform,
            HasConstant = isSystem && !call.Has(EstimatorOptions.NoConstant),
            Errors = call.Get(H) switch
            {
                1 => FirstStepErrors.Uncorrelated,
                2 => FirstStepErrors.WithinEquations,
                _ => FirstStepErrors.AcrossWholeCalendar,
            },
            VarianceEquation = isSystem && call.Get(H) == 1 ? Transform.Level : transform,
            IsSmall = call.Has(GmmOptions.Small),
            DatesDeviationsLate = true,
        };
    }

    protected override void Store(GmmEstimator estimator, GmmRequest request, EstimationRun run)
    {
        var (e, fit, kind) = (estimator.E, estimator.Fit, request.Counted == Transform.Level ? "system" : "difference");
        estimator.Store($"Dynamic panel, {kind} GMM", "Corrected");
        (e["j"], e["h"], e["sigma"]) = (fit.InstrumentCount, run.Call.Get(H), Math.Sqrt(e["sig2"]));
        if (request.IsSmall)
            e["F_p"] = Missing.Is(e["F"]) ? Missing.Value : Tails.UpperF(e["df_m"], e["df_r"], e["F"]);
        else
            e["chi2p"] = e["p"];
        (e["sargan"], e["sar_df"], e["sarganp"]) = (fit.Sargan.Statistic, fit.Sargan.DegreesOfFreedom, fit.Sargan.P);
        if (estimator.AllowsHeteroskedasticity)
            (e["hansen"], e["hansen_df"], e["hansenp"]) = (fit.Hansen.Statistic, fit.Hansen.DegreesOfFreedom, fit.Hansen.P);
        foreach (var (m, z) in estimator.StoreSerial(run.Call.Get(GmmOptions.SerialOrders), unasked: 0).Index())
            (e[$"ar{m + 1}"], e[$"ar{m + 1}p"]) = (z, GmmTestReport.TwoSided(z));
        (e.Macros["esttype"], e.Macros["artype"]) = (kind, "first differences");
        e.Macros["transform"] = request.Transform == Transform.Difference ? "first differences" : "orthogonal deviations";
        if (fit.Model.IsRobust)
            e.Macros["robust"] = "robust";
        if (run.Call.Has(NoIncremental))
            return;

        static bool IsForLevels(InstrumentSet set) => set is { IsGmmStyle: true, Uses: [{ Equation: Transform.Level }] };
        var groups = request
            .Instruments.Select(set => set.Label)
            .Distinct()
            .Select(label => (label, (Predicate<InstrumentSet>)(set => set.Label == label)));
        estimator.StoreIncremental(
            request.Instruments.Exists(IsForLevels) ? groups.Prepend(("GMM instruments for levels", IsForLevels)) : groups
        );
    }

    private static (InstrumentUse Transformed, InstrumentUse Level) GmmUses(OptionValues options, Transform transform)
    {
        var (a, b) = (options.Get(Limits)?.First ?? 1, options.Get(Limits)?.Last ?? Unlimited);
        var (first, last) = (Math.Min(a, b), Math.Max(a, b));
        if (options.Has(Untransformed) && options.Get(Equation) == "both")
            throw Errors.Invalid("passthru in gmm() needs equation(level) or equation(diff)");

        // Beside the lagged levels, one difference says all that the further ones would.
        var nearest =
            first > 0 ? first - 1
            : last < 0 ? last - 1
            : 0;
        var (form, isAlone) = (
            options.Has(Untransformed) ? Transform.Level : Transform.Difference,
            options.Get(Equation)[0] == 'l'
        );
        return (
            new(transform, Transform.Level, first, last),
            new(Transform.Level, form, isAlone ? first : nearest, isAlone ? last : nearest)
        );
    }
}
