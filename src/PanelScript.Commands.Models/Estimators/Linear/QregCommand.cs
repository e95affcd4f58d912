using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

internal sealed class QregCommand : EstimatorCommand
{
    private static readonly Option<double> Quantile = Option.Of("Quantile", "#", 0.5, "the quantile, as a share or a percentage", text =>
        Lexical.TryNumber(text, out var value) && value is > 0 and < 100 ? value >= 1 ? value / 100 : value : throw Errors.Invalid("it must be between 0 and 1")
    );

    private static readonly Option[] Bandwidths = [Option.Flag("HSheather", ""), Option.Flag("BOfinger", ""), Option.Flag("CHamberlain", "")];

    private static readonly Option<(bool IsRobust, string Bandwidth)> VceOption = Option.Of(
        "vce",
        "iid|robust [, fitted hsheather|bofinger|chamberlain]",
        (false, "hsheather"),
        "whether the errors' density is the same in all rows, and the bandwidth with which it is estimated",
        ReadVce
    );

    public override CommandSyntax Syntax { get; } =
        new("qreg", "Quantile regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.Frequency | WeightKinds.Probability,
            By = ByMode.Repeated,
            Options = [Quantile, VceOption, EstimatorOptions.NoLog, .. DisplayOptions.Common],
            Examples = ["sysuse wagepan, clear", "qreg lwage educ exper i.union if year == 1987, quantile(0.25) vce(robust)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (quantile, e, (outcome, terms)) = (run.Call.Get(Quantile), run.Results, run.Equation(run.Call.Varlist));
        if (run.Call.Get(VceOption).IsRobust)
            run.Use(new("robust"));
        else if (run.Vce.IsSandwich && run.Call.Has(VceOption))
            throw Errors.Invalid("vce(iid) is not allowed with pweights", "use vce(robust)");
        var columns = new IndexColumns([run.Independent("", terms, hasConstant: true)], run.Rows, centres: true);
        if (run.Observations <= columns.Terms.Count)
            throw new ScriptError(2001, "insufficient observations");
        var (values, byRow) = (run.Data.Values(outcome), LeastSquaresResults.Weights(run));
        var (y, weights) = (Array.ConvertAll(run.Rows, row => values[row]), Array.ConvertAll(run.Rows, row => byRow?[row] ?? 1));
        var regression = new QuantileRegression([.. columns.Terms.Select(term => term.Values)], y, weights);
        var (solution, isUnique) = regression.Solve(quantile);
        if (!isUnique)
            run.Note("other coefficients may fit equally well");

        var coefficients = columns.Coefficients([.. solution.Select((value, k) => Quantity.Parameter(k, value))]);
        var covariance = Covariance(run, regression, columns, weights, y.Max() - y.Min());
        var title = quantile == 0.5 ? "Median regression" : $"{Numbers.General(quantile)} Quantile regression";
        run.Store(outcome.Name, title, columns.Report([.. coefficients.Select(value => (value, Status.Estimated))]), covariance, null);

        double Loss(Func<int, double> fit) => y.Select((value, place) => weights[place] * (value - fit(place)) * (value < fit(place) ? quantile - 1 : quantile)).Sum();
        var (fitted, below, target) = (regression.Combined(solution), 0.0, quantile * weights.Sum() * (1 - 1e-12));
        var raw = y[Rows.All(y.Length).OrderBy(place => y[place]).First(place => (below += weights[place]) >= target)];
        (e["q"], e["q_v"], e["sum_adev"], e["sum_rdev"]) = (quantile, raw, Loss(place => fitted[place]), Loss(_ => raw));
        (e["df_m"], e["df_r"], e["r2_p"]) = (solution.Length - 1, e["N"] - solution.Length, 1 - (e["sum_adev"] / e["sum_rdev"]));
        (e.Macros["vce"], e.Macros["bwmethod"]) = (run.Vce.IsSandwich ? "robust" : "iid", run.Call.Get(VceOption).Bandwidth);
    }

    protected override StandardModel Model(EstimationResults results) => new QuantileModel(results);

    private static (bool, string) ReadVce(string text)
    {
        var (kind, rest) = Lexical.SplitName(text.Trim());
        if (kind is not ("" or "iid") && !Keyword.Abbreviates(kind, "robust", 1))
            throw Errors.Unsupported($"{kind} is not supported after qreg", "write vce(iid) or vce(robust), or use the bootstrap prefix");
        var options = new OptionValues([Option.Flag("FITted", ""), .. Bandwidths], rest.TrimStart(',', ' '));
        return (kind.StartsWith('r'), options.OneOf(Bandwidths)?.Name ?? "hsheather");
    }

    /// <summary>The errors' density comes from the gap between the fits at two nearby quantiles (Koenker 2005, section 3.4).</summary>
    private static Square Covariance(EstimationRun run, QuantileRegression regression, IndexColumns columns, double[] weights, double range)
    {
        var (q, n, machine) = (run.Call.Get(Quantile), run.Observations, run.Data.Machine);
        var (z, critical) = (Tails.InverseNormal(q), Inference.Critical(TableStyle.Of(run.Call, run.Workspace).Level, null));
        var shape = Math.Exp(-z * z) / (2 * Math.PI) / ((2 * z * z) + 1);
        var width = run.Call.Get(VceOption).Bandwidth switch
        {
            "bofinger" => Math.Pow(4.5 * shape * shape / n, 0.2),
            "chamberlain" => critical * Math.Sqrt(q * (1 - q) / n),
            _ => Math.Cbrt(1.5 * critical * critical * shape / n),
        };
        if (q - width <= 0 || q + width >= 1)
            throw new ScriptError(498, "too few observations for standard errors at this quantile", "choose a quantile nearer the middle");
        var gaps = regression.Combined(Linear.Plus(regression.Solve(q + width).Coefficients, -1, regression.Solve(q - width).Coefficients));
        var (least, sparsity) = (1e-10 * range, Linear.Dot(gaps, weights) / weights.Sum() / (2 * width));
        if (sparsity <= least)
            throw new ScriptError(498, "the outcome has too many ties at this quantile for standard errors", "the fits at nearby quantiles are the same");
        (run.Results["bwidth"], run.Results["sparsity"]) = (width, sparsity);

        Square Products(Func<double, int, double> weight) => columns.CrossProducts((_, _) => [.. weights.Select(weight)], machine);
        if (!run.Vce.IsSandwich)
            return LinearFit.Scaled(new Ldl(Products((weight, _) => weight)).Inverse(), q * (1 - q) * sparsity * sparsity);
        var bread = new Ldl(Products((weight, place) => gaps[place] > least ? weight * 2 * width / gaps[place] : 0));
        return bread.Rank == columns.Terms.Count
            ? LinearFit.Scaled(bread.Inverse().Around(Products((weight, _) => run.Frequencies ? weight : weight * weight)), q * (1 - q))
            : throw new ScriptError(498, "some coefficient rests on too few observations for robust standard errors", "use vce(iid), or the bootstrap prefix");
    }

    [method: SetsRequiredMembers]
    private sealed class QuantileModel(EstimationResults results) : LinearEquationsModel(results)
    {
        protected override TextTable Header() =>
            new ModelHeader()
                .Line(Macro("title")!, "Number of obs", Numbers.Count(Stored["N"]))
                .Line($"  Raw sum of deviations {Numbers.General(Stored["sum_rdev"])} (about {Numbers.General(Stored["q_v"])})")
                .Line($"  Min sum of deviations {Numbers.General(Stored["sum_adev"])}", "Pseudo R2", Numbers.Fixed(Stored["r2_p"], 4))
                .Line()
                .Table;
    }
}
