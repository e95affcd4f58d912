namespace PanelScript.Tests;

public sealed class AfterFitTests
{
    /// <summary>
    /// Reference: the slope of the likelihood in a regressor that is left out, by a difference of two fits with offsets.
    /// </summary>
    [Theory]
    [InlineData("unbalanced", "y L.y x", "intpoints(25)")]
    [InlineData("unbalanced", "k L.k x", "family(poisson)")]
    [InlineData("unbalanced", "o L.o x", "family(ologit) attrition(o) intpoints(25)")]
    public void Scores_are_the_slopes_of_the_likelihood_in_each_rows_index(string data, string model, string options)
    {
        using var script = new Script().Run($"sysuse {data}\nxtset id year\ngenerate double probe = sin(_n)");
        script.Run($"xtunbal {model}, {options}\npredict double s, score\ngenerate double sp = s*probe\nsummarize sp");
        var slope = script.Number("r(sum)");
        double At(double step) =>
            script
                .Run($"capture drop shift\ngenerate double shift = {step}*probe")
                .Run($"xtunbal {model}, {options} offset(shift)")
                .Number("e(ll)");
        Assert.Equal((At(0.001) - At(-0.001)) / 0.002, slope, 0.01);
    }

    [Fact]
    public void A_row_that_ends_a_gap_has_the_score_of_its_own_index()
    {
        using var script = new Script().Run(
            "sysuse gapped\nxtset id year\nreplace x = 0 if missing(y)\ntsfill\nreplace x = 0 if missing(x)"
        );
        script.Run(
            "xtunbal y L.y x, gaps(bridge) by(none) means(none)\npredict double s, score\ngenerate double sx = s*x\nsummarize sx"
        );

        // With x at 0 in every unseen period, the rows' scores add up to that of its coefficient.
        Assert.Equal([script.Number("e(N)"), 0], script.Numbers("r(N)", "round(r(sum), .001)"));
    }

    [Fact]
    public void Residuals_are_the_outcome_less_its_mean()
    {
        using var script = Fits.Unbalanced(
            "xtunbal c L.c x, family(tobit) ll(0)\npredict double r, residuals\npredict double m, mean"
        );
        Assert.Equal(script.Number("e(N)"), script.Run("count if abs(r - (c - m)) < 1e-12").Number("r(N)"));
    }

    [
        Theory,
        InlineData("y", "logit", "or", "Odds Ratio"),
        InlineData("k", "poisson", "irr", "IRR"),
        InlineData("y", "cloglog", "eform", "exp(b)")
    ]
    public void Ratios_are_shown_for_the_families_that_have_them(string y, string family, string option, string heading)
    {
        using var script = Fits.Unbalanced();
        Assert.Contains(heading, script.Output($"xtunbal {y} L.{y} x, family({family}) {option}"));
        Assert.Equal(script.Number("exp(_b[x])"), script.Run($"xtunbal, {option}").Workspace.R.Matrices["table"][0, 1], 1e-12);
        Assert.Contains("needs family(logit)", script.Output("xtunbal y L.y x, or"));
    }

    [Fact]
    public void A_test_of_a_regressor_leaves_out_its_unit_means()
    {
        using var script = Fits.Unbalanced("xtunbal y L.y x\ntest x");
        Fits.Close(script.Numbers("1", "(_b[x]/_se[x])^2"), script.Numbers("r(df)", "r(chi2)"), 1e-10);
    }

    [Fact]
    public void A_coefficient_that_runs_off_is_shown_as_infinite()
    {
        using var script = Fits.Unbalanced("generate never = !y & mod(_n, 40) == 0");
        Assert.Matches(@"never \| +-infinity", script.Output("xtunbal y L.y x never, means(x)"));
        Assert.InRange(script.Number("_b[never]"), -50, -3);
    }

    [Fact]
    public void Estat_dynamics_gives_the_observed_rates_too()
    {
        using var script = Fits.Unbalanced("xtunbal y L.y x\nestat dynamics, pu0");
        var (entry, exit) = (script.Number("r(entry_observed)"), script.Number("r(exit_observed)"));
        Assert.Equal(script.Run("summarize y if L.y == 0").Number("r(mean)"), entry, 1e-12);
        Assert.Equal(script.Run("summarize y if L.y == 1").Number("1 - r(mean)"), exit, 1e-12);
    }

    [Fact]
    public void Minimum_distance_fits_a_group_with_no_maximum_at_the_common_coefficients()
    {
        using var script = Fits.Unbalanced("generate g = mod(id, 3)\nby id: replace w = w[1] if g == 2");
        var others = script
            .Run("xtunbal w L.w x if g < 2, family(linear) method(md) by(g)")
            .Numbers("_b[L.w]", "_se[L.w]", "e(df_md)");
        Assert.Contains("not fitted alone", script.Output("xtunbal w L.w x, family(linear) method(md) by(g)"));
        Fits.Close(others, script.Numbers("_b[L.w]", "_se[L.w]", "e(df_md)"), 1e-5);
    }

    [Fact]
    public void So_it_does_one_that_skips_a_middle_category()
    {
        using var script = Fits.Unbalanced("generate g = mod(id, 3)\nreplace o = 0 if o == 1 & g == 2");
        var others = script.Run("xtunbal o x if g < 2, family(oprobit) method(md) by(g)").Numbers("_b[x]", "_se[x]");
        Assert.Contains("o is never", script.Output("xtunbal o x, family(oprobit) method(md) by(g)"));
        Fits.Close(others, script.Numbers("_b[x]", "_se[x]"), 1e-5);
    }

    /// <summary>Reference: a search that starts at the first period's true scale.</summary>
    [Fact]
    public void Heckmans_method_finds_the_maximum_where_the_first_wave_is_on_another_scale()
    {
        using var script = Fits.Unbalanced("by id: replace c = c/1000 if _n == 1");
        var found = script.Run("xtunbal c L.c x, family(tobit) ll(0) ic(heckman) by(none)").Number("e(ll)");
        script.Run(
            "xtunbal c L.c x, family(tobit) ll(0) ic(heckman) by(none) from(init1:loading=.001 init1:lnsig2e=-14 "
                + "init1:_cons=0 init1:x=.0005)"
        );
        Assert.Equal(script.Number("e(ll)"), found, 0.005);
    }
}
