namespace PanelScript.Commands.Dynamic;

internal sealed class XtdpdCommand : OfficialGmmCommand
{
    private static readonly Option<LagLimits?> Range = GmmOptions.Limits("Lagrange", needsBoth: false);
    private static readonly Option<int> Lag = Option.Integer("Lag", 1, "the lag of the difference", min: 0, max: 1000);
    private static readonly Option<bool> NoDifference = Option.Flag("NODifference", "leave the instruments in levels");
    private static readonly Option<InstrumentOption?> ForDifferences = GmmOptions.Instruments(
        "DGmmiv",
        "lagged levels for the differenced equation, from lag 2 by default",
        Range
    );
    private static readonly Option<InstrumentOption?> ForLevels = GmmOptions.Instruments(
        "LGmmiv",
        "a lagged difference for the level equation",
        Lag
    );
    private static readonly Option<InstrumentOption?> Both = GmmOptions.Instruments(
        "iv",
        "standard instruments for both equations",
        NoDifference
    );
    private static readonly Option<InstrumentOption?> InDifferences = GmmOptions.Instruments(
        "Div",
        "standard instruments for the differenced equation",
        NoDifference
    );
    private static readonly Option<InstrumentOption?> InLevels = GmmOptions.Instruments(
        "LIv",
        "standard instruments for the level equation"
    );
    private static readonly Option<bool> Deviations = Option.Flag(
        "FODeviation",
        "use forward orthogonal deviations in place of differences"
    );
    private static readonly Option<bool> KeepsLevels = Option.Flag(
        "Hascons",
        "keep regressors that are collinear only when differenced"
    );

    public override CommandSyntax Syntax { get; } =
        new("xtdpd", "Dynamic panel GMM")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options =
            [
                ForDifferences,
                ForLevels,
                Both,
                InDifferences,
                InLevels,
                Deviations,
                KeepsLevels,
                GmmOptions.SerialOrders,
                .. GmmOptions.Common,
            ],
            Examples = [.. ExampleData, "xtdpd L(0/1).n w k, dgmmiv(n, lagrange(2 4)) lgmmiv(n) div(w k) vce(robust)"],
        };

    protected override GmmRequest Translate(EstimationRun run, DeclaredPanel panel, GmmRequest typed)
    {
        var transform = run.Call.Has(Deviations) ? Transform.ForwardDeviation : Transform.Difference;
        var level = new InstrumentUse(Transform.Level, Transform.Level);
        InstrumentUse Transformed(OptionValues options) =>
            new(transform, options.Has(NoDifference) ? Transform.Level : transform);
        InstrumentUse Lagged(LagLimits? range) =>
            range?.Last < (range?.First ?? 2)
                ? throw Errors.Invalid("the first lag of lagrange() lies beyond the last")
                : new(transform, Transform.Level, range?.First ?? 2, range?.Last ?? Unlimited);
        List<InstrumentSet> sets =
        [
            .. run.Sets(ForDifferences).Select(set => InstrumentSet.Gmm(set.Terms, Lagged(set.Options.Get(Range)))),
            .. run.Sets(ForLevels)
                .Select(set =>
                    InstrumentSet.Gmm(
                        set.Terms,
                        new(Transform.Level, Transform.Difference, set.Options.Get(Lag), set.Options.Get(Lag))
                    )
                ),
            .. run.Sets(Both).Select(set => InstrumentSet.Standard(set.Terms, Transformed(set.Options), level)),
            .. run.Sets(InDifferences).Select(set => InstrumentSet.Standard(set.Terms, Transformed(set.Options))),
            .. run.Sets(InLevels).Select(set => InstrumentSet.Standard(set.Terms, level)),
        ];
        var request = Official(run, panel, typed);
        var hasLevels = request.HasConstant || sets.Exists(set => set.Uses.Any(use => use.Equation == Transform.Level));
        return request with
        {
            Instruments = sets,
            Transform = transform,
            Counted = hasLevels ? Transform.Level : transform,
            NeedsChange = !run.Call.Has(KeepsLevels),
        };
    }
}
