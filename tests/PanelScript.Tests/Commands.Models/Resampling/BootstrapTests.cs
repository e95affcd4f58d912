namespace PanelScript.Tests;

public sealed class BootstrapTests : IDisposable
{
    private readonly Script _script = new Script().Run("sysuse wagepan, clear\nkeep in 1/1200\nxtset nr year");

    public void Dispose() => _script.Dispose();

    /// <summary>
    /// Reference: a mean's ideal bootstrap variance is s²(n - 1)/n². Its estimate from k draws is within 4/√(2k).
    /// </summary>
    [Fact]
    public void The_error_of_a_mean_is_the_ideal_bootstraps()
    {
        var ideal = _script.Run("summarize lwage in 101/300").Number("sqrt(r(Var) * 199) / 200");
        _script.Run("bootstrap mean=r(mean), reps(1000) seed(1): summarize lwage in 101/300");
        Assert.Equal(200, _script.Number("e(N)"));
        Assert.Equal(1, _script.Number("_se[mean]") / ideal, 4 / Math.Sqrt(2000));
    }

    /// <summary>Reference: the clustered sandwich, to which the bootstrap over units converges; within 4/√(2k).</summary>
    [Theory]
    [InlineData("xtreg lwage exper, fe", "exper")]
    [InlineData("regress lwage L.lwage if nr > 500,", "L.lwage")]
    public void Whole_units_are_drawn_with_their_lags(string model, string term)
    {
        var sandwich = _script.Run($"{model} vce(cluster nr)").Numbers($"_b[{term}]", $"_se[{term}]", "e(N)");
        _script.Run($"{model} vce(bootstrap, reps(400) seed(1))");
        Assert.Equal([sandwich[0], sandwich[2], 0], _script.Numbers($"_b[{term}]", "e(N)", "e(N_misreps)"));
        Assert.Equal(1, _script.Number($"_se[{term}]") / sandwich[1], 4 / Math.Sqrt(800));
    }

    /// <summary>Reference: the definitions in Efron and Tibshirani (1993), worked from the saved replications.</summary>
    [Fact]
    public void Every_summary_follows_from_the_saved_replications()
    {
        _script.Run(
            """
            keep in 1/40
            summarize lwage
            generate double deviation = lwage - r(mean)
            egen double cubes = total(deviation^3)
            egen double squares = total(deviation^2)
            scalar acceleration = cubes[1] / (6 * squares[1]^1.5)
            bootstrap m=r(mean), reps(200) seed(1) bca saving(draws, double): summarize lwage
            use draws, clear
            count if m <= _b[m]
            scalar bias = invnormal(r(N) / 200)
            scalar z = invnormal(0.975)
            local upper = 100 * normal(bias + (bias + z) / (1 - acceleration * (bias + z)))
            _pctile m, percentiles(2.5 `=100 * normal(2 * bias - z)' `upper')
            """
        );
        Fits.Close(
            _script.Numbers("r(r1)", "r(r2)", "r(r3)", "acceleration"),
            _script.Numbers("el(e(ci_percentile), 1, 1)", "el(e(ci_bc), 1, 1)", "el(e(ci_bca), 2, 1)", "el(e(accel), 1, 1)"),
            1e-12
        );
        Fits.Close(
            _script.Run("summarize m").Numbers("r(sd)", "r(mean) - _b[m]"),
            _script.Numbers("_se[m]", "el(e(bias), 1, 1)"),
            1e-12
        );
        Assert.Contains("(BCa)", _script.Output("estat bootstrap, all"));
    }

    [Theory]
    [InlineData("probit union lwage i.black,")]
    [InlineData("xtlogit union lwage, fe")]
    [InlineData("clogit union lwage, group(nr)")]
    [InlineData("xtprobit union lwage,")]
    [InlineData("melogit union lwage if year > 1981 || nr:,")]
    [InlineData("ivregress 2sls lwage (union = black married),")]
    [InlineData("xtunbal union L.union married,")]
    public void The_option_and_the_prefix_agree_on_any_number_of_cores(string model)
    {
        var estimates = _script.Run(model).Workspace.E.B!.Cells();
        var option = _script.Run($"set processors 1\n{model} vce(bootstrap, reps(6) seed(1))").Workspace.E;
        _script.Workspace.Settings.Processors = 3;
        var prefix = _script.Run($"bootstrap, reps(6) seed(1): {model}").Workspace.E;
        Assert.Equal(estimates, option.B!.Cells());
        Assert.Equal(option.V!.Cells(), prefix.V!.Cells());
        Assert.Equal(("bootstrap", 6), (option.Macros["vce"], option["N_reps"]));
    }

