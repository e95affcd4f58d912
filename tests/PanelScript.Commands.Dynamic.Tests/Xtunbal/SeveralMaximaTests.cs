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

    /// <summary>
    /// Reference: with no regressors, the linear model is Wooldridge's and a normal first outcome in each group. Units that
    /// differ this much give it another maximum near a unit root.
    /// </summary>
    [Theory, InlineData("method(ml)"), InlineData("method(md)")]
    public void The_linear_model_agrees_with_Wooldridges_where_the_two_are_one(string method)
    {
        using var script = Persistent();
        var expected = script.Run($"xtunbal y L.y, family(linear) {method}").Numbers("_b[L.y]", "_se[L.y]");
        Fits.Close(
            expected,
            script.Run($"xtunbal y L.y, family(linear) ic(heckman) {method}").Numbers("_b[L.y]", "_se[L.y]"),
            1e-4
        );
    }

    [Fact]
    public void A_saved_fit_at_a_lower_maximum_works_and_says_that_there_is_a_higher_one()
    {
        using var script = Simulated(31).Run($"{Fit} from(y:L.y=1 eta1:lnsig2u=-6 init1:loading=-5 init1:lnsig2e=0)");
        var effect = script
            .Run("tempfile kept\nestimates save `kept'\nglobal kept `kept'\nmargins, dydx(x) post")
            .Number("_b[x]");
        Assert.Contains("not the highest maximum", script.Output("estimates use $kept\nmargins, dydx(x) post"));
        Assert.Equal(effect, script.Number("_b[x]"), 1e-5);
    }

    [Fact]
    public void A_saved_fit_refuses_data_that_change_its_likelihood_more_than_its_coefficients()
    {
        using var script = Simulated(31).Run($"{Fit}\ntempfile kept\nestimates save `kept'\nglobal kept `kept'");
        script.Run("replace y = y + 3 in 1\nestimates use $kept");
        Assert.Contains("these give a log likelihood of", script.Output("margins, dydx(x)"));
    }

    [Fact]
    public void A_loading_that_was_saved_at_the_former_limit_is_held_there()
    {
        using var script = Persistent().Run("replace y = 50*y if t == 1\nxtunbal y L.y, family(linear) ic(heckman) by(none)");
        Assert.True(script.Number("_b[init1:loading]") > 30);
        script.Run("matrix b = e(b)\nmatrix b[1, colnumb(b, \"init1:loading\")] = 25");
        Assert.Equal(
            25,
            script.Run("xtunbal y L.y, family(linear) ic(heckman) by(none) from(b, skip)").Number("_b[init1:loading]"),
            1e-9
        );
    }

    private static Script Persistent() =>
        new Script().Run(
            """
            set seed 1
            set obs 1500
            generate id = _n
            generate level = 1.5*rnormal()
            expand 3 + mod(id, 6)
            bysort id: generate t = _n
            generate y = level + .2*rnormal() if t == 1
            by id: replace y = .78*y[_n-1] + .22*level + .1*cos(id) + .17*rnormal() if t > 1
            xtset id t
            """
        );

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
