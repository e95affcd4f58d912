namespace PanelScript.Commands.Models;

/// <summary>Prints a maximum-likelihood model. Each line appears if e() has what it shows.</summary>
internal static class LikelihoodReport
{
    // A finer rule's change is worth a note beyond these: in the log likelihood, and in standard errors of a coefficient.
    private const double VisibleLogLikelihood = 0.01,
        VisibleCoefficient = 0.005;

    /// <param name="hypothesis">What e(chi2_c) tests, if not that a variance is 0.</param>
    public static CoefficientTable Show(
        StandardModel model,
        CoefficientTable table,
        Workspace workspace,
        TableStyle style,
        string? hypothesis = null
    )
    {
        if (!workspace.Output.IsShown)
            return table;
        if (!style.HideHeader)
            workspace.Output.Write(Header(model).Table);
        table.Write(workspace);
        if (model.Scalar("chi2_c") is { } statistic)
            workspace.Output.Line(Comparison(model, statistic, hypothesis));
        if (
            model.Scalar("quad_ll") is { } log
            && model.Scalar("quad_b") is { } moved
            && (log > VisibleLogLikelihood || moved > VisibleCoefficient)
        )
        {
            workspace.Output.Line(
                $"Note: a finer quadrature rule would move the log likelihood by about {Numbers.Fixed(log, 2)}, and estimates by"
            );
            workspace.Output.Line($"      up to {Numbers.Fixed(moved, 3)} standard errors; more points would be safer.");
        }
        return table;
    }

    /// <summary>The label and value of the model's test, and those of its p-value.</summary>
    public static ((string Label, string Value) Statistic, (string Label, string Value) P) ModelTest(StandardModel model)
    {
        var (e, slopes) = (model.Stored, model.Scalar("df_b") ?? model.Stored["df_m"]);
        return model.Scalar("F") is { } f
            ? (
                ($"F({slopes}, {e["df_r"]})", Numbers.Fixed(f, 2)),
                ("Prob > F", Numbers.Fixed(slopes == 0 ? double.NaN : Tails.UpperF(slopes, e["df_r"], f), 4))
            )
            : (
                ($"{model.Macro("chi2type")} chi2({slopes})", Numbers.Fixed(e["chi2"], 2)),
                ("Prob > chi2", Numbers.Fixed(e["p"], 4))
            );
    }

    private static ModelHeader Header(StandardModel model)
    {
        var e = model.Stored;
        var header = new ModelHeader().Line(model.Macro("title") ?? "", "Number of obs", Numbers.Count(e["N"]));
        void Count(string label, string name, string left = "")
        {
            if (model.Scalar(name) is { } count)
                header.Line(left, label, Numbers.Count(count));
        }
        if (model.Macro("ivar") is { } panel)
        {
            Count("Number of groups", "N_g", $"Group variable: {panel}");
            header
                .Line()
                .Line(model.Macro("distrib") is { } distribution ? $"Random effects u_i ~ {distribution}" : "", "Obs per group:");
            Count("              min", "g_min");
            header.Line("", "              avg", Numbers.Fixed(e["g_avg"], 1));
            Count("              max", "g_max");
            header.Line();
        }
        if (model.Macro("intmethod") is { } method)
            header.Line($"Integration method: {method}", "Integration pts.", Numbers.Count(e["n_quad"])).Line();
        Count("      Selected", "N_selected");
        Count("      Nonselected", "N_nonselected");
        Count("   Subjects", "N_sub");
        Count("   Failures", "N_fail");
        Count("   Time at risk", "risk");
        Count("   Zero outcomes", "N_zero");
        Count("   Uncensored", "N_unc");
        Count("   Left-censored", "N_lc", model.Macro("llopt") is { } lower ? $"Lower limit: {lower}" : "");
        Count("   Right-censored", "N_rc", model.Macro("ulopt") is { } upper ? $"Upper limit: {upper}" : "");

        Count("   In intervals", "N_int");

        var (statistic, p) = ModelTest(model);
        List<(string Label, string Value)> lines = model.Scalar("df_m") is null ? [("", "")] : [statistic, p];
        if (model.Scalar("r2_p") is { } share && model.Macro("ivar") is null && model.Command != "stcox")
            lines.Add(("Pseudo R2", Numbers.Fixed(share, 4)));
        var likelihood = model.Scalar("ll") is { } ll
            ? $"{(model.Command == "firthlogit" ? "Penalized log" : "Log")} {(model.Vce.IsSandwich ? "pseudo" : "")}likelihood = "
                + Numbers.General(ll, 10)
            : "";
        foreach (var (k, (label, value)) in lines.Index())
            header.Line(k == lines.Count - 1 ? likelihood : "", label, label == "" ? null : value);
        return header.Line();
    }

    /// <summary>A variance of 0 is at the edge of its range, which halves the tail.</summary>
    private static string Comparison(StandardModel model, double statistic, string? hypothesis)
    {
        var (tail, shown) = (Tails.UpperChi2(1, statistic), Numbers.Fixed(statistic, 2));
        if (hypothesis is not null)
        {
            var test = $"{model.Macro("chi2_ct")} test of {hypothesis}: chi2({model.Scalar("df_m_c") ?? 1}) = {shown}";
            return $"{test,-57} Prob > chi2 = {Numbers.Fixed(model.Scalar("p_c") ?? tail, 4)}";
        }
        var subject =
            model.Scalar("alpha") is not null ? "of alpha=0"
            : model.Scalar("rho") is not null && model.Scalar("sigma_e") is null ? "of rho=0"
            : model.Macro("cmd") is "meglm" or "xtnbreg" ? "vs. the pooled model"
            : "of sigma_u=0";
        return $"{$"LR test {subject}: chibar2(01) = {shown}",-54} Prob >= "
            + $"chibar2 = {Numbers.Fixed(statistic > 0 ? tail / 2 : 1, 3)}";
    }
}
