using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

[method: SetsRequiredMembers]
internal sealed class StregModel(EstimationResults results) : PooledModel(results)
{
    private DurationDistribution Distribution => new(Macro("distribution")!, Macro("frm2") == "time");

    public override CoefficientTable Show(Workspace workspace, TableStyle style) =>
        base.Show(
            workspace,
            Distribution.IsTime ? style : style with { Exponentiated = style.Full || Equations.Length > 1 ? null : "Haz. Ratio" }
        );

    public override RowDensity LogDensity(ModelData data) => Distribution.Density(new SurvivalData(data.Data).Spans);

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        var (distribution, name) = (Distribution, Wanted(request, "median"));
        if (name == "xb")
            return [ChosenIndex(request, data)];
        if (name == "hr" && !distribution.IsTime)
            return
            [
                Predicting(
                    "Hazard ratio",
                    Response.Exponential,
                    Index("_t", request, data).FindAll(term => term.Regressor is not null || term.Fixed is not null)
                ),
            ];

        // The indexes are the regressors', the shape, and the two ends of the row's span.
        (string Label, Func<ReadOnlySpan<Smooth>, Smooth> Log) wanted = name switch
        {
            "median" or "median time" => ("Predicted median _t", at => distribution.LogMedian(at[0], at[1])),
            "mean" or "mean time" when distribution.Name != "gompertz" => ("Predicted mean _t", at =>
                distribution.LogMean(at[0], at[1])
            ),
            "hazard" => ("Predicted hazard", at => distribution.LogHazard(at[3].Value, at[0], at[1])),
            "surv" => ("S(_t|_t0)", at =>
                distribution.LogSurvival(at[3].Value, at[0], at[1])
                - (at[2].Value > 0 ? distribution.LogSurvival(at[2].Value, at[0], at[1]) : 0)
            ),
            _ => throw request.NotAllowed(
                Command,
                "median time, mean time, hazard, hr, surv, xb, stdp, csnell, mgale and deviance, where the model has them"
            ),
        };
        PredictorTerm[] span = name is "hazard" or "surv"
            ? [new(2, 1, Fixed: data.Values("_t0")), new(3, 1, Fixed: data.Values("_t"))]
            : [];
        return
        [
            Predicting(wanted.Label, new SmoothResponse(4, at => wanted.Log(at).Exp()), [.. AllIndexes(request, data), .. span]),
        ];
    }

    public override double[]? Diagnostic(PredictRequest request, ModelData data)
    {
        if (request.Statistic is not ("csnell" or "mgale" or "deviance"))
            return null;
        var (declared, count) = (new SurvivalData(data.Data), data.Data.RowCount);
        var survival = Predictors(request with { Statistic = "surv" }, data)[0].Predict(data.AsObserved, Rows.All(count), count);
        var rows = Array.FindAll(request.Rows ?? Rows.All(count), row => declared.Used[row] == 1 && !double.IsNaN(survival[row]));
        return declared.Residuals(request.Statistic, rows, Array.ConvertAll(survival, chance => -Math.Log(chance)));
    }

    protected override void AddDerived(CoefficientTable table)
    {
        Derive(table, "p", "ln_p", value => value.Exp());
        Derive(table, "1/p", "ln_p", value => (0 - value).Exp());
        Derive(table, "sigma", "lnsigma", value => value.Exp());
        Derive(table, "gamma", "lngamma", value => value.Exp());
    }
}
