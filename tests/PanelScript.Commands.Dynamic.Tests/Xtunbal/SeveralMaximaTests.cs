namespace PanelScript.Tests;

/// <summary>Reference: the simulated lag. In these tobits a lower maximum puts it 0.25 or more too high.</summary>
public sealed class SeveralMaximaTests
{
    private const string Fit = "xtunbal y L.y x, family(tobit) ll(0) ic(heckman)";

    [Theory, InlineData(31), InlineData(50)]
    public void Heckmans_method_ends_at_the_higher_maximum(int seed)
    {
        using var script = Simulated(seed).Run(Fit);
        Assert.Equal(script.Number("truth"), script.Number("_b[L.y]"), 3 * script.Number("_se[L.y]"));
    }

    [Fact]
    public void A_start_that_the_user_gives_is_the_only_one()
    {
        using var script = Simulated(31).Run(Fit);
        var highest = script.Number("e(ll)");
        script.Run($"{Fit} from(y:L.y=1 eta1:lnsig2u=-6 init1:loading=-5 init1:lnsig2e=0)");
        Assert.InRange(highest - script.Number("e(ll)"), 10, 100);
    }

    [Fact]
    public void A_fit_whose_first_start_was_beaten_says_so()
    {
        using var script = Simulated(20).Run(Fit);
        Assert.Equal("maxima", script.Workspace.E.Macros["cautions"]);
        Assert.Equal(script.Number("truth"), script.Number("_b[L.y]"), 3 * script.Number("_se[L.y]"));
    }

    private static Script Simulated(int seed) =>
        new Script().Run(
            $"""
            set seed {seed}
            scalar truth = .5 + .55*runiform()
            scalar loading = 8*runiform() - 1
            scalar spread = .05 + .5*runiform()
            scalar first = .1 + 1.5*runiform()
            set obs 600
            generate id = _n
            generate u = spread*rnormal()
            expand 4
            bysort id: generate t = _n
            generate x = rnormal()
            generate y = max(0, 1 + loading*u + first*rnormal()) if t == 1
            by id: replace y = max(0, truth*y[_n-1] + .1*x + u + .4*rnormal()) if t > 1
            xtset id t
            """
        );
}
