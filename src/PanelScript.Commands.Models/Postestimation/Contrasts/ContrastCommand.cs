namespace PanelScript.Commands.Models;

/// <summary>
/// contrast and pwcompare: margins of the linear index, with other factors balanced and continuous covariates at 0.
/// </summary>
internal sealed class ContrastCommand(bool isPairwise) : ICommand
{
    private static readonly Option<bool> Balanced = Option.Flag(
            "ASBALanced",
            "weight the levels of other factors equally, the default"
        ),
        Observed = Option.Flag("ASOBServed", "weight the levels of other factors by their shares of the sample");

    private static readonly Option<string?> Equation = Option.Text("EQuation", "the equation whose index is compared", "name");

    public CommandSyntax Syntax { get; } =
        new(
            isPairwise ? "pwcompare" : "contrast",
            isPairwise ? "Compare each two levels of factors" : "Contrasts and tests of factors"
        )
        {
            Needs = Parts.Anything,
            Usage = "terms",
            Options =
            [
                .. isPairwise ? ComparisonOptions.OfPairs : ComparisonOptions.OfContrasts,
                ComparisonOptions.MethodOption,
                Balanced,
                Observed,
                Equation,
                MarginsOptions.NoCheck,
                MarginsOptions.Post,
                DisplayOptions.OddsRatios,
                DisplayOptions.RateRatios,
                DisplayOptions.RiskRatios,
                DisplayOptions.Exponentiated,
                .. TableStyle.Options,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                "regress lwage educ i.year##i.union",
                isPairwise ? "pwcompare year, mcompare(bonferroni) sort" : "contrast ar.year r.union@year year#union",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        List(call);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var request = new PredictRequest("xb")
        {
            NoOffset = true,
            ForMargins = true,
            Outcome = call.Get(Equation),
        };
        var run = new MarginsRun(call, workspace, (model, data) => [model.Predictors(request, data)[0]]);
        var others = call.OneOf(Balanced, Observed) == Observed ? "mean" : "asbalanced";
        List<AtSetting> settings =
        [
            .. run.Covariates.All.Select(one => new AtSetting(one, Statistic: one.IsCategorical ? others : "zero")),
        ];
        run.Finish(
            run.Grid(List(call).Terms(run.Covariates, workspace), [Effect.Prediction], [settings]),
            "Marginal linear predictions",
            "Margin",
            run.Model.ResidualDf,
            new(call, isPairwise, call.Get(ComparisonOptions.MethodOption))
        );
        if (!isPairwise)
            return;
        if (call.Has(ComparisonOptions.Margins) && run.Covariates.All.Any(one => !one.IsCategorical))
            workspace.Output.Line("Note: continuous covariates are at 0 in these margins; margins averages over them.");
        if (call.Has(MarginsOptions.Post))
            workspace.Output.Line("Note: e(b) holds the levels' margins, and e(b_vs) their differences.");
    }

    private ContrastList List(Invocation call) =>
        new ContrastList(call.Main) is var list && !(isPairwise && list.HasOperators)
            ? list
            : throw Errors.Invalid("pwcompare takes no contrast operators", "use contrast");
}
