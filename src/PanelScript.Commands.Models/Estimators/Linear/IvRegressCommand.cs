namespace PanelScript.Commands.Models;

internal sealed class IvRegressCommand : EstimatorCommand
{
    private static readonly Option<bool> Small = Option.Flag("small", "correct for degrees of freedom, and use t and F");
    private static readonly Option<bool> First = Option.Flag("first", "show the first-stage regressions");

    public override CommandSyntax Syntax { get; } =
        new("ivregress", "Two-stage least squares")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "2sls depvar [exogenous] (endogenous = instruments)",
            Weights = WeightKinds.All,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [EstimatorOptions.NoConstant, Small, First, DisplayOptions.ExponentiatedAs, .. EstimatorOptions.Linear],
            Examples = ["sysuse wagepan, clear", "ivregress 2sls lwage exper (educ = black hisp), vce(robust)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (exogenousList, endogenousList, instrumentList) = Split(run.Call.Main);
        var (outcome, exogenousTerms) = run.Equation(exogenousList);
        var (endogenousTerms, instrumentTerms) = (run.Terms(endogenousList), run.Terms(instrumentList));
        var hasConstant = !run.Call.Has(EstimatorOptions.NoConstant);
        var design = run.Design("", [.. endogenousTerms, .. exogenousTerms], hasConstant);
        var instruments = run.Design("", [.. exogenousTerms, .. instrumentTerms], hasConstant)
            .WithoutCollinear(run.Rows, hasConstant);

        // An exogenous regressor is kept in preference to an endogenous one that is collinear with it.
        var count = FactorExpansion.Expand(endogenousTerms, run.Data, run.Rows).Count;
        var checkedColumns = (design with { Columns = [.. design.Columns.Skip(count), .. design.Columns.Take(count)] })
            .WithoutCollinear(run.Rows, hasConstant)
            .Columns;
        design = design with { Columns = [.. checkedColumns.TakeLast(count), .. checkedColumns.SkipLast(count)] };
        var endogenous = design.Columns.Take(count).Where(column => column.Status == Status.Estimated).ToList();

        var weights = LeastSquaresResults.Weights(run);
        var fit = (
            LinearModel.Of(run.Data.Values(outcome), design, run.Rows, weights) with
            {
                Instruments = instruments.Kept,
            }
        ).Fit();
        if (fit.Omitted.Contains(true))
            throw new ScriptError(
                481,
                "equation not identified",
                "there must be at least as many excluded instruments as endogenous regressors"
            );
        foreach (var column in run.Call.Has(First) ? endogenous : [])
            ShowFirstStage(run, column, instruments, weights);

        var small = run.Call.Has(Small);
        new LeastSquaresResults(run, outcome.Name, design, fit)
        {
            IsCorrected = small,
            UsesT = small,
            UsualVce = "unadjusted",
        }.Store("Instrumental variables (2SLS) regression");
        var macros = run.Results.Macros;
        (macros["estimator"], macros["instd"]) = ("2sls", string.Join(' ', endogenous.Select(column => column.Name)));
        macros["insts"] = string.Join(
            ' ',
            instruments.Columns.Where(column => column.Status == Status.Estimated).Select(column => column.Name)
        );
        if (small)
            macros["small"] = "small";
    }

    protected override StandardModel Model(EstimationResults results) => new RegressionModel(results);

    private static void ShowFirstStage(EstimationRun run, DesignColumn regressor, IndexDesign instruments, double[]? weights)
    {
        var fit = LinearModel.Of(regressor.Values, instruments, run.Rows, weights).Fit();
        new LeastSquaresResults(run, regressor.Name, instruments, fit).Store("First-stage regression");
        new RegressionModel(run.Results).Show(run.Workspace, TableStyle.Of(run.Call, run.Workspace));
        run.Results = new();
    }

    private (Varlist Exogenous, Varlist Endogenous, Varlist Instruments) Split(string text)
    {
        var estimator = Lexical.Words(text)[0];
        if (estimator != "2sls")
            throw Errors.Invalid(
                estimator is "liml" or "gmm" ? $"ivregress {estimator} is not supported" : $"{estimator} is not an estimator",
                "write ivregress 2sls"
            );
        text = text[estimator.Length..];
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = Lexical.EndOfUnit(text, start);
            if (text[start] == '(' && text[(start + 1)..(end - 1)].Split('=') is [var endogenous, var instruments])
                return (
                    VarlistParser.Parse($"{text[..start]} {text[end..]}"),
                    VarlistParser.Parse(endogenous),
                    VarlistParser.Parse(instruments)
                );
        }
        throw Errors.InvalidSyntax(Syntax);
    }
}
