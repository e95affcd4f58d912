using PanelScript.Interpreter;

namespace PanelScript.Tests;

public sealed class ReplicationScriptTests
{
    /// <summary>
    /// Reference: the true effects in Albarran, Carrasco and Carro (2017), Table 2; the bound is four simulation errors.
    /// </summary>
    [Theory]
    [InlineData("4 0", 0.2020)]
    [InlineData("4 2", 0.2194)]
    public void The_2017_design_has_the_published_true_effect(string cell, double published)
    {
        using var script = Run($"acc2017.do\" 6 baseline {cell}");
        Assert.Equal(published, script.Run("summarize ame").Number("r(mean)"), 4 * 0.09 / Math.Sqrt(6 * 1000));
        script.Run("assert !missing(alpha_md, alpha_ml) & left_out == 0");
    }

    /// <summary>
    /// Reference: Raymond et al. (2007), Table 8, type 3 with no effects; the bound is four of their deviations over √4.
    /// </summary>
    [Fact]
    public void The_selection_design_has_the_published_pooled_estimates()
    {
        using var script = Run("rmps2007.do\" 4 dynamic0 500 4");
        Assert.Equal(0.985, script.Run("summarize none_delta").Number("r(mean)"), 2 * 0.027);
        Assert.Equal(0.664, script.Run("summarize none_rho_e").Number("r(mean)"), 2 * 0.021);
    }

    [Fact]
    public void Every_estimator_of_2015_gives_an_estimate()
    {
        using var script = Run("acc2015.do\" 1");
        Assert.Equal(13, script.Cells().Count(alpha => alpha is > 0 and < 1.5));
    }

    [Fact]
    public void The_commands_examples_run() => Assert.All(ResamplingCommands.All.Where(entry => !entry.IsAlias), entry =>
        {
            using var script = new Script();
            script.Run(string.Join('\n', entry.Command.Syntax.Examples));
        });

    private static Script Run(string call) => new Script().Run($"do \"{Repository.PathOf("scripts/replications/")}{call}");
}
