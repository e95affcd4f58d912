namespace PanelScript.Commands.Models;

internal sealed class StcoxCommand : EstimatorCommand
{
    private static readonly Option<bool> Breslow = Option.Flag("BREslow", "Breslow's method for tied failures, the default");
    private static readonly Option<bool> Efron = Option.Flag("EFRon", "Efron's method for tied failures");
    private static readonly Option<Varlist> Strata = Option.Varlist(
        "STrata",
        "each group of these variables has its own baseline hazard"
    );
    private static readonly Option<bool> Estimate = Option.Flag("ESTImate", "fit the model although it has no regressors");
    private static readonly Option<Varlist> Varying = Option.Varlist(
        "tvc",
        "regressors that are multiplied by a function of time"
    );
    private static readonly Option<Expr?> TimeFunction = Option.Expression("texp", "that function of _t; by default _t itself");

    // Older do-files ask for predictions as options of the fit.
    private static readonly Option<string?>[] Predictions =
    [
        .. ((string[])["BASESurv", "BASECHazard", "MGale", "SCHoenfeld", "SCAledsch"]).Select(spelling =>
            Option.Raw(spelling, "newvars", "the same as predict with this option")
        ),
    ];

    public override CommandSyntax Syntax { get; } =
        new("stcox", "Cox proportional hazards model")
        {
            Takes = EstimatorOptions.Equation,
            Usage = "[indepvars]",
            By = ByMode.Repeated,
            Options =
            [
                Breslow,
                Efron,
                Strata,
                Estimate,
                Varying,
                TimeFunction,
                DisplayOptions.NoHazardRatios,
                SurvivalData.NoShow,
                EstimatorOptions.OffsetOption,
                .. Predictions,
                .. PooledFit.Options,
            ],
            Examples =
            [
                "sysuse keane, clear",
                "stset year, id(id) failure(employ) origin(time 1980)",
                "stcox educ i.black, efron",
                "estat phtest, detail",
            ],
        };

    public override IEnumerable<Expr> Check(Invocation call)
    {
        call.OneOf(Breslow, Efron);
        Array.ForEach(Predictions, option => call.OneOf(Varying, option));
        if (call.Get(TimeFunction) is not { } function)
            return [];
        return
            call.Has(Varying) && function.Descendants().OfType<NameExpr>().Select(name => name.Name).Distinct().ToList() is ["_t"]
            ? [function]
            : throw Errors.Invalid("texp() needs tvc(), and must be a function of _t alone");
    }

    protected override bool Replays(Invocation call) => call.Main == "" && !call.Has(Estimate) && !call.Has(Varying);

    protected override Invocation WithDeclared(Invocation call, Workspace workspace) =>
        new SurvivalData(workspace.Data).Weighted(call);

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var (call, e, declared) = (run.Call, run.Results, new SurvivalData(run.Workspace.Data));
        if (call.Has(Efron) && call.Weight is not null)
            throw Errors.NotAllowed("weights", "efron takes none; use breslow");
        declared.Confine(run);
        var (terms, varying, strata) = (
            run.Terms(call.Varlist),
            run.Terms(call.Get(Varying)),
            run.Workspace.Variables(call.Get(Strata))
        );
        strata.ForEach(variable => run.Groups(variable.Name));
        var offset = run.Offset(call);
        var design = run.Independent(call.Has(Varying) ? "main" : "", terms, hasConstant: true, offset);
        declared.StoreCounts(run);
        (e.Macros["ties"], e.Macros["strata"]) = (
            call.Has(Efron) ? "efron" : "breslow",
            string.Join(' ', strata.Select(variable => variable.Name))
        );
        var spans = CoxModel.SpansIn(run.Workspace.Data, e, run.Rows);
        if (spans.Strata is { } keys)
            design = WithinStrata(design, UnitRows.By(keys, run.Rows));

