namespace PanelScript.Commands.Models;

/// <summary>ivregress, and its forerunner ivreg, which is ivregress 2sls with small.</summary>
internal sealed class IvRegressCommand(bool isOld) : EstimatorCommand
{
    public static readonly Option<bool> Small = Option.Flag("SMall", "correct for degrees of freedom, and use t and F");
    public static readonly Option<bool> First = Option.Flag("first", "show the first-stage regressions");

    private static readonly Option<Vce> Weights = Option.Of(
        "WMATrix",
        "robust|cluster varname|unadjusted",
        new("robust"),
        "with gmm, the errors for which the weights are efficient",
        Vce.Modern.Read
    );
    private static readonly Option<bool> Iterated = Option.Flag(
        "Igmm",
        "with gmm, update the weights until the estimates settle"
    );

    public override CommandSyntax Syntax { get; } =
        new(
            isOld ? "ivreg" : "ivregress",
            isOld ? "Two-stage least squares, in the syntax of Stata 9" : "Instrumental variables: 2SLS, LIML or GMM"
        )
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = isOld ? IvVarlists.Usage : $"2sls|liml|gmm {IvVarlists.Usage}",
            Weights = WeightKinds.All,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options =
            [
                EstimatorOptions.NoConstant,
                .. isOld ? [] : (Option[])[Small, Weights, Iterated],
                First,
                DisplayOptions.ExponentiatedAs,
                .. EstimatorOptions.Linear,
            ],
            Examples =
            [
                "sysuse wagepan, clear",
                $"{(isOld ? "ivreg" : "ivregress 2sls")} lwage exper (educ = black hisp), vce(robust)",
            ],
        };

    /// <summary>Prints the least-squares regression of each endogenous regressor on the instruments.</summary>
    public static void ShowFirstStages(
        EstimationRun run,
        IvEquation equation,
        Func<LeastSquaresResults, LeastSquaresResults> adjust
    )
    {
        foreach (var column in run.Call.Has(First) ? IvEquation.Estimated(equation.Endogenous) : [])
        {
            var design = new IndexDesign("", [.. equation.Exogenous, .. equation.Excluded], equation.Frame.Constant is not null);
            var fit = (equation.Frame with { Outcome = column.Values, Columns = design.Kept }).Fit();
            adjust(new(run, column.Name, design, fit)).Store("First-stage regression");
            new RegressionModel(run.Results).Show(run.Workspace, TableStyle.Of(run.Call, run.Workspace));
            run.Results = new();
        }
    }

    public override IEnumerable<Expr> Check(Invocation call)
    {
        if (call.Main != "")
            Split(call);
        return [];
    }

    protected override void Fit(EstimationRun run)
    {
        var (call, (estimator, lists)) = (run.Call, Split(run.Call));
        var weights = estimator == "gmm" ? ChooseWeights(run) : null;
        var equation = IvEquation.Of(run, IvTerms.Of(run, lists), !call.Has(EstimatorOptions.NoConstant)).Usable(run);
        ShowFirstStages(run, equation, results => results);

        var small = isOld || call.Has(Small);
        if (weights is null)
        {
            var kappa = estimator == "liml" ? new IvTests(equation.System, new(null, run.Data.Machine)).SmallestVarianceRatio : 1;
            var fit = IvFit.Identified(equation.System.Model with { Kappa = kappa });
            new LeastSquaresResults(run, equation.Outcome, equation.Design, fit)
            {
                IsCorrected = small,
                UsesT = small,
                UsualVce = "unadjusted",
            }.Store($"Instrumental variables ({estimator.ToUpperInvariant()}) regression");
            if (estimator == "liml")
                run.Results["kappa"] = kappa;
        }
        else
        {
            StoreGmm(run, equation, weights, small);
        }
        equation.StoreLists(run.Results);
        run.Results.Macros["estimator"] = estimator;
        if (small)
            run.Results.Macros["small"] = "small";
    }

    protected override StandardModel Model(EstimationResults results) => new RegressionModel(results);

    /// <summary>Each of wmatrix() and vce() follows the other where it is not given; both are robust where neither is.</summary>
    private static Vce ChooseWeights(EstimationRun run)
    {
        var weights = run.Call.Has(Weights) || !run.Vce.IsSandwich ? run.Call.Get(Weights) : run.Vce;
        if (weights.Kind is not ("oim" or "robust" or "cluster"))
            throw Errors.Invalid($"wmatrix({weights.Kind}) is not allowed");
        if (weights.ClusterVariable is { } name)
        {
            weights = weights with { ClusterVariable = run.Workspace.Variable(name).Name };
            run.Groups(weights.ClusterVariable!);
        }
        if (!Vce.Options.Any(run.Call.Has) && weights.IsSandwich)
            run.Use(weights);
        return weights;
    }

    private static void StoreGmm(EstimationRun run, IvEquation equation, Vce weights, bool small)
    {
        var gmm = new EfficientGmm(equation.System, IvResults.Spread(run, weights), run.Call.Has(Iterated));
        var results = new IvResults(run, equation, IvResults.Spread(run, run.Vce)) { IsSmall = small };
        var isSandwich = run.Vce.IsSandwich;
        var test = results.Store("Instrumental variables (GMM) regression", gmm.Fit(isSandwich ? results.Errors : null));
        var e = run.Results;
        if (small)
            e["F"] = test.Statistic / test.DegreesOfFreedom;
        else
            e.StoreModelTest(test, "Wald");
        (e["J"], e["iterations"], e.Macros["vce"]) = (
            gmm.Step.Criterion,
            gmm.Steps - 1,
            isSandwich ? run.Vce.Kind : "unadjusted"
        );
        e.Macros["wmatrix"] = weights.IsSandwich ? $"{weights.Kind} {weights.ClusterVariable}".Trim() : "unadjusted";
    }

    private (string Estimator, IvVarlists Lists) Split(Invocation call)
    {
        var text = call.Main;
        var estimator = isOld ? "2sls" : Lexical.Words(text)[0];
        if (estimator is not ("2sls" or "liml" or "gmm"))
            throw Errors.Invalid($"{estimator} is not an estimator", "write ivregress 2sls, ivregress liml or ivregress gmm");
        if (estimator != "gmm" && Array.Find<Option>([Weights, Iterated], call.Has) is { } option)
            throw Errors.Invalid($"option {option.Name} is allowed only with ivregress gmm");
        return (estimator, IvVarlists.Parse(isOld ? text : text[estimator.Length..]));
    }
}
