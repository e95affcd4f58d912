namespace PanelScript.Tests;

/// <summary>What must hold of any GMM fit, whatever its numbers are. Those are checked in peers.do and dense.do.</summary>
public class GmmTests
{
    private const string System = "xtabond2 w L.w x, gmm(w, lag(2 4)) iv(x) twostep robust";
    private static readonly string[] Results = ["_b[L.w]", "_se[L.w]", "e(hansen)", "e(ar2)", "e(sargan)"];

    [Theory]
    [InlineData("replace x = x * 1e6")]
    [InlineData("replace w = w / 1e4")]
    [InlineData("replace x = x + 1e6")]
    [InlineData("gsort -x")]
    [InlineData("replace year = 5 * year\nxtset id year, delta(5)")]
    [InlineData("replace id = mod(id * 7919, 10007)")]
    public void Units_origins_and_order_change_nothing(string change)
    {
        using var script = Gapped();
        var before = script.Run(System).Numbers(Results);
        Fits.Close(before, script.Run(change).Run(System).Numbers(Results), 1e-7);
    }

    [Fact]
    public void A_singular_weight_matrix_gives_results_that_do_not_depend_on_units()
    {
        using var script = Gapped("keep if id <= 30");
        const string Fit = "xtabond2 w L.w x, gmm(L.w x) twostep robust";
        Assert.Contains("generalised inverse", script.Output(Fit).Replace("\n  ", " "));
        var before = script.Numbers(Results);
        Fits.Close(before, script.Run("replace x = x * 1000").Run(Fit).Numbers(Results), 1e-6);
    }

    [Theory]
    [InlineData("robust")]
    [InlineData("cluster(pair)")]
    public void No_bit_depends_on_the_threads(string errors)
    {
        using var script = Gapped("expand 3\nbysort id year: replace id = id + 10000 * _n\ngenerate pair = floor(id / 2)");
        var fit = $"xtabond2 w L.w x, gmm(L.w) iv(x) orthogonal twostep {errors}";
        Assert.Equal(
            script.Run($"set processors 1\n{fit}").Numbers(Results),
            script.Run($"set processors 2\n{fit}").Numbers(Results)
        );
    }

    [Fact]
    public void Clusters_of_copies_give_the_results_of_the_originals()
    {
        using var script = Gapped();
        string[] results = ["_b[L.w]", "_se[L.w]", "e(hansen)"];
        var before = script.Run(System).Numbers(results);
        script.Run("generate original = id\nexpand 3\nbysort id year: replace id = id + 10000 * _n");
        Fits.Close(before, script.Run($"{System} cluster(original)").Numbers(results), 1e-9);
    }

    [Fact]
    public void Deviations_and_differences_agree_in_a_balanced_panel()
    {
        // Arellano and Bover (1995): with all lags as instruments, the transform does not matter.
        using var script = Fits.Unbalanced("bysort id: keep if _N == 8");
        const string Fit = "xtabond2 w L.w, gmm(L.w) noleveleq robust";
        string[] results = ["_b[L.w]", "_se[L.w]", "e(hansen)", "e(ar2)"];
        Fits.Close(script.Run(Fit).Numbers(results), script.Run($"{Fit} orthogonal").Numbers(results), 1e-9);

        // Without robust, each transform has its own estimate of σ², and nothing else differs.
        var plain = Fit.Replace(" robust", "");
        results = ["_se[L.w] / e(sigma)", "e(sargan) * e(sig2)", "e(ar1) * e(sigma)", "e(ar2) * e(sigma)"];
        Fits.Close(script.Run(plain).Numbers(results), script.Run($"{plain} orthogonal").Numbers(results), 1e-9);
    }

    [Fact]
    public void With_only_standard_instruments_in_levels_it_is_two_stage_least_squares()
    {
        using var script = Gapped("ivreg2 w d (x = k o y), orthog(y)");
        var expected = script.Numbers("_b[x]", "_se[x]", "_se[_cons]", "e(sargan)", "e(cstat)");
        script.Run("xtabond2 w x d, iv(d k o, eq(level)) iv(y, eq(level)) h(1)");
        Fits.Close(expected, script.Numbers("_b[x]", "_se[x]", "_se[_cons]", "e(sargan)", "el(e(diffsargan), 2, 1)"), 1e-9);
        string[] results = ["_se[x]", "e(df_r)", "e(F)"];
        expected = script.Run("ivreg w d (x = k o y)").Numbers(results);
        Fits.Close(expected, script.Run("xtdpdgmm w x d, iv(d k o y) small").Numbers(results), 1e-9);
    }

    [Fact]
    public void A_condition_leaves_earlier_rows_as_lags_and_instruments()
    {
        using var script = Fits.Unbalanced("bysort id: keep if _N == 8");
        script.Run("xtabond w if year >= 2007, noconstant");
        Assert.Equal([2 * 420, 5 + 6], script.Numbers("e(N)", "e(zrank)"));
    }

    [Fact]
    public void Year_indicators_cover_the_period_before_the_first_difference()
    {
        using var script = Gapped("tabulate year, generate(yr)");
        string[] results = ["_b[L.w]", "_se[L.w]", "e(zrank)", "e(sargan)"];
        var byHand = script.Run("xtabond w x yr3-yr8, noconstant").Numbers(results);
        Fits.Close(byHand, script.Run("xtabond w x i.year, noconstant").Numbers(results), 1e-9);
        Fits.Close(byHand, script.Run("xtabond w x yr*, noconstant").Numbers(results), 1e-9);
    }

