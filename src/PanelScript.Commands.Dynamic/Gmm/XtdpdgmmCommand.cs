namespace PanelScript.Commands.Dynamic;

internal sealed class XtdpdgmmCommand : GmmCommand
{
    private static readonly Option<string> ModelOption = Option.Choice(
        "Model",
        "the equation that instruments are for, unless they name another",
        "Level",
        "Difference",
        "FODev",
        "MDev"
    );
    private static readonly Option<LagLimits?> Range = GmmOptions.Limits("Lagrange", needsBoth: false);
    private static readonly Option<bool> Difference = Option.Flag("Difference", "difference the instruments");
    private static readonly Option<bool> NoCollapse = Option.Flag("NOCollapse", "exempt this set from collapse");
    private static readonly Option<InstrumentOption?> GmmStyle = GmmOptions.Instruments(
        "GMMiv",
        "lags as instruments, with a column for each period",
        Range,
        GmmOptions.Collapse,
        NoCollapse,
        Difference,
        ModelOption
    );
    private static readonly Option<InstrumentOption?> Standard = GmmOptions.Instruments(
        "iv",
        "standard instruments, as they are",
        Range,
        Difference,
        ModelOption
    );
    private static readonly Option<bool> TimeEffects = Option.Flag(
        "TEffects",
        "add an indicator for each period, as a regressor and an instrument"
    );
    private static readonly Option<bool> OneStep = Option.Flag("ONEstep", "use the one-step estimator, the default");
    private static readonly Option<bool> Iterated = Option.Flag("IGMM", "update the weight matrix until the estimates settle");
    private static readonly Option<string> FirstWeights = Option.Choice(
        "Wmatrix",
        "step one's weights, as xtabond2's h(3), h(2) and h(1)",
        "UNadjusted",
        "INDependent",
        "SEParate"
    );
    private static readonly Option<bool> Incremental = Option.Flag(
        "OVERid",
        "test each set of instruments, for estat overid, difference"
    );

    public override CommandSyntax Syntax { get; } =
        new("xtdpdgmm", "Linear panel GMM, in Kripfganz's syntax")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options =
            [
                GmmStyle,
                Standard,
                ModelOption,
                GmmOptions.Collapse,
                TimeEffects,
                OneStep,
                Iterated,
                FirstWeights,
                Incremental,
                DisplayOptions.NoFootnote,
                GmmOptions.Small,
                GmmOptions.SerialOrders,
                .. GmmOptions.Common,
            ],
            Examples =
            [
                .. ExampleData,
                "xtdpdgmm L(0/1).n w k, model(fodev) collapse gmm(n, lag(1 3)) gmm(w k, lag(0 2)) teffects twostep vce(robust)",
            ],
        };

    protected override GmmRequest Translate(EstimationRun run, DeclaredPanel panel, GmmRequest typed)
    {
        var call = run.Call;
        call.OneOf(OneStep, GmmOptions.TwoStep, Iterated);
        run.ClusterOn(panel.Groups.Variable);
        List<InstrumentSet> sets =
        [
            .. run.Sets(GmmStyle, "gmm")
                .Select(set => new InstrumentSet(set.Terms, Use(call, set.Options, isGmmStyle: true))
                {
                    Label = set.Label,
                    IsGmmStyle = true,
                    IsCollapsed =
                        (set.Options.OneOf(GmmOptions.Collapse, NoCollapse) ?? call.OneOf(GmmOptions.Collapse))
                        == GmmOptions.Collapse,
                }),
            .. run.Sets(Standard)
                .Select(set => new InstrumentSet(set.Terms, Use(call, set.Options, isGmmStyle: false)) { Label = set.Label }),
        ];
        var periods = call.Has(TimeEffects) ? run.Workspace.Terms(VarlistParser.Parse($"i.{panel.Time}")) : [];
        if (periods.Count > 0)
            sets.Add(new(periods, new InstrumentUse(Transform.Level, Transform.Level)) { Label = "teffects" });
        if (periods.Count > 0 && call.Has(EstimatorOptions.NoConstant))
        {
            run.Workspace.Output.Warn(
                Paragraph.Wrapped(
                    "Warning: teffects instruments the equation in levels, so with noconstant the results depend on where each "
                        + "variable's zero lies. Leave out noconstant."
                )
            );
        }
        return typed with
        {
            Terms = [.. typed.Terms, .. periods],
            Instruments = sets,
            Transform = sets.Select(set => set.Uses[0].Equation).FirstOrDefault(equation => equation != Transform.Level),
            HasConstant = !call.Has(EstimatorOptions.NoConstant),
            Errors = call.Get(FirstWeights) switch
            {
                "separate" => FirstStepErrors.Uncorrelated,
                "independent" => FirstStepErrors.WithinEquations,
                _ => FirstStepErrors.AcrossEquations,
            },
            Steps = call.Has(Iterated) ? PanelGmmModel.Iterated : typed.Steps,
            IsSmall = call.Has(GmmOptions.Small),
            VarianceRows = (_, observations, _) => observations,
        };
    }

    protected override void Store(GmmEstimator estimator, GmmRequest request, EstimationRun run)
    {
        estimator.Store("Linear panel GMM", "WC-Robust");
        var (e, fit) = (estimator.E, estimator.Fit);
        (e["chi2_J"], e["chi2_J_u"]) = ((fit.Steps == 1 ? fit.Sargan : fit.Hansen).Statistic, fit.UpdatedHansen().Statistic);
        e.Macros["estimator"] = run.Call.OneOf(GmmOptions.TwoStep, Iterated)?.Name ?? OneStep.Name;
        estimator.StoreSerial(run.Call.Get(GmmOptions.SerialOrders), countsFirstStep: true);
        if (run.Call.Has(Incremental))
            estimator.StoreIncremental(
                request.Instruments.Select(tested => (tested.Label, (Predicate<InstrumentSet>)(set => set == tested)))
            );
    }

    private static InstrumentUse Use(Invocation call, OptionValues options, bool isGmmStyle)
    {
        var equation = (options.Has(ModelOption) ? options : call).Get(ModelOption) switch
        {
            "difference" => Transform.Difference,
            "fodev" => Transform.ForwardDeviation,
            "mdev" => Transform.MeanDeviation,
            _ => Transform.Level,
        };
        var (first, last) = options.Get(Range) switch
        {
            null => isGmmStyle ? (equation == Transform.Difference ? 1 : 0, Unlimited) : (0, 0),
            { HasBoth: false } when !isGmmStyle => throw Errors.Invalid(
                "lagrange() in iv() needs two limits",
                "write lag(1 1) for one lag"
            ),
            var range => (range.First ?? -Unlimited, range.Last ?? Unlimited),
        };
        return first <= last
            ? new(equation, options.Has(Difference) ? Transform.Difference : Transform.Level, first, last)
            : throw Errors.Invalid("the first lag of lagrange() lies beyond the last");
    }
}
