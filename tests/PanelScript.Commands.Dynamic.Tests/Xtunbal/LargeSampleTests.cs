namespace PanelScript.Tests;

/// <summary>
/// A large sample is searched through a part of its units. Reference: the same model under a fixed rule of 40 points, whose
/// search takes every unit in every step.
/// </summary>
public sealed class LargeSampleTests
{
    // rare is 1 for a few units, none of which is among the first of a block.
    private const string Data = """
        set seed 3
        set obs 4400
        generate id = _n
        generate u = rnormal()
        expand cond(id <= 4200, 5, 4)
        bysort id: generate t = _n
        xtset id t
        generate x = rnormal()
        generate rare = inrange(id, 150, 170)
        by id: generate y = 0.5 * x + 0.8 * u + rnormal() > 0 if _n == 1
        by id: replace y = 0.6 * y[_n-1] + 0.5 * x + rare + 0.8 * u - 0.3 + rnormal() > 0 if _n > 1
        """;

    [Theory]
    [InlineData("x,"), InlineData("x, method(md) vce(robust)"), InlineData("x, ic(heckman)"), InlineData("x rare, by(none)")]
    public void The_result_is_within_the_integration_s_tolerance_of_the_maximum(string model)
    {
        using var script = new Script().Run($"{Data}\nxtunbal y L.y {model} intpoints(40)\npredict double exact, eta");
        var (b, v, logLikelihood) = (script.Workspace.E.B!, script.Workspace.E.V!, script.Number("cond(e(ll) < ., e(ll), 0)"));
        script.Run($"xtunbal y L.y {model}\npredict double effect, eta\nassert abs(effect - exact) < 0.005 if e(sample)");
        Assert.Equal(logLikelihood, script.Number("cond(e(ll) < ., e(ll), 0)"), 0.01);
        for (var k = 0; k < b.ColumnNames.Count; k++)
        {
            Assert.Equal(b[0, k], script.Workspace.E.B![0, k], 0.002 * Math.Sqrt(v[k, k]));
            Assert.Equal(v[k, k], script.Workspace.E.V![k, k], 0.002 * v[k, k]);
        }
    }

    [Fact]
    public void It_takes_two_iterations_and_no_bit_depends_on_the_threads()
    {
        using var script = new Script().Run(Data);
        double[] With(int threads)
        {
            script.Workspace.Settings.Processors = threads;
            return script.Run("xtunbal y L.y x, by(none)").Numbers("_b[L.y]", "_se[L.y]", "e(ll)", "e(ic)");
        }
        Assert.Equal(With(1), With(3));
        Assert.InRange(script.Number("e(ic)"), 2, 3);
    }
}
