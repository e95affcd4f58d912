using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>regress, areg and ivregress.</summary>
[method: SetsRequiredMembers]
internal sealed class RegressionModel(EstimationResults results) : AbsorbedModel(results)
{
    /// <summary>With absorb(), regress is areg.</summary>
    public string Kind => Absorbed is null ? Command : "areg";

    private string Available =>
        Kind switch
        {
            "regress" => "xb, stdp, residuals, rstandard, rstudent, hat, cooksd, stdf, stdr, pr(a,b), e(a,b) and ystar(a,b)",
            "areg" => "xb, stdp, residuals, d, xbd and dresiduals",
            _ => "xb, stdp and residuals",
        };

    public override CoefficientTable Show(Workspace workspace, TableStyle style) => RegressionReport.Show(this, workspace, style);

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        if (request is { Statistic: null or "xb", Outcome: null })
            return [LinearPrediction("", request, data)];
        if (Kind != "regress" || request.Limits is not var (lower, upper))
            throw request.NotAllowed(Command, Available);
        var response = NormalInterval.Response(request.Interval.Kind, lower, upper, Stored["rmse"]);
        return [Predicting(request.Interval.Label(Outcome), response, [.. Index("", request, data), new(1, Stored["rmse"])])];
    }

    public override double[]? Diagnostic(PredictRequest request, ModelData data) =>
        (Kind, request.Statistic) switch
        {
            ("areg", _) => LinearDiagnostic(request, data),
            (_, "residuals" or "score") or ("xtivreg", "e") => Residuals(IndexValues(request, data), data),
            ("regress", "rstandard" or "rstudent" or "hat" or "cooksd" or "stdf" or "stdr") => Leverages(request, data),
            _ => null,
        };

    private double[] Leverages(PredictRequest request, ModelData data)
    {
        if (Macro("vce") != "ols" || Weight is { Kind: not WeightKinds.Frequency })
            throw Errors.Invalid($"option {request.Statistic} not allowed after robust or weighted estimation");
        var (count, s, degrees) = (data.Data.RowCount, Stored["rmse"], Stored["df_r"]);
        var errors = LinearPrediction("", request, data).StandardErrors(data.AsObserved, Rows.All(count), count);
        var residuals = request.Statistic is "hat" or "stdf" or "stdr" ? errors : Residuals(IndexValues(request, data), data);
        var inSample = new Selection(EstimationResults.SampleRows(data.Data)).Marks(count);
        return
        [
            .. errors.Select(
                (error, row) =>
                {
                    var leverage = Math.Pow(error / s, 2);
                    var standardised = residuals[row] / (s * Math.Sqrt(1 - leverage));
                    return request.Statistic switch
                    {
                        "hat" => leverage,
                        "stdf" => s * Math.Sqrt(1 + leverage),
                        "stdr" => s * Math.Sqrt(1 - leverage),
                        "rstandard" => standardised,
                        "rstudent" => standardised * Math.Sqrt((degrees - 1) / (degrees - (standardised * standardised))),
                        _ => inSample[row]
                            ? standardised * standardised * leverage / (Stored["rank"] * (1 - leverage))
                            : double.NaN,
                    };
                }
            ),
        ];
    }
}
