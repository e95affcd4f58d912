using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>xtreg by least squares, xtregar and xtivreg.</summary>
[method: SetsRequiredMembers]
internal sealed class PanelRegressionModel(EstimationResults results) : StandardModel(results)
{
    /// <summary>The equations of xtreg, cre.</summary>
    public const string OwnEquation = "xit_vars",
        MeansEquation = "xt_means";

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
        foreach (var name in Kind == "be" ? [] : (string[])["rho_ar", "sigma_u", "sigma_e", "rho", "rho_fov"])
        {
            if (Scalar(name) is { } value)
                table.Derived.Add((name, Inference.Bare(value)));
        }
        if (!workspace.Output.IsShown)
            return table;
        if (!style.HideHeader)
            workspace.Output.Write(Header(style).Line().Table);
        table.Write(workspace);
        if (Scalar("F_f") is { } f)
            workspace.Output.Line(RegressionReport.EffectsTest("that all u_i=0", f, Stored));
        if (Scalar("chi2_mundlak") is { } mundlak)
            workspace.Output.Line(
                $"Mundlak test ({MeansEquation} = 0): chi2({Stored["df_mundlak"]}) = {Numbers.Fixed(mundlak, 2)}".PadRight(57)
                    + $" Prob > chi2 = {Numbers.Fixed(Stored["p_mundlak"], 4)}"
            );
        if (Scalar("LBI") is { } best)
            workspace.Output.Line(
                $"Modified Durbin-Watson = {Numbers.General(Stored["d1"])}\nBaltagi-Wu LBI = {Numbers.General(best)}"
            );
        RegressionReport.WriteInstruments(this, workspace.Output);
        return table;
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        request is { Statistic: null or "xb", Outcome: null }
            ? [Prediction(request, data)]
            : throw request.NotAllowed(Command, "xb and stdp, and in predict ue, xbu, u and e");

    public override double[]? Diagnostic(PredictRequest request, ModelData data)
    {
        if (request is not { Statistic: "ue" or "residuals" or "xbu" or "u" or "e", Limits: null })
            return null;
        var index = Prediction(request, data).Predict(data.AsObserved, Rows.All(data.Data.RowCount), data.Data.RowCount);
        var total = Residuals(index, data);
        if (request.Statistic is "ue" or "residuals")
            return total;

        if (Command == "xtregar" && Kind == "re")
            throw request.NotAllowed("xtregar, re", "xb, stdp and ue");

        // A random effect is the panel's mean residual, shrunk by how little the panel says.
        var units = GroupsOf("ivar", EstimationResults.SampleRows(data.Data), data.Data);
        var noise = Kind is "re" or "cre" or "ml" ? Math.Pow(Stored["sigma_e"] / Stored["sigma_u"], 2) : 0;
        var effects = Spread(units, unit => Observed.Mean(total, units[unit]) / (1 + (noise / units.Count(unit))), index.Length);
        return request.Statistic == "u" ? effects
            : request.Statistic == "xbu" ? Linear.Plus(index, 1, effects)
            : Linear.Plus(total, -1, effects);
    }

    /// <summary>The regression on the rows of e(sample), ready for any transform.</summary>
    public PanelRegression Refitted(ModelData data)
    {
        var (rows, regressors) = (Sample(data), Regressors.Where(regressor => !regressor.IsBase).DistinctBy(one => one.Name));
        return new(new(data.Values(Outcome), [.. regressors.Select(data.Values)], rows), GroupsOf("ivar", rows, data.Data));
    }

    /// <summary>The panels' means over e(sample) belong to the effect, so margins leaves them as they are.</summary>
    private IEnumerable<PredictorTerm> MeanTerms(PredictRequest request, ModelData data)
    {
        var (sample, count) = (new Selection(Sample(data)).Marks(data.Data.RowCount), data.Data.RowCount);
        var all = GroupsOf("ivar", Rows.All(count), data.Data);
        var fitted = all.Where(row => sample[row]);
        double[] Means(double[] column) => Spread(all, unit => Observed.Mean(column, fitted[unit]), count);
        return Index(MeansEquation, request, data)
            .Select(term => new PredictorTerm(0, term.Coefficient, Fixed: Means(data.Values(term.Regressor!))));
    }

    private Predictor Prediction(PredictRequest request, ModelData data) =>
        Kind == "cre"
            ? Predicting(
                "Linear prediction",
                Response.Identity,
                [.. Index(OwnEquation, request, data), .. MeanTerms(request, data)]
            )
            : LinearPrediction(FirstEquation, request, data);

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
                    "cre" => "u_i depends on the panel's means of X",
                    _ => "corr(u_i, X)   = 0 (assumed)",
                },
                p.Label,
                p.Value
            );
        return !style.Full || Kind is not ("re" or "cre") ? header
            : Scalar("theta") is { } theta ? header.Line($"theta          = {Numbers.General(theta, 10)}")
            : header.Line($"theta: min {Theta("min")}, median {Theta("50")}, max {Theta("max")}");

        string Theta(string statistic) => Numbers.Fixed(e[$"thta_{statistic}"], 4);
    }
}
