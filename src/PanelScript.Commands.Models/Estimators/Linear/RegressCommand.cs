namespace PanelScript.Commands.Models;

internal sealed class RegressCommand : EstimatorCommand
{
    private static readonly Option<bool> HasConstant = Option.Flag("Hascons", "the regressors already add up to a constant");

    private static readonly Option<bool>[] Leverage =
    [
        Option.Flag("hc2", "the same as vce(hc2)"),
        Option.Flag("hc3", "the same as vce(hc3)"),
    ];

    public override CommandSyntax Syntax { get; } =
        new("REGress", "Linear regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.All,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options =
            [
                EstimatorOptions.NoConstant,
                HasConstant,
                .. Leverage,
                AregCommand.Absorb,
                DisplayOptions.Beta,
                DisplayOptions.ExponentiatedAs,
                .. EstimatorOptions.Linear,
            ],
            Examples = ["sysuse wagepan, clear", "regress lwage educ c.exper##c.exper i.union, vce(cluster nr)"],
        };

    protected override void Fit(EstimationRun run)
    {
        if (run.Call.OneOf(Leverage) is { } correction)
            run.Use(
                run.Vce.Kind is "oim" or "robust" && !run.Call.Has(Vce.Modern)
                    ? new(correction.Name)
                    : throw Errors.Invalid($"option {correction.Name} is not allowed with vce() or clusters")
            );
        if (run.Call.Has(AregCommand.Absorb))
        {
            Array.ForEach([EstimatorOptions.NoConstant, HasConstant, DisplayOptions.Beta], other =>
                run.Call.OneOf(AregCommand.Absorb, other)
            );
            if (run.Vce.Kind is "hc2" or "hc3")
                throw Errors.Invalid($"vce({run.Vce.Kind}) is not allowed with absorb()", "enter the effects as i.varname");
            AregCommand.FitAbsorbing(run);
            return;
        }
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        var design = run.Design("", terms, !run.Call.Has(EstimatorOptions.NoConstant));
        var model = LinearModel.OfOwnRows(run.Data.Values(outcome), design, run.Rows, LeastSquaresResults.Weights(run));
        var fit = model.Fit();
        var results = new LeastSquaresResults(run, outcome.Name, design, fit);
        if (run.Call.Has(HasConstant))
        {
            var (with, without) = (
                (model with { Constant = LinearModel.Ones(model.Outcome.Length) }).Fit(),
                (model with { Constant = null }).Fit()
            );
            var bare = design with { HasConstant = false };
            if (without.Rank != with.Rank)
                run.Note("hascons false: the regressors do not add up to a constant");
            else
                results = new(run, outcome.Name, bare, without) { HasIntercept = true, TotalSquares = with.TotalSquares };
        }
        results.Store("Linear regression");
        run.Results.Macros["model"] = "ols";
        if (results.Design.HasConstant)
            run.Results.Matrices["beta"] = Standardised(design, fit, run.Results.B!);
    }

    protected override StandardModel Model(EstimationResults results) => new RegressionModel(results);

    private static LabeledMatrix Standardised(IndexDesign design, LinearFit fit, LabeledMatrix b)
    {
        var slopes = fit.Slopes.Select(
            (slope, j) => ((Quantity)(slope * Math.Sqrt(fit.ColumnSquares[j] / fit.TotalSquares)), Status.Estimated)
        );
        var values = (design with { HasConstant = false }).Report([.. slopes]).ConvertAll(reported => reported.Quantity.Value);
        return LabeledMatrix.RowVector(values, b.ColumnNames.SkipLast(1));
    }
}
