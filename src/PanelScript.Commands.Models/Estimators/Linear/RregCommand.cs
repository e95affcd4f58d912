namespace PanelScript.Commands.Models;

/// <summary>
/// Li's (1985) robust regression: rows of great influence are dropped, and the rest get Huber's weights and then biweights.
/// The errors come from Street, Carroll and Ruppert's (1988) pseudovalues.
/// </summary>
internal sealed class RregCommand : EstimatorCommand
{
    // Huber's weights give way to biweights, and those stop, once no weight moves by more than these.
    private const double HuberSettled = 0.05,
        BiweightSettled = 0.01;
    private const int MostSteps = 1000;

    private static readonly Option<double> Tune = Option.Real(
        "TUne",
        7,
        "rows beyond about this many median deviations get no weight",
        min: 1
    );
    private static readonly Option<string?> Kept = Option.NewName("Genwt", "keep the weights");

    public override CommandSyntax Syntax { get; } =
        new("rreg", "Robust regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options = [Tune, Kept, EstimatorOptions.NoLog, .. DisplayOptions.Common],
            Examples = ["sysuse wagepan, clear", "rreg lwage educ exper if year == 1987, genwt(weight)"],
        };

    protected override void Fit(EstimationRun run)
    {
        if (run.Call.Get(Kept) is { } taken)
            run.Workspace.Data.RequireNewName(taken);
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        var design = run.Design("", terms, hasConstant: true);
        var model = LinearModel.Of(run.Data.Values(outcome), design, run.Rows, null);
        DropInfluential(run, model.Fit());
        model = model with { Rows = run.Rows };

        var (fit, weights, scaled) = (model.Fit(), LinearModel.Ones(model.Outcome.Length), Array.Empty<double>());
        var (reach, steps) = (0.0, 0);
        foreach (var isHuber in (bool[])[true, false])
        {
            for (var moved = 1.0; moved > (isHuber ? HuberSettled : BiweightSettled) && steps < MostSteps; steps++)
            {
                var residuals = model.Residuals(fit);
                reach = MedianDeviation(residuals, run.Rows) * (isHuber ? 2 : 4.685 / 0.6745 * run.Call.Get(Tune) / 7);
                scaled = Linear.Plus(new double[residuals.Length], 1 / reach, residuals);
                var next = Array.ConvertAll(scaled, u =>
                    isHuber ? Math.Min(1, 1 / Math.Abs(u)) : Math.Pow(Math.Max(0, 1 - (u * u)), 2)
                );
                (moved, weights) = (run.Rows.Max(row => Math.Abs(next[row] - weights[row])), next);
                fit = (model with { Weights = weights }).Fit();
            }
        }

        var (n, errors) = ((double)run.Rows.Length, model.Residuals(fit));
        var slope = run.Rows.Average(row =>
            weights[row] == 0 ? 0 : (1 - Math.Pow(scaled[row], 2)) * (1 - (5 * Math.Pow(scaled[row], 2)))
        );
        var factor = (1 + (fit.Rank / (n - fit.Rank) * (1 - slope) / slope)) / slope;
        double[] pseudo = [.. errors.Select((error, row) => model.Outcome[row] - error + (factor * weights[row] * error))];
        new LeastSquaresResults(run, outcome.Name, design, (model with { Outcome = pseudo }).Fit()).Store(Syntax.Summary);
        run.Results["converged"] = steps < MostSteps ? 1 : 0;

        // These would describe the pseudovalues.
        Array.ForEach(["r2", "r2_a", "mss", "rss", "rmse", "ll", "ll_0"], name => run.Results.Scalars.Remove(name));
        if (run.Call.Get(Kept) is { } name)
            run.Workspace.Data.Add(Variable.AllMissing(name, StorageType.Double, weights.Length))
                .Set(run.Rows, Rows.Take(weights, run.Rows, 0));
    }

    protected override StandardModel Model(EstimationResults results) => new CorrelatedErrorsModel(results);

    private static double MedianDeviation(double[] residuals, int[] rows)
    {
        var median = new WeightedSample(residuals, new(rows)).Percentile(50);
        return
            WeightedSample.Of(Array.ConvertAll(rows, row => Math.Abs(residuals[row] - median))).Percentile(50)
                is > 0
                    and var deviation
            ? deviation
            : throw new ScriptError(498, "half of the residuals are equal, so they have no scale", "use regress or qreg");
    }

    /// <summary>Leaves out the rows whose Cook's distance is above 1.</summary>
    private static void DropInfluential(EstimationRun run, LinearFit fit)
    {
        var (inverse, before) = (fit.Covariance(1), run.Rows.Length);
        var (centred, variance) = (new double[inverse.Order], fit.ResidualSquares / (before - fit.Rank));
        run.Keep(row =>
        {
            fit.Centre(row, centred);
            var leverage = Linear.Dot(centred, inverse.Times(centred));
            return leverage > 1 - 1e-9
                || !(Math.Pow(fit.Residuals[row] / (1 - leverage), 2) * leverage / (fit.Rank * variance) > 1);
        });
        if (run.Rows.Length < before)
            run.Note($"{Numbers.Counted(before - run.Rows.Length, "observation")} left out for a Cook's distance above 1");
    }
}
