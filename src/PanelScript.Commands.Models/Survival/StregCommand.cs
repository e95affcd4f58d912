namespace PanelScript.Commands.Models;

internal sealed class StregCommand : EstimatorCommand
{
    private static readonly Option<string> Distribution = Option.Choice(
        "Distribution",
        "the distribution of the durations",
        "Exponential", "Weibull", "GOMpertz", "LOGNormal", "LNormal", "LOGLogistic", "LLogistic"
    ) with
    {
        Default = "",
    };

    private static readonly Option<bool> Time = Option.Flag(
        "TIme",
        "the accelerated failure-time form of an exponential or Weibull model"
    );
    private static readonly Option<Varlist> Ancillary = Option.Varlist("ANCillary", "regressors of the parameter of shape");
    private static readonly Option<string?> Strata = Option.Text(
        "STrata",
        "each group has its own constant and shape",
        "varname"
    );

    public override CommandSyntax Syntax { get; } =
        new("streg", "Parametric survival models")
        {
            Takes = EstimatorOptions.Equation,
            Usage = "[indepvars]",
            By = ByMode.Repeated,
            Options =
            [
                Distribution,
                Time,
                Ancillary,
                Strata,
                DisplayOptions.NoHazardRatios,
                DisplayOptions.TimeRatios,
                SurvivalData.NoShow,
                EstimatorOptions.NoConstant,
                EstimatorOptions.OffsetOption,
                .. PooledFit.Options,
            ],
            Examples =
            [
                "sysuse keane, clear",
                "stset year, id(id) failure(employ) origin(time 1980)",
                "streg educ i.black, distribution(weibull)",
                "margins black",
            ],
        };

    public override IEnumerable<Expr> Check(Invocation call)
    {
        call.OneOf(Ancillary, Strata);
        return [];
    }

    protected override bool Replays(Invocation call) => call.Main == "" && !call.Has(Distribution);

    protected override Invocation WithDeclared(Invocation call, Workspace workspace) =>
        new SurvivalData(workspace.Data).Weighted(call);

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var (call, e, declared, distribution) = (run.Call, run.Results, new SurvivalData(run.Workspace.Data), Chosen(run));
        declared.Confine(run);
        var strata = run.Terms(call.Get(Strata) is { } name ? VarlistParser.Parse($"i.{name}") : Varlist.Empty);
        var (terms, shapeTerms, offset) = (
            run.Terms(call.Varlist),
            run.Terms(call.Get(Ancillary)).Concat(strata).ToList(),
            run.Offset(call)
        );
        var design = run.Independent("_t", [.. terms, .. strata], !call.Has(EstimatorOptions.NoConstant), offset);
        declared.StoreCounts(run);

        var mean = e["risk"] / e["N_fail"];
        var index = new LinearIndex(design) { Start = (distribution.IsTime ? 1 : -1) * Math.Log(mean) };
        LinearIndex[] shape = distribution.Shape is not { } parameter
            ? []
            :
            [
                (
                    shapeTerms.Count == 0
                        ? LinearIndex.Scalar(parameter)
                        : run.Independent(parameter, shapeTerms, hasConstant: true)
                ) with
                {
                    Scale = parameter == "gamma" ? 1 / mean : 1,
                },
            ];
        var likelihood = new RowLikelihood(distribution.Density(declared.Spans), [index, .. shape], run.Units());
        var simpler = design.HasConstant ? run.Comparison(likelihood with { Indexes = [index.ConstantOnly, .. shape] }) : null;
        var title =
            $"{char.ToUpperInvariant(distribution.Name[0])}{distribution.Name[1..]} "
                + $"{(distribution.IsTime ? "AFT" : "PH")} regression";
        run.Store(
            "_t",
            title,
            run.Maximize(likelihood with { Starts = simpler is { Converged: true } ? simpler.Coefficients.Values() : [] }),
            "_t"
        );
        if (simpler is not null && strata.Count == 0)
            run.StoreNullModel(simpler);

        (e.Macros["distribution"], e.Macros["frm2"]) = (distribution.Name, distribution.IsTime ? "time" : "hazard");
        if (shape is [{ IsScalar: true }] && e.Coefficient($"/{distribution.Shape}") is var value)
            e[
                distribution.Name switch
                {
                    "weibull" => "aux_p",
                    "lognormal" => "sigma",
                    _ => "gamma",
                }
            ] = distribution.Name == "gompertz" ? value : Math.Exp(value);
        e.StoreAs(
            distribution.Name switch
            {
                "exponential" => "ereg",
                "lognormal" => "lnormal",
                "loglogistic" => "llogistic",
                var same => same,
            }
        );
    }

    protected override StandardModel Model(EstimationResults results) => new StregModel(results);

    /// <summary>As in Stata, the distribution of the last fit holds unless another is named.</summary>
    private static DurationDistribution Chosen(EstimationRun run)
    {
        var call = run.Call;
        var name = (
            call.Has(Distribution) ? call.Get(Distribution) : run.Workspace.E.Macros.GetValueOrDefault("distribution")
        ) switch
        {
            "lnormal" => "lognormal",
            "llogistic" => "loglogistic",
            var other => other ?? throw Errors.Invalid("option distribution() required"),
        };
        var isTime = name.StartsWith("log", StringComparison.Ordinal) || call.Has(Time) || call.Has(DisplayOptions.TimeRatios);
        return name == "gompertz" && isTime ? throw Errors.Invalid("the Gompertz model has no accelerated failure-time form")
            : name == "exponential" && call.Has(Ancillary)
                ? throw Errors.Invalid("the exponential model has no parameter of shape")
            : new(name, isTime);
    }
}
