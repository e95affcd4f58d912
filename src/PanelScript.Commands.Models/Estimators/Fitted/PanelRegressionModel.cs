using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>xtreg by least squares, and xtivreg: fe, be and re.</summary>
[method: SetsRequiredMembers]
internal sealed class PanelRegressionModel(EstimationResults results) : StandardModel(results)
{
    private string Kind => Macro("model") is "g2sls" or "ec2sls" ? "re" : Macro("model") ?? "";

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        if (Kind == "ml")
            return new IndexModel(
                Stored,
                NormalFamily.Linear,
                SpreadScale.Deviation("sigma_u"),
                SpreadScale.Deviation("sigma_e")
            ).Show(workspace, style);
        var table = Table(style);
        foreach (var name in Kind == "be" ? [] : (string[])["sigma_u", "sigma_e", "rho"])
            table.Derived.Add((name, Inference.Bare(Stored[name])));
        if (!workspace.Output.IsShown)
            return table;
        if (!style.HideHeader)
            workspace.Output.Write(Header(style).Line().Table);
        table.Write(workspace);
        if (Scalar("F_f") is { } f)
            workspace.Output.Line(RegressionReport.EffectsTest("that all u_i=0", f, Stored));
        RegressionReport.WriteInstruments(this, workspace.Output);
        return table;
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        request is { Statistic: null or "xb", Outcome: null }
            ? [LinearPrediction(FirstEquation, request, data)]
            : throw request.NotAllowed(Command, "xb and stdp, and in predict ue, xbu, u and e");

    public override double[]? Diagnostic(PredictRequest request, ModelData data)
    {
        if (request is not { Statistic: "ue" or "residuals" or "xbu" or "u" or "e", Limits: null })
            return null;
        var index = IndexValues(request, data);
        var total = Residuals(index, data);
        if (request.Statistic is "ue" or "residuals")
            return total;

        // A random effect is the panel's mean residual, shrunk by how little the panel says.
        var units = GroupsOf("ivar", EstimationResults.SampleRows(data.Data), data.Data);
        var noise = Kind is "re" or "ml" ? Math.Pow(Stored["sigma_e"] / Stored["sigma_u"], 2) : 0;
        var effects = Spread(units, unit => Observed.Mean(total, units[unit]) / (1 + (noise / units.Count(unit))), index.Length);
        return request.Statistic == "u" ? effects
            : request.Statistic == "xbu" ? Linear.Plus(index, 1, effects)
            : Linear.Plus(total, -1, effects);
    }

    /// <summary>Breusch and Pagan's statistic, from the pooled regression on the rows of e(sample).</summary>
    public (double Statistic, double OutcomeVariance) LagrangeMultiplier(ModelData data)
    {
        var rows = EstimationResults.SampleRows(data.Data);
        if (rows.Length != Stored["N"])
            throw new ScriptError(
                459,
                "the data or e(sample) have changed since estimation",
                "fit the model again; after estimates use, estimates esample: marks the rows"
            );
        var pooled = new LinearModel(
            data.Values(Outcome),
            [.. Regressors.Where(regressor => !regressor.IsBase).Select(data.Values)],
            rows
        );
        return (
            new PanelRegression(pooled, GroupsOf("ivar", rows, data.Data)).LagrangeMultiplier(),
            new WeightedSample(pooled.Outcome, rows).Variance
        );
    }

    private ModelHeader Header(TableStyle style)
    {
        var e = Stored;
        var (statistic, p) = LikelihoodReport.ModelTest(this);
        var header = new ModelHeader()
            .Line(Macro("title") ?? "", "Number of obs", Numbers.Count(e["N"]))
            .Line($"Group variable: {Macro("ivar")}", "Number of groups", Numbers.Count(e["N_g"]))
            .Line()
            .Line("R-sq:", "Obs per group:")
            .Line($"     within  = {Numbers.Fixed(e["r2_w"], 4)}", "              min", Numbers.Count(e["g_min"]))
            .Line($"     between = {Numbers.Fixed(e["r2_b"], 4)}", "              avg", Numbers.Fixed(e["g_avg"], 1))
            .Line($"     overall = {Numbers.Fixed(e["r2_o"], 4)}", "              max", Numbers.Count(e["g_max"]))
            .Line()
            .Line("", statistic.Label, statistic.Value)
            .Line(
                Kind switch
                {
                    "fe" => $"corr(u_i, Xb)  = {Numbers.Fixed(e["corr"], 4)}",
                    "be" => $"sd(u_i + avg(e_i.))= {Numbers.General(e["rmse"])}",
                    _ => "corr(u_i, X)   = 0 (assumed)",
                },
                p.Label,
                p.Value
            );
        return !style.Full || Kind != "re" ? header
            : Scalar("theta") is { } theta ? header.Line($"theta          = {Numbers.General(theta, 10)}")
            : header.Line($"theta: min {Theta("min")}, median {Theta("50")}, max {Theta("max")}");

        string Theta(string statistic) => Numbers.Fixed(e[$"thta_{statistic}"], 4);
    }
}
