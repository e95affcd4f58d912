namespace PanelScript.Commands.Models;

/// <summary>ivprobit and ivtobit.</summary>
internal sealed class IvLatentCommand(bool isTobit) : EstimatorCommand
{
    private static readonly Option<bool> TwoStep = Option.Flag("TWOstep", "Newey's two-step estimator, in place of maximum likelihood");
    private static readonly Option<bool> First = Option.Flag("FIRst", "show the equations of the endogenous regressors");
    private static readonly Option<double> Lower = Limit("ll", "the lower limit; the least value if # is left out");
    private static readonly Option<double> Upper = Limit("ul", "the upper limit; the greatest value if # is left out");

    public override CommandSyntax Syntax { get; } =
        new(isTobit ? "ivtobit" : "ivprobit", $"{(isTobit ? "Tobit" : "Probit")} model with endogenous regressors")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = IvVarlists.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options = [.. isTobit ? [Lower, Upper] : new Option[] { EstimatorOptions.AsIs }, TwoStep, HeckmanCommand.Mle, First, .. PooledFit.Options],
            Examples = ["sysuse unbalanced, clear", isTobit ? "ivtobit c d (w = x), ll(0)" : "ivprobit y d (w = x)"],
        };

    public override IEnumerable<Expr> Check(Invocation call)
    {
        if (call.Main != "" && IvVarlists.Parse(call.Main).Endogenous.Items.Count == 0)
            throw Errors.Invalid("no endogenous regressors", $"write {IvVarlists.Usage}");
        foreach (var other in new Option[] { HeckmanCommand.Mle, Constraints.Option, StartingValues.From })
            call.OneOf(TwoStep, other);
        return [];
    }

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var (call, e, lists) = (run.Call, run.Results, IvVarlists.Parse(run.Call.Main));
        if (call.Has(TwoStep) && (run.Vce.IsSandwich || (call.Weight is not null && !run.Frequencies)))
            throw Errors.Invalid("twostep takes only frequency weights, and no robust standard errors", "use vce(bootstrap), or leave out twostep");
        var ((outcome, included), endogenous, excluded) = (run.Equation(lists.Exogenous), run.Terms(lists.Endogenous), run.Terms(lists.Instruments));
        var series = endogenous.ConvertAll(term => term.Plain ?? throw Errors.Invalid("endogenous regressors must be plain, continuous variables"));
        var (values, structural) = (run.Data.Values(outcome), run.Design(outcome.Name, [.. endogenous, .. included], hasConstant: true));
        if (!isTobit)
            (values, structural) = BinaryOutcome.Prepare(run, outcome.Name, values, structural);
        var exogenous = run.Independent("", [.. included, .. excluded], hasConstant: true);
        structural = structural.WithoutCollinear(run.Rows, besideConstant: true);
        var columns = series.ConvertAll(run.Data.Values).ToArray();
        RequireIdentified(structural, exogenous, columns, run.Rows);
        foreach (var binary in series.Where((_, j) => !call.Has(TwoStep) && Observed.Levels(columns[j], run.Rows).Length == 2))
            run.Note($"{binary.Name} takes two values, and this model takes it to be continuous and normal{(isTobit ? "" : "; biprobit suits it")}");

        if (isTobit)
            StoreLimits(run, values);
        var model = new EndogenousNormal(NormalOutcome.Range(e, values, run.Data, isBinary: !isTobit), columns, isTobit);
        var firstStages = Array.ConvertAll(columns, column => LinearModel.Of(column, exogenous, run.Rows, run.Weights).Fit());
        ChiSquaredTest test;
        if (call.Has(TwoStep))
        {
            for (var j = 0; j < columns.Length && call.Has(First); j++)
                ShowFirstStage(run, series[j].Name, exogenous, firstStages[j]);
            (var fit, test) = model.TwoStep(structural, exogenous, run.Units(), run.Weights, run.FitOptions(run.Units()));
            run.Store(outcome.Name, $"Two-step {(isTobit ? "tobit" : "probit")} with endogenous regressors", fit);
            e.Scalars.Remove("ll");
            (e.Macros["method"], e.Macros["vce"]) = ("twostep", "twostep");
        }
        else
        {
            var equations = series.ConvertAll(regressor => exogenous with { Equation = regressor.Name.Replace('.', '_') });
            run.Store(outcome.Name, Syntax.Summary, run.Maximize(Likelihood(run, model, structural, equations, firstStages)), structural.Equation);
            test = e.Wald(name => StandardModel.IsScalar(name) && name.Name.EndsWith("_1", StringComparison.Ordinal));
            (e.Macros["method"], e["first"]) = ("ml", call.Has(First) ? 1 : 0);
        }
        (e["chi2_exog"], e["p_exog"], e["endog_ct"]) = (test.Statistic, test.P, columns.Length);
        e.Macros["instd"] = string.Join(' ', series.Select(regressor => regressor.Name));
        e.Macros["insts"] = string.Join(' ', exogenous.Columns.Where(column => column.Status == Status.Estimated).Select(column => column.Name));
    }

    protected override StandardModel Model(EstimationResults results) => new IvLatentModel(results);

    private static Option<double> Limit(string name, string help) => Option.Real(name, double.NaN, help) with { ArgumentIsOptional = true };

    private static void StoreLimits(EstimationRun run, double[] values)
    {
        if (!run.Call.Has(Lower) && !run.Call.Has(Upper))
            throw Errors.Invalid("ivtobit needs a limit", "add ll() or ul(), or use ivregress");
        foreach (var (option, side) in new[] { (Lower, -1), (Upper, 1) }.Where(limit => run.Call.Has(limit.Item1)))
        {
            var limit = double.IsNaN(run.Call.Get(option)) ? side * run.Rows.Max(row => side * values[row]) : run.Call.Get(option);
            run.Results.Macros[$"{option.Name}opt"] = limit.ToString("R", System.Globalization.CultureInfo.InvariantCulture);
        }
        NormalOutcome.StoreCounts(run, NormalOutcome.Range(run.Results, values, run.Data, isBinary: false));
    }

    private static void RequireIdentified(IndexDesign structural, IndexDesign exogenous, double[][] endogenous, int[] rows)
    {
        if (structural.Columns.Take(endogenous.Length).Any(column => column.Status != Status.Estimated)
            || IndexDesign.Collinear([.. exogenous.Kept, .. endogenous], rows, besideConstant: true).Contains(true))
            throw new ScriptError(498, "an endogenous regressor is collinear with the other variables, or decides the outcome");
        if (exogenous.Kept.Length < structural.Kept.Length)
            throw new ScriptError(481, "equation not identified", "there must be as many instruments as endogenous regressors");
    }

    private static void ShowFirstStage(EstimationRun run, string name, IndexDesign design, LinearFit fit)
    {
        var degrees = run.Observations - fit.Rank;
        var estimates = Estimates.Of(design.Report(fit.Coefficients()), fit.Covariance(fit.ResidualSquares / degrees));
        run.Workspace.Output.Line("\nFirst-stage regression");
        new CoefficientTable(estimates, TableStyle.Of(run.Call, run.Workspace), degrees) { Title = name }.Write(run.Workspace);
    }

    /// <summary>The search starts from the separate fits, with no correlation.</summary>
    private static RowLikelihood Likelihood(EstimationRun run, EndogenousNormal model, IndexDesign structural, List<IndexDesign> equations, LinearFit[] fits)
    {
        var alone = model.Alone(structural, run.Units());
        var total = run.Rows.Sum(row => run.Weights?[row] ?? 1);
        var deviations = Array.ConvertAll(fits, fit => Math.Sqrt(fit.ResidualSquares / total));
        LinearIndex[] indexes =
        [
            alone.Indexes[0],
            .. equations.Select((design, j) => new LinearIndex(design) { Scale = deviations[j] }),
            .. EndogenousNormal.Pairs(fits.Length).Select(pair => LinearIndex.Correlation($"athrho{pair.Later + 1}_{pair.Earlier + 1}")),
            .. alone.Indexes.Skip(1),
            .. deviations.Select((deviation, j) => LinearIndex.Scalar($"lnsigma{j + 2}", Math.Log(deviation))),
        ];
        var starts = run.Comparison(alone).Coefficients.Concat(equations.SelectMany((design, j) => design.Report(fits[j].Coefficients())));
        return new(model.Density(), indexes, alone.Units) { Starts = starts.Values() };
    }
}
