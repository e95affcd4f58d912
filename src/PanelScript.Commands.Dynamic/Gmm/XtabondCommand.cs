namespace PanelScript.Commands.Dynamic;

/// <summary>xtabond and xtdpdsys, which add the lags and choose the instruments themselves.</summary>
internal sealed class XtabondCommand(bool isSystem) : OfficialGmmCommand
{
    private static readonly Option<int> Lags = Option.Integer(
        "LAgs",
        1,
        "the lags of the outcome among the regressors",
        min: 1,
        max: 1000
    );
    private static readonly Option<int> OutcomeLags = Option.Integer(
        "MAXLDep",
        Unlimited,
        "the most lags of the outcome to use as instruments",
        min: 1,
        max: Unlimited
    );
    private static readonly Option<int> OtherLags = Option.Integer(
        "MAXLAgs",
        Unlimited,
        "the most lags of a predetermined or endogenous variable to use as instruments",
        min: 1,
        max: Unlimited
    );
    private static readonly Option<LagLimits?> Structure = GmmOptions.Limits("LAGstruct", needsBoth: true);
    private static readonly Option<InstrumentOption?> Predetermined = GmmOptions.Instruments(
        "pre",
        "regressors that past errors may affect, with their lags in the model and the most lags as instruments",
        Structure
    );
    private static readonly Option<InstrumentOption?> Endogenous = GmmOptions.Instruments(
        "ENDogenous",
        "regressors that the present error may affect too",
        Structure
    );
    private static readonly Option<InstrumentOption?> Additional = GmmOptions.Instruments(
        "inst",
        "more instruments, which are not differenced"
    );
    private static readonly Option<InstrumentOption?> Differenced = GmmOptions.Instruments(
        "DIFFvars",
        "exogenous regressors that are differences already"
    );

    public override CommandSyntax Syntax { get; } =
        new(isSystem ? "xtdpdsys" : "xtabond", isSystem ? "Blundell-Bond system GMM" : "Arellano-Bond difference GMM")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options =
            [
                Lags,
                OutcomeLags,
                OtherLags,
                Predetermined,
                Endogenous,
                .. isSystem ? [] : (Option[])[Additional, Differenced],
                GmmOptions.SerialOrders,
                .. GmmOptions.Common,
            ],
            Examples =
            [
                .. ExampleData,
                $"{(isSystem ? "xtdpdsys" : "xtabond")} n L(0/1).k, lags(2) pre(w, lagstruct(1, .)) twostep vce(robust)",
            ],
        };

    protected override GmmRequest Translate(EstimationRun run, DeclaredPanel panel, GmmRequest typed)
    {
        var (call, outcome, sets) = (run.Call, GmmRequest.TermOf(typed.Outcome), new List<InstrumentSet>());
        void Instrument(List<Term> variables, int first, int count)
        {
            sets.Add(InstrumentSet.Gmm(variables, new(Transform.Difference, Transform.Level, first, first + count - 1)));
            if (isSystem)
                sets.Add(InstrumentSet.Gmm(variables, new(Transform.Level, Transform.Difference, first - 1, first - 1)));
        }

        var terms = GmmRequest.Lags([outcome], 1, call.Get(Lags));
        Instrument([outcome], 2, call.Get(OutcomeLags));
        foreach (var (option, delay) in new[] { (Predetermined, 1), (Endogenous, 2) })
        {
            foreach (var (variables, options, label) in run.Sets(option))
            {
                var (lags, count) = (options.Get(Structure)?.First ?? 0, options.Get(Structure)?.Last ?? call.Get(OtherLags));
                if (lags < 0 || count < 1)
                    throw Errors.Invalid($"{label}: the lags in the model must be 0 or more, and those as instruments 1 or more");
                terms.AddRange(GmmRequest.Lags(variables, 0, lags));
                Instrument(variables, lags + delay, count);
            }
        }
        if (typed.Terms.Find(term => terms.Skip(call.Get(Lags)).Any(other => other.Name == term.Name)) is { } twice)
            run.Workspace.Output.Warn(
                $"Warning: {twice.Name} is in the varlist too, which makes it strictly exogenous. Take it out."
            );

        var differenced = run.Sets(Differenced).SelectMany(set => set.Terms).ToList();
        if (differenced.Count > 0 && !call.Has(EstimatorOptions.NoConstant))
            throw Errors.Invalid("diffvars() may not be used in a model with a constant", "add noconstant");
        if (differenced.Exists(term => term.Plain is null))
            throw Errors.Invalid("diffvars() takes no factor variables");
        sets.Add(InstrumentSet.Standard(typed.Terms, new InstrumentUse(Transform.Difference, Transform.Difference)));
        sets.Add(
            InstrumentSet.Standard(
                [.. differenced, .. run.Sets(Additional).SelectMany(set => set.Terms)],
                new InstrumentUse(Transform.Difference, Transform.Level)
            )
        );
        return Official(run, panel, typed) with
        {
            Terms = [.. terms, .. typed.Terms, .. differenced],
            Instruments = sets,
            Differenced = differenced,
            Counted = isSystem ? Transform.Level : Transform.Difference,
            NeedsChange = !isSystem,
        };
    }
}
