namespace PanelScript.Tests;

/// <summary>
/// Groups that say nothing, or too much. Each reference is a model without the hard part, which must give the same fit.
/// </summary>
public sealed class HardGroupTests
{
    private const string Setup =
        "quietly xtunbal y L.y, generate(group)\nby id: generate y0 = y[1]\nby id: generate later = _n > 1\n";
    private static readonly string[] Common = ["_b[L.y]", "_b[x]", "_se[L.y]", "_se[x]"];

    public static TheoryData<string> Methods => ["method(ml)", "method(md)"];

    [Theory, MemberData(nameof(Methods))]
    public void Rows_that_a_term_decides_add_nothing_and_count_as_no_effect(string method)
    {
        using var script = Fits.Unbalanced(Setup + "generate decided = group == 2 & y0\nreplace y = 1 if decided");
        var fit = script.Run($"xtunbal y L.y x if !decided, {method}").Numbers(Common);
        var effects = script.Run("margins, dydx(x) post").Number("_b[x] * e(N)");

        Assert.Contains("not identified: y_0", script.Output($"xtunbal y L.y x, {method}"));
        Fits.Close([.. fit, 0, 0], script.Numbers([.. Common, "_b[eta2:y_0]", "_se[eta2:y_0]"]), 1e-4);
        Fits.Close([effects], script.Run("margins, dydx(x) post").Numbers("_b[x] * e(N)"), 1e-3);
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_group_whose_outcome_never_changes_stays_in_and_says_nothing(string method)
    {
        using var script = Fits.Unbalanced(Setup + "replace y = 0 if group == 3 & later");
        var fit = script.Run($"xtunbal y L.y x if group != 3, {method}").Numbers([.. Common, "max(e(df_md), 0)"]);
        Fits.Close([.. fit, 4], script.Run($"xtunbal y L.y x, {method}").Numbers([.. Common, "max(e(df_md), 0)", "e(J)"]), 1e-4);
        Assert.Equal(0, script.Run("margins if group == 3, post").Number("_b[_cons]"), 1e-6);
    }

    [Fact]
    public void A_group_that_a_common_regressor_separates_gets_its_effect_at_the_common_coefficients()
    {
        using var script = Fits.Unbalanced(Setup + "replace y = x > 0 if group == 4 & later");
        var fit = script.Run("xtunbal y L.y x if group != 4, method(md)").Numbers(Common);
        Assert.Contains("refitted", script.Output("xtunbal y L.y x, method(md)"));
        Fits.Close(fit, script.Numbers(Common), 1e-4);
        var share = script.Run("summarize y if group == 4 & later").Number("r(mean)");
        Assert.Equal(share, script.Run("margins if group == 4, post").Number("_b[_cons]"), 0.02);
    }

    [Theory, MemberData(nameof(Methods))]
    public void No_unit_effect_is_a_result(string method)
    {
        // Outcomes that alternate are negatively correlated within units, which no σ above 0 can produce.
        using var script = Fits.Unbalanced(Setup + "replace y = mod(year + id, 2) if group == 1");
        Assert.Contains("sigma_u = 0", script.Output($"xtunbal y x, means(none) {method}"));
        Assert.Equal(
            [0, 1, 4, 0],
            script.Run("matrix groups = e(groups)").Numbers("groups[1, 5]", "e(converged)", "e(J)", "_se[eta1:lnsig2u]")
        );
    }

    [Theory]
    [InlineData("family(tobit) ll(0)", "0")]
    [InlineData("family(tobit) ll(0) method(md)", "0")]
    [InlineData("family(linear)", ".")]
    public void A_first_period_without_error_is_a_result(string options, string censoring)
    {
        // Reference: the coefficients that generate the data.
        using var script = new Script().Run(
            $"""
            set seed 2
            set obs 300
            generate id = _n
            generate effect = rnormal()
            expand 6
            bysort id: generate t = _n
            xtset id t
            generate x = rnormal()
            generate y = max({censoring}, effect + 0.5 * x)
            by id: replace y = max({censoring}, 0.3 * y[_n-1] + 0.5 * x + effect + rnormal()) if t > 1
            """
        );
        Assert.Contains("first error held at its limit", script.Output($"xtunbal y L.y x, ic(heckman) {options}"));
        Assert.Equal(0, script.Code);
        Assert.All(script.Numbers("(_b[L.y] - 0.3) / _se[L.y]", "(_b[x] - 0.5) / _se[x]"), z => Assert.InRange(z, -3, 3));
    }

    /// <summary>Reference: the plain random-effects regression, which takes the first outcome as given.</summary>
    [Theory, InlineData("0"), InlineData("2 * z - 1")]
    public void A_first_outcome_that_is_fitted_exactly_is_not_modelled(string first)
    {
        using var script = new Script().Run(
            $"""
            set seed 3
            set obs 200
            generate id = _n
            generate effect = rnormal()
            generate double z = rnormal()
            expand 5
            bysort id: generate t = _n
            xtset id t
            generate double y = {first}
            by id: replace y = 0.5 * y[_n-1] + 0.3 * z + effect + rnormal() if t > 1
            """
        );
        string[] results = ["e(ll)", "_b[L.y]", "_b[z]", "_se[L.y]", "e(sigma_u)", "e(N)"];
        var expected = script.Run("xtreg y L.y z, mle").Numbers(results);
        Assert.Contains("first outcome fitted exactly", script.Output("xtunbal y L.y z, family(linear) ic(heckman)"));
        Fits.Close(expected, script.Numbers(results), 1e-5);
    }

    /// <summary>
    /// Only two rows tell age from the period dummies, so the search creeps. Reference: the lag that generates the data, and the
    /// standard errors, of 0.022 and 0.32, in a sample of this design in which no group is held.
    /// </summary>
    [Theory, InlineData(2), InlineData(3), InlineData(4)]
    public void Groups_on_a_ridge_neither_hide_a_higher_maximum_nor_shrink_the_standard_errors(int seed)
    {
        using var script = new Script().Run(
            $"""
            set seed {seed}
            set obs 400
            generate id = _n
            generate effect = rnormal()
            generate born = floor(60 * runiform())
            expand 4 + mod(id, 4)
            bysort id: generate t = _n
            xtset id t
            generate age = born + t + (id <= 2 & t == 1)
            generate y = 4 * effect + .05 * born + rnormal()
            by id: replace y = 0.5 * y[_n-1] + .02 * born + effect + rnormal() if t > 1
            xtunbal y L.y age i.t, family(linear) ic(heckman)
            """
        );
        Assert.InRange(script.Number("(_b[L.y] - 0.5) / _se[L.y]"), -3, 3);
        Assert.InRange(script.Number("_se[L.y]"), 0.018, 0.035);
        Assert.InRange(script.Number("_se[age]"), 0.25, 0.4);
    }

    [Theory, InlineData("ic(wooldridge)"), InlineData("ic(heckman)")]
    public void An_outcome_that_its_lag_fits_exactly_is_refused(string conditions)
    {
        using var script = Fits.Unbalanced("by id: generate school = 8 + mod(id, 9)");
        Assert.Contains("fits school exactly", script.Output($"xtunbal school L.school x, family(linear) {conditions}"));
        Assert.NotEqual(0, script.Code);
    }

    /// <summary>Reference: the standard error of Wooldridge's joint likelihood.</summary>
    [Theory, InlineData(3, true), InlineData(10, false)]
    public void A_lag_that_groups_at_the_edge_make_too_precise_gets_a_warning(int seed, bool isTooPrecise)
    {
        using var script = new Script().Run(
            $"""
            set seed {seed}
            set obs 300
            generate id = _n
            generate effect = .3*rnormal()
            expand 3 + mod(id, 4)
            bysort id: generate t = _n
            xtset id t
            generate x = rnormal()
            generate y = rnormal()
            by id: replace y = 0.7 * y[_n-1] + .3*x + effect + rnormal() if t > 1
            """
        );
        var usual = script.Run("xtunbal y L.y x, family(linear) initial(x)").Number("_se[L.y]");
        var output = script.Output("xtunbal y L.y x, family(linear) ic(heckman) method(md)");
        Assert.Equal(
            (isTooPrecise, isTooPrecise),
            (script.Number("_se[L.y]") < 0.75 * usual, output.Contains("may be too small"))
        );
    }

    [Fact]
    public void The_mean_of_something_constant_in_one_group_stays_and_that_group_says_nothing_of_it()
    {
        using var script = Fits.Unbalanced(Setup + "by id: replace x = x[1] if group == 2\nxtunbal y L.y x d, method(md)");
        Assert.Equal(8, script.Number("e(df_md)"));
        Assert.True(script.Number("_se[eta2:x_mean]") > 0);
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_mean_that_no_group_can_tell_from_the_regressors_is_omitted_in_all(string method)
    {
        using var script = Fits.Unbalanced("generate age = (year - 1950 - mod(id, 30)) / 10");
        var fit = script.Run($"xtunbal y L.y x age year, means(x) {method}").Numbers([.. Common, "_b[age]"]);
        Assert.Contains("omitted: age_mean", script.Output($"xtunbal y L.y x age year, {method}").Replace("\n  ", " "));
        Fits.Close(fit, script.Numbers([.. Common, "_b[age]"]), 1e-7);
    }

    /// <summary>Reference: the same fit with 500 plain Gauss-Hermite points.</summary>
    [Fact]
    public void The_default_rule_keeps_its_promise_under_a_large_sigma()
    {
        using var script = Fits.Unbalanced(
            "set seed 4\nby id: generate u = invnormal(runiform()) if _n == "
                + "1\nby id: replace y = x + 5 * u[1] + invnormal(runiform()) > 0"
        );
        var exact = script
            .Run("xtunbal y x, by(none) intmethod(ghermite) intpoints(500)")
            .Numbers("e(ll)", "_b[x]", "_se[x]", "e(sigma_u)");
        script.Run("xtunbal y x, by(none)");
        Assert.InRange(exact[3], 4, 7);
        Assert.Equal(exact[0], script.Number("e(ll)"), 0.005);
        Assert.Equal(exact[1], script.Number("_b[x]"), 0.002 * exact[2]);
        Assert.Contains("Warning: a finer rule", script.Output("xtunbal y x, by(none) intmethod(ghermite)"));
        Assert.Contains("7 points did not settle", script.Output("xtunbal y x, by(none) intpoints(7)"));
        Assert.Equal(exact[0], script.Number("e(ll)"), 0.005);
    }

    [Fact]
    public void A_fit_that_stops_early_says_so_and_prints_no_coefficients()
    {
        using var script = Fits.Unbalanced();
        var output = script.Output("xtunbal y L.y x, iterate(1)");
        Assert.Equal((430, 0.0), (script.Code, script.Number("e(converged)")));
        Assert.Contains("DID NOT CONVERGE", output);
        Assert.DoesNotContain("Coef.", output);
        Assert.Contains("did not converge", script.Output("margins, dydx(x)"));
    }
}
