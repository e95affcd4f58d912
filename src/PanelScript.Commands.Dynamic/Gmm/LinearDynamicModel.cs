using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Dynamic;

/// <summary>A linear dynamic model with fixed effects, after xtlsdvc or any of the GMM commands.</summary>
[method: SetsRequiredMembers]
internal class LinearDynamicModel(EstimationResults results) : StandardModel(results)
{
    public override bool HasLevel => HasConstantTerm;

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = Table(style);
        if (!workspace.Output.IsShown)
            return table;
        if (!style.HideHeader)
            workspace.Output.Write(Header().Line().Table);
        table.Write(workspace);
        WriteFooter(workspace.Output, style);
        return table;
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        Macro("diffvars") is { } differenced
            ? throw new ScriptError(
                321,
                $"there are no predictions, since the levels of {differenced} are unknown",
                "fit the model without diffvars()"
            )
        : request is { Statistic: null or "xb", Outcome: null } ? [LinearPrediction("", request, data)]
        : throw request.NotAllowed(Command, "xb and stdp, and in predict residuals, ue, xbu, u, e and difference");

    public override double[]? Diagnostic(PredictRequest request, ModelData data)
    {
        if (Macro("diffvars") is not null)
            return null;
        if (request.Statistic?.Split(' ') is [var statistic and not "stdp", "difference"])
        {
            var levels =
                statistic == "xb" ? IndexValues(request, data) : Diagnostic(request with { Statistic = statistic }, data);
            return levels is null ? null : Linear.Plus(levels, -1, Rows.Take(levels, data.Data.PanelIndex().Lag(1), double.NaN));
        }

        // Stata's own commands mean the whole residual by e; the others take the unit's effect from it, as xtreg does.
        var isWhole = request is { Statistic: "e", Limits: null } && Command is "xtabond" or "xtdpdsys" or "xtdpd";
        return new PanelRegressionModel(Stored).Diagnostic(isWhole ? request with { Statistic = "ue" } : request, data);
    }

    protected virtual void WriteFooter(OutputSink output, TableStyle style)
    {
        output.Line($"Corrected for bias to order {Macro("bias")}, from {Macro("initial")} starting values.");
        if (Macro("vcetype") is null)
            output.Line("There are no standard errors. Add vcov(200) to get them by the bootstrap.");
    }

    private ModelHeader Header()
    {
        var e = Stored;
        var header = new ModelHeader()
            .Line(Macro("title") ?? "", "Number of obs", Numbers.Count(e["N"]))
            .Line($"Group variable: {Macro("ivar")}", "Number of groups", Numbers.Count(e["N_g"]))
            .Line($"Time variable: {Macro("tvar")}", "Obs per group:")
            .Line("", "              min", Numbers.Count(e["g_min"]))
            .Line(
                Scalar("zrank") is { } count ? $"Number of instruments = {count}" : "",
                "              avg",
                Numbers.Fixed(e["g_avg"], 1)
            )
            .Line("", "              max", Numbers.Count(e["g_max"]));
        if (Scalar("df_m") is null)
            return header;
        var (statistic, p) = LikelihoodReport.ModelTest(this);
        var steps = Scalar("steps") switch
        {
            null => "",
            1 => "One-step results",
            2 => "Two-step results",
            var many => $"Results after {many} steps",
        };
        return header.Line("", statistic.Label, statistic.Value).Line(steps, p.Label, p.Value);
    }
}