    [Fact]
    public void The_sets_of_a_split_option_are_tested_apart()
    {
        using var script = Gapped("xtabond2 w L.w x, gmm(L.w, split) iv(x) robust");

        // The first column is all the level instruments, which here are the third set.
        Assert.Equal(4, script.Number("colsof(e(diffsargan))"));
        Assert.Equal(script.Number("el(e(diffsargan), 2, 1)"), script.Number("el(e(diffsargan), 2, 3)"));
        Assert.Equal([21, 6], script.Numbers("el(e(diffsargan), 3, 2)", "el(e(diffsargan), 3, 3)"));
    }

    [Fact]
    public void Predictions_and_effects_follow_from_the_coefficients()
    {
        using var script = Gapped("xtabond2 w L.w c.x##c.x, gmm(L.w) iv(c.x##c.x) robust");
        script.Run(
            """
            generate double index = _b[L.w] * L.w + _b[x] * x + _b[c.x#c.x] * x^2 + _b[_cons]
            predict double fitted
            predict double change, difference
            predict double shock, residuals difference
            assert reldif(fitted, index) < 1e-12 & reldif(change, D.index) < 1e-12 & reldif(shock, D.w - D.index) < 1e-12
            summarize x if e(sample)
            scalar slope = _b[x] + 2 * _b[c.x#c.x] * r(mean)
            margins, dydx(x)
            """
        );
        Assert.Equal(script.Number("slope"), script.Number("el(r(b), 1, 1)"), 1e-9);
        script.Run("xtabond w x\npredict double whole, e\npredict double xb\nassert reldif(whole, w - xb) < 1e-12");
        script.Run("xtlsdvc w x, initial(ab)\npredict double error, e\nsummarize error");
        Assert.Equal(0, script.Number("r(mean)"), 1e-12);
    }

    [Theory]
    [InlineData(System)]
    [InlineData("xtdpdsys w x, vce(robust)")]
    [InlineData("xtdpdgmm L(0/1).w x, gmm(w, lag(2 3) m(d)) iv(x, d m(d)) onestep small")]
    [InlineData("xtlsdvc w x, initial(bb) vcov(5)")]
    public void Saved_estimates_replay_and_predict(string fit)
    {
        using var script = Gapped(fit);
        var (command, later) = (fit.Split(' ')[0], "nlcom _b[x] / (1 - _b[L.w])\ntest L.w = 0.5\nlincom x + L.w");
        var shown = script.Run("predict double before\nestimates save fit").Output($"{command}\n{later}");
        script.Run("regress w x\nestimates use fit\npredict double after\nassert before == after");
        Assert.Equal(shown, script.Output($"{command}\n{later}"));
    }

    [Theory]
    [InlineData("xtabond w x, vce(robust)", "xtabond w x, vce(bootstrap, reps(100) seed(1))")]
    [InlineData(System, $"bootstrap, reps(100) seed(1): {System} small nodiffsargan")]
    public void The_bootstrap_draws_whole_units(string analytic, string resampled)
    {
        // An error from 100 replications has a standard deviation of about 7%.
        using var script = Gapped("keep if mod(id, 2) == 0");
        var (error, units) = (script.Run(analytic).Number("_se[L.w]"), script.Number("e(N_g)"));
        Assert.InRange(script.Run(resampled).Number("_se[L.w]") / error, 0.75, 1.25);
        Assert.Equal([0, units], script.Numbers("e(N_misreps)", "e(N_clust)"));
    }

    [Theory]
    [InlineData("ah", "ivregress 2sls D.w D.x (LD.w = L2.w), noconstant", "_b[LD.w]", "_b[D.x]")]
    [InlineData("ab", "xtabond w x, noconstant", "_b[L.w]", "_b[x]")]
    [InlineData("bb", "xtabond2 w L.w x, gmm(L.w) iv(x) noconstant", "_b[L.w]", "_b[x]")]
    public void The_correction_starts_from_the_estimator_that_it_names(string initial, string start, string lag, string slope)
    {
        using var script = Gapped($"xtlsdvc w x, initial({initial}) bias(2)\nscalar variance = e(sigma)^2");
        var named = script.Numbers("_b[L.w]", "_b[x]");
        script.Run($"{start}\nmatrix start = ({lag}, {slope}, variance)\nxtlsdvc w x, initial(start) bias(2)");
        Fits.Close(named, script.Numbers("_b[L.w]", "_b[x]"), 1e-9);
    }

    [Fact]
    public void The_parametric_bootstrap_is_near_the_one_over_units()
    {
        // The panel's errors are normal, so both estimate the same spread, each to about 7%.
        using var script = Gapped("keep if mod(id, 8) == 0\nset seed 3\nxtlsdvc w x, initial(ab) vcov(100)");
        var error = script.Number("_se[x]");
        Assert.InRange(script.Run("bootstrap, reps(100): xtlsdvc w x, initial(ab)").Number("_se[x]") / error, 0.7, 1.3);
    }

    private static Script Gapped(string then = "") => Fits.Unbalanced($"drop if mod(id, 5) == 0 & year == 2004\n{then}");
}
