using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

[method: SetsRequiredMembers]
internal sealed class CoxModel(EstimationResults results) : PooledModel(results)
{
    /// <summary>The data's spans, in the strata that e(strata) names.</summary>
    public static Spans SpansIn(Dataset data, StoredResults results, int[] rows) =>
        new SurvivalData(data).Spans with
        {
            Strata = Lexical.Words(results.Macros.GetValueOrDefault("strata", "")) is [_, ..] names
                ? Groups.Of(names.ConvertAll(name => data[name]), rows).Spread(data.RowCount, group => group)
                : null,
        };

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = base.Show(workspace, style with { Exponentiated = style.Full ? null : "Haz. Ratio" });
        if (Macro("strata") is [_, ..] strata)
            workspace.Output.Line($"Stratified by {strata}");
        if (Macro("texp") is { } function)
            workspace.Output.Line($"The regressors of tvc are multiplied by {function}.");
        return table;
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        RequireNoVarying();
        return Wanted(request, "hr") switch
        {
            "hr" => [Predicting("Relative hazard", Response.Exponential, Index("", request, data))],
            "xb" => [LinearPrediction("", request, data)],
            _ => throw request.NotAllowed(
                "stcox",
                "hr, xb, stdp, basesurv, basechazard, mgale, csnell, deviance, schoenfeld and scaledsch"
            ),
        };
    }

    public override IReadOnlyList<double[]>? Diagnostics(PredictRequest request, ModelData data)
    {
        if (
            request.Statistic
            is not ("basesurv" or "basechazard" or "mgale" or "csnell" or "deviance" or "schoenfeld" or "scaledsch")
        )
            return null;
        var (rows, hazards) = Hazards(data);
        double[] ByRow(double[] values)
        {
            var column = Enumerable.Repeat(double.NaN, data.Data.RowCount).ToArray();
            foreach (var (place, row) in rows.Index())
                column[row] = values[place];
            return column;
        }
        return request.Statistic switch
        {
            "basesurv" => [ByRow(hazards.BaselineSurvival())],
            "basechazard" => [ByRow(hazards.BaselineHazard())],
            "schoenfeld" or "scaledsch" => [.. Schoenfeld(data, rows, hazards, request.Statistic == "scaledsch").Select(ByRow)],
            var residual => [new SurvivalData(data.Data).Residuals(residual, rows, ByRow(hazards.Expected))],
        };
    }

    /// <summary>The rows of e(sample) with their hazards. Throws if they no longer give the likelihood that was stored.</summary>
    public (int[] Rows, CoxHazards Hazards) Hazards(ModelData data)
    {
        RequireNoVarying();
        var rows = Array.FindAll(EstimationResults.SampleRows(data.Data), row => !Missing.Is(data.Data["_t"].NumberArray[row]));
        if (rows.Length == 0 || Macro("subpop") is not null)
            throw new ScriptError(
                459,
                "this needs the rows that stcox used, as e(sample)",
                "fit the model again, without subpop()"
            );
        var (index, weights) = (IndexValues(new(), data), data.Weights(Weight));
        var hazards = new CoxHazards(
            new(SpansIn(data.Data, Stored, rows), rows),
            Array.ConvertAll(rows, row => index[row]),
            weights is null ? null : Array.ConvertAll(rows, row => weights[row]),
            Macro("ties") == "efron"
        );
        return Scalar("ll") is not { } stored || Math.Abs(hazards.LogLikelihood - stored) <= 1e-7 * (1 + Math.Abs(stored))
            ? (rows, hazards)
            : throw new ScriptError(459, "the data have changed since stcox was fitted", "fit it again");
    }

    /// <summary>
    /// One column for each of e(b), by place, and NaN where a row does not fail. Scaled, a residual estimates the coefficient at
    /// its time (Grambsch and Therneau, 1994).
    /// </summary>
    public double[][] Schoenfeld(ModelData data, int[] rows, CoxHazards hazards, bool scales)
    {
        var residuals = Regressors
            .Select(data.Values)
            .Select(values => hazards.Schoenfeld(Array.ConvertAll(rows, row => values[row])))
            .ToArray();
        double Cell(int k, int place) =>
            hazards.Failed[place] == 0 ? double.NaN
            : scales
                ? Estimates.B[k]
                    + (Stored["N_fail"] * Linear.Dot(Estimates.V.Row(k), Array.ConvertAll(residuals, column => column[place])))
            : residuals[k][place];
        return [.. residuals.Select((column, k) => column.Select((_, place) => Cell(k, place)).ToArray())];
    }

    protected override void AddDerived(CoefficientTable table) => table.Exponentiable = _ => true;

    private void RequireNoVarying()
    {
        if (Macro("texp") is not null)
            throw new ScriptError(
                198,
                "this is not allowed after tvc(), since the hazard changes within a row",
                "test the coefficients with test or lincom"
            );
    }
}
