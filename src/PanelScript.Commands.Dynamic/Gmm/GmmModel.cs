using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Dynamic;

/// <summary>A panel GMM fit. Its tests were computed with it, so they need no data.</summary>
[method: SetsRequiredMembers]
internal sealed class GmmModel(EstimationResults results) : LinearDynamicModel(results), IOveridentified
{
    public int Restrictions => (int)(Stored["zrank"] - Stored["k_free"]);

    public static GmmModel After(Workspace workspace, string command) =>
        Last(workspace) as GmmModel
        ?? throw new ScriptError(
            321,
            $"{command} is not valid after this model",
            "it follows xtabond, xtabond2 and the other GMM commands"
        );

    /// <summary>The z of Arellano and Bond's test; NaN if the panel is too short for it.</summary>
    public double Serial(int order)
    {
        var known = Stored.Matrices["serial"];
        if (order <= known.ColumnCount)
            return Missing.Is(known[0, order - 1]) ? double.NaN : known[0, order - 1];
        return Missing.Is(known[0, known.ColumnCount - 1]) || order >= Stored["g_max"] + 1
            ? double.NaN
            : throw Errors.Invalid($"the test of order {order} was not computed", $"fit the model again with artests({order})");
    }

    public StoredResults TestOveridentification(OptionValues options, Workspace workspace)
    {
        if (options.Has(EstatOveridCommand.Difference))
        {
            var tests = Stored.Matrices.GetValueOrDefault("diffsargan")
                ?? throw new ScriptError(
                    321,
                    "no set of instruments was tested",
                    "fit xtdpdgmm with overid; a set is tested if the others identify the model"
                );
            GmmTestReport.WriteIncremental(this, workspace.Output);
            return new() { Matrices = { ["diffsargan"] = tests } };
        }
        GmmTestReport.WriteOveridentification(this, workspace.Output);
        var main = new ChiSquaredTest(Scalar("chi2_J") ?? Scalar("hansen") ?? Stored["sargan"], Restrictions);
        var results = new StoredResults
        {
            ["chi2_J"] = main.Statistic,
            ["df_J"] = Restrictions,
            ["p_J"] = main.P,
        };
        if (Scalar("chi2_J_u") is { } updated)
            (results["chi2_J_u"], results["p_J_u"]) = (updated, new ChiSquaredTest(updated, Restrictions).P);
        return results;
    }

    protected override void WriteFooter(OutputSink output, TableStyle style)
    {
        if (!style.HideFootnote)
            InstrumentList.Write(Stored, output);
        if (Command == "xtabond2")
        {
            output.Line();
            GmmTestReport.WriteSerial(this, Enumerable.Range(1, (int)Stored["artests"]), output);
            GmmTestReport.WriteOveridentification(this, output);
            GmmTestReport.WriteIncremental(this, output);
        }
        foreach (var warning in Warnings())
            output.Line(Paragraph.Wrapped($"Warning: {warning}"));
    }

    private IEnumerable<string> Warnings()
    {
        var (instruments, units) = (Stored["zrank"], Math.Min(Stored["N_g"], Stored["N_clust"]));
        if (instruments > units)
        {
            yield return $"{instruments} instruments outnumber the {units} {(units < Stored["N_g"] ? "clusters" : "units")}. "
                + "That biases the estimates and weakens the tests of the instruments. Limit their lags, or collapse them.";
        }
        if (Stored["singular"] == 1)
        {
            yield return "the covariance of the moments is singular, so a generalised inverse is used for "
                + (Stored["steps"] > 1 ? "these estimates and " : "")
                + "Hansen's test. Other programs may choose another, and give other numbers.";
        }
        if (Stored["steps"] > 1 && Macro("vce") == "gmm")
            yield return "two-step standard errors are too small unless corrected. Add vce(robust).";
    }
}
