namespace PanelScript.Tests;

/// <summary>The do-files that we ship run as they are.</summary>
public sealed class ScriptTests
{
    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Repository.PathOf("scripts/examples"), "*.do").Select(path => Path.GetFileName(path)).Order()];

    [Theory, MemberData(nameof(Examples))]
    public void An_example_runs_to_a_converged_fit(string file)
    {
        using var script = Run($"examples/{file}");
        Assert.Equal(1, script.Number("e(converged)"));
    }

    /// <summary>Reference: an independent dense-grid likelihood, with half a percent of each standard error allowed.</summary>
    [Fact]
    public void The_employment_script_gives_the_reference_values()
    {
        using var script = Run("employment.do");
        Assert.Equal([10633, 1779, 2], script.Numbers("e(N)", "e(N_g)", "e(J)"));
        Assert.Equal(1.0821736, script.Number("_b[L.employ]"), 2e-4);
        Assert.Equal(2.9085, script.Number("e(chi2_md)"), 0.05);
        Assert.Equal(0.3230917, script.Workspace.R.Matrices["b"][0, 0], 7.6e-5);
    }

    /// <summary>Reference: independent 12-point and dense-grid likelihoods.</summary>
    [Fact]
    public void The_union_script_gives_the_reference_values()
    {
        using var script = Run("union.do");
        Assert.Equal(0.8746936, script.Number("lag_plain"), 4.7e-4);
        Assert.Equal(0.8927961, script.Number("lag_exact"), 4.6e-4);
    }

    private static Script Run(string file) => new Script().Run($"do \"{Repository.PathOf($"scripts/{file}")}\"");
}