    [Fact]
    public void Two_copies_of_a_unit_count_as_two_and_strata_keep_their_sizes()
    {
        var units = _script.Run("count if black").Number("r(N)");
        _script.Run(
            """
            program sizes, rclass
                xtreg lwage union, fe
                return scalar units = e(N_g)
                count if black
                return scalar black = r(N)
            end
            bootstrap units=r(units) black=r(black), reps(5) strata(black) saving(draws): sizes
            use draws, clear
            """
        );
        Assert.Equal([.. Enumerable.Repeat(150.0, 5), .. Enumerable.Repeat(units, 5)], _script.Cells());
    }

    /// <summary>Reference: in a linear model, an average effect is the coefficient itself.</summary>
    [Fact]
    public void Margins_and_tests_use_the_bootstrap_covariance()
    {
        var error = _script.Run("regress lwage exper, vce(bootstrap, reps(20) cluster(nr) seed(1))").Number("_se[exper]");
        Assert.Equal(_script.Number("(_b[exper] / _se[exper])^2"), _script.Run("test exper").Number("r(chi2)"), 1e-8);
        Assert.Equal(_script.Number("r(chi2)"), _script.Number("e(chi2)"), 1e-8);
        Assert.Equal(error, _script.Run("margins, dydx(exper) post").Number("_se[exper]"), 1e-12);
    }

    /// <summary>Reference: the delta method on e(V), by lincom, in the second row.</summary>
    [Theory]
    [InlineData("unbalanced", "xtset id year\nxtunbal y L.y x, by(none)", "eta1")]
    [InlineData("selection2", "xtset id t\nxtselect y L.y x, select(d = L.d w)", "y")]
    public void After_a_dynamic_model_predictions_use_the_bootstraps_covariance(string data, string model, string effect)
    {
        _script.Run($"sysuse {data}, clear\n{model} means(none) vce(bootstrap, reps(30) seed(1) saving(draws, double))");
        _script.Run("replace y = 0 if missing(y)\npredict double error, stdp");
        _script.Run($"lincom `=y[1]'*(_b[y:L.y] + _b[{effect}:y_0]) + `=x[2]'*_b[y:x] + _b[{effect}:_cons]");
        Assert.Equal(_script.Number("r(se)"), _script.Number("error[2]"), 1e-7);
        Assert.Equal(_script.Run("use draws, clear\nsummarize y_b_x").Number("r(sd)"), _script.Number("_se[y:x]"), 1e-12);
    }

    [Fact]
    public void A_small_groups_lost_term_costs_only_its_own_error()
    {
        var output = _script.Output(
            """
            generate few = _n <= 48
            xtunbal union L.union, by(few) minunits(2) vce(bootstrap, reps(10) seed(1))
            """
        );
        Assert.Contains("No standard error for eta2:", output);
        Assert.Equal([10, 2], _script.Numbers("e(N_reps)", "e(N_strata)"));
        Assert.True(_script.Number("_se[L.union]") > 0);
    }

    [Fact]
    public void A_resample_that_loses_a_regressor_fails_and_is_counted()
    {
        var output = _script.Output("generate rare = _n == 1\nregress lwage rare, vce(bootstrap, reps(40) seed(1))");
        Assert.InRange(_script.Number("e(N_misreps)"), 5, 27); // a row is missed with chance 1/e
        Assert.Contains("omits other terms", output);
    }

    [Fact]
    public void Bsample_draws_whole_clusters_or_counts_the_draws()
    {
        _script.Run("generate times = .\nbsample round(_N / 2) if year == 1980, weight(times)\nsummarize times");
        Assert.Equal([1200, 75], _script.Numbers("_N", "r(sum)"));
        _script.Run("bsample 100, cluster(nr) idcluster(copy)");
        _script.Run("bysort copy (year): assert _N == 8 & nr == nr[1] & year == 1979 + _n");
        Assert.Equal(800, _script.Number("_N"));
        Assert.InRange(_script.Run("tabulate nr").Number("r(r)"), 55, 90); // 73 distinct ones are expected
    }

    [Theory]
    [InlineData(101, "weights not allowed", "regress lwage union [aweight=exper], vce(bootstrap)")]
    [InlineData(498, "not nested", "xtreg lwage union, fe vce(bootstrap, cluster(year))")]
    [InlineData(111, "variable absent not found", "bootstrap: regress lwage absent")]
    [InlineData(322, "missing in the full sample", "bootstrap r(absent): summarize lwage")]
    [InlineData(111, "cluster(nr)", "bootstrap r(mean): summarize L.lwage")]
    [InlineData(498, "size of a resample", "bsample 1201")]
    [InlineData(198, "not allowed", "regress lwage union, vce(bootstrap, repeats(5))")]
    [InlineData(301, "not from bootstrap", "regress lwage union\nestat bootstrap")]
    public void Bad_input_is_explained_and_the_data_stay(int code, string message, string command)
    {
        var before = _script.Cells();
        Assert.Contains(message, _script.Failing(code, command));
        Assert.Equal(before, _script.Cells());
    }
}
