using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

/// <summary>Measures of fit, as Long (1997, chapter 4) defines them. A model gets those that it has the parts for.</summary>
internal sealed class FitstatCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("fitstat", "Pseudo R-squareds and information criteria")
        {
            Examples = ["sysuse wagepan, clear", "logit union educ married", "fitstat"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (FittedModel.Last(workspace) is not StandardModel model || Missing.Is(model.Stored["ll"]))
            throw new ScriptError(321, "the last estimates have no likelihood");
        var e = model.Stored;
        var (n, full, empty, parameters) = (e["N"], e["ll"], model.Scalar("ll_0") ?? double.NaN, e["rank"]);
        var ((aic, bic), coxSnell) = (InformationCriteria.Of(e), 1 - Math.Exp(2 * (empty - full) / n));
        var isDiscrete = model is not (RegressionModel or PanelRegressionModel) && model.Command is not ("tobit" or "intreg");
        (string Name, string Label, double Value)[] measures =
        [
            ("ll", "Log likelihood", full),
            ("ll_0", "Log likelihood, constant only", empty),
            ("dev", "Deviance", -2 * full),
            ("lrx2", "Likelihood ratio", 2 * (full - empty)),
            ("r2_mf", "McFadden's R2", isDiscrete ? 1 - (full / empty) : double.NaN),
            ("r2_mfadj", "McFadden's adjusted R2", isDiscrete ? 1 - ((full - parameters) / empty) : double.NaN),
            ("r2_ml", "Cox and Snell's R2", coxSnell),
            ("r2_cu", "Nagelkerke's R2", isDiscrete ? coxSnell / (1 - Math.Exp(2 * empty / n)) : double.NaN),
            ("r2_mz", "McKelvey and Zavoina's R2", Latent(model, workspace)),
            .. model.Command is "logit" or "logistic" or "probit" or "cloglog" && model.Weight is null
                ? Binary(BinaryPredictions.Of(call, workspace))
                : [],
            ("stataaic", "AIC", aic),
            ("statabic", "BIC", bic),
        ];
        var table = new TextTable(Left(32), Right(14))
            .Text()
            .Text($"Measures of fit for {model.Command} of {model.Outcome}")
            .Text();
        workspace.R = new() { ["N"] = n };
        foreach (var (name, label, value) in measures.Where(measure => double.IsFinite(measure.Value)))
        {
            workspace.R[name] = value;
            table.Row(label, Numbers.Fixed(value, 3));
        }
        workspace.Output.Write(table);
    }

    /// <summary>The index's share of the latent outcome's variance.</summary>
    private static double Latent(StandardModel model, Workspace workspace)
    {
        if (model.Command is not ("logit" or "logistic" or "ologit" or "probit" or "oprobit") || model.Weight is not null)
            return double.NaN;
        var data = new ModelData(workspace);
        var rows = model.Sample(data);
        var index = model.Predictors(new("xb"), data)[0].Predict(data.AsObserved, rows, data.Data.RowCount);
        var explained = new WeightedSample(index, new(rows)).Variance;
        return explained / (explained + (model.Command.EndsWith("probit", StringComparison.Ordinal) ? 1 : Math.PI * Math.PI / 3));
    }

    private static (string, string, double)[] Binary(BinaryPredictions predictions)
    {
        var (n, ones) = (predictions.Cases.Count, predictions.Count((success, _) => success));
        var (right, modal) = (predictions.Count((success, chance) => success == chance >= 0.5), Math.Max(ones, n - ones));
        var squares = predictions.Cases.Sum(row => Math.Pow((row.Success ? 1 : 0) - row.Probability, 2));
        return
        [
            ("r2_ef", "Efron's R2", 1 - (squares / (ones * (n - ones) / n))),
            ("r2_ct", "Count R2", right / n),
            ("r2_ctadj", "Adjusted count R2", (right - modal) / (n - modal)),
        ];
    }
}