        var likelihood = new CoxLikelihood(
            new(spans, run.Rows),
            [CoxLikelihood.Centred(design, run.Rows)],
            run.Units(),
            call.Has(Efron)
        );
        var options = run.FitOptions(likelihood.Units);
        if (call.Has(Varying))
            (likelihood, options) = Split(run, likelihood, options, spans, run.Independent("tvc", varying, hasConstant: true));
        var ties =
            likelihood.Sets.Failures.Exists(tied => tied.Length > 1) || run.Frequencies
                ? $"{(call.Has(Efron) ? "Efron" : "Breslow")} method for ties"
                : "no ties";
        run.Store("_t", $"{(strata.Count > 0 ? "Stratified " : "")}Cox regression, {ties}", run.AsAsked(likelihood).Fit(options));
        if (!call.Has(Constraints.Option))
            run.StoreNullModel(
                likelihood.Hazards(likelihood.IndexValues(likelihood.Starts)).LogLikelihood,
                pseudoRSquared: false
            );
        e["r2_p"] = Missing.Is(e["ll_0"]) ? Missing.Value : 1 - (e["ll"] / e["ll_0"]);
        e.StoreAs("cox");
    }

    protected override void AfterPosting(EstimationRun run)
    {
        using var quiet = run.Workspace.Output.At(Verbosity.Quiet);
        foreach (var option in Predictions.Where(run.Call.Has))
            run.Workspace.Runner.Run(
                run.Call.Line with
                {
                    Text = $"predict double {run.Call.Get(option)}, {option.Name}",
                    By = null,
                    Group = null,
                }
            );
    }

    protected override StandardModel Model(EstimationResults results) => new CoxModel(results);

    /// <summary>Omits the columns that the strata explain.</summary>
    private static IndexDesign WithinStrata(IndexDesign design, UnitRows strata) =>
        design.Kept is [var any, ..] kept
            ? design.Omitting(
                IndexDesign.Collinear(
                    [.. new PanelRegression(new(any, kept, strata.Rows), strata).Within().Columns],
                    strata.Rows,
                    besideConstant: true
                )
            )
            : design;

    /// <summary>
    /// Gives each row a copy for each failure time at which it is at risk, in which the varying regressors have that time's
    /// value.
    /// </summary>
    private static (CoxLikelihood, FitOptions) Split(
        EstimationRun run,
        CoxLikelihood whole,
        FitOptions options,
        Spans spans,
        IndexDesign varying
    )
    {
        var (sets, rows, function) = (whole.Sets, run.Rows, run.Call.Get(TimeFunction) ?? new NameExpr("_t"));
        var factors = run.Workspace.Evaluate(function, [.. sets.Failures.Select(tied => rows[tied[0]])]);
        if (Array.Exists(factors, Missing.Is))
            throw new ScriptError(459, $"texp({function}) is missing at some failure time");
        Dataset.RequireRoomFor(sets.First.Zip(sets.Beyond, (first, beyond) => (double)beyond - first).Sum());
        var copies = Rows.All(rows.Length)
            .SelectMany(place =>
                Rows.From(sets.First[place], sets.Beyond[place] - sets.First[place]).Select(time => (Place: place, Time: time))
            )
            .ToArray();
        double[] Each(Func<int, int, double> value) => Array.ConvertAll(copies, copy => value(copy.Place, copy.Time));
        IndexDesign Copied(IndexDesign design, Func<int, double> factor) =>
            design with
            {
                Columns =
                [
                    .. design.Columns.Select(column =>
                        column with
                        {
                            Column = Each((place, time) => column.Values[rows[place]] * factor(time)),
                        }
                    ),
                ],
                Offset = design.Offset is { } offset ? Each((place, _) => offset[rows[place]]) : null,
            };

        var split = new Spans(
            Each((_, time) => time),
            Each((_, time) => time + 1),
            Each((place, time) => time == sets.Beyond[place] - 1 ? spans.Failed[rows[place]] : 0)
        );
        var (all, weights, clusters) = (Rows.All(copies.Length), whole.Units.Weights, options.Clusters);
        run.Results.Macros["texp"] = function.ToString();
        return (
            whole with
            {
                Sets = new(split, all),
                Indexes =
                [
                    Copied(whole.Indexes[0].Design, _ => 1),
                    Copied(CoxLikelihood.Centred(varying, rows), time => factors[time]),
                ],
                Units = whole.Units with
                {
                    Rows = UnitRows.OneEach(all),
                    Weights = weights is null ? null : Each((place, _) => weights[place]),
                },
            },
            options with
            {
                Clusters = clusters is null
                    ? null
                    : clusters with
                    {
                        Keys = Each((place, _) => clusters.Keys?[place] ?? place),
                        AreUnits = clusters.Keys is null,
                    },
            }
        );
    }
}
