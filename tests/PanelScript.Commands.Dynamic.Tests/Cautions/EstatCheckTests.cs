namespace PanelScript.Tests;

public sealed class EstatCheckTests
{
    /// <summary>Reference: the faults that scripts/replications/checks.do builds in.</summary>
    [Theory]
    [InlineData("probit none", "")]
    [InlineData("poisson none", "")]
    [InlineData("probit exit", "exit")]
    [InlineData("probit gap", "exit")]
    [InlineData("probit order", "order")]
    [InlineData("probit feedback", "feedback")]
    [InlineData("poisson dispersion", "dispersion")]
    public void Each_fault_raises_its_caution_and_a_true_model_none(string design, string caution)
    {
        var text = File.ReadAllText(Repository.PathOf("scripts/replications/checks.do"));
        var program = text[
            text.IndexOf("program checked", StringComparison.Ordinal)..text.IndexOf("local names", StringComparison.Ordinal)
        ];
        using var script = new Script().Run(
            $"{program.Replace("set obs 1500", "set obs 5000")}\nset seed 1\nchecked {design}\nestat check"
        );
        var raised = script.Workspace.R.Macros.GetValueOrDefault("cautions", "");
        Assert.True(caution == "" ? raised == "" : raised.Contains(caution), raised);
    }

    /// <summary>Reference: the same regressors, made with generate.</summary>
    [Theory]
    [InlineData("exit", "by id: generate a = _n == _N & year < 2008", "a")]
    [InlineData("feedback", "generate a = cond(F.x < ., F.x - x, 0)\ngenerate last = F.x == .", "a last")]
    public void A_test_is_that_of_an_added_regressor(string key, string setup, string added)
    {
        using var script = Fits.Unbalanced("summarize year\nassert r(max) == 2008\nxtunbal y L.y x d\nestat check");
        var p = script.Number($"r(p_{key})");
        Assert.Equal(script.Run($"{setup}\nxtunbal y L.y x d {added}, means(x)\ntest a").Number("r(p)"), p, 1e-4);
    }

    /// <summary>
    /// Reference: tabulated transitions. The data come from this model, so forecasts must match them within sampling error.
    /// </summary>
    [Theory]
    [InlineData("unbalanced", "y L.y x d, ic(heckman)")]
    [InlineData("gapped", "y L.y x d, keep(all)")]
    [InlineData("gapped", "o iL.o x d, family(oprobit) keep(all)")]
    public void Fitted_transitions_stand_beside_the_observed(string data, string model)
    {
        using var script = new Script().Run($"sysuse {data}\nxtset id year\nxtunbal {model}\nestat check");
        var (observed, fitted) = (script.Workspace.R.Matrices["observed"], script.Workspace.R.Matrices["fitted"]);
        script.Run($"generate one = {model[0]} == 1 if {model[0]} < .\nsummarize one if L.{model[0]} == 0");
        Assert.Equal(script.Number("r(mean)"), observed[0, 1], 1e-12);
        Assert.All([0, 1], from => Assert.Equal(observed[from, 1], fitted[from, 1], 0.025));
    }

    [Theory]
    [InlineData("", "xtunbal y L.y x, vce(cluster d)", "fewclusters")]
    [InlineData("generate g = ceil(id/8)", "xtunbal y L.y x, by(g) minunits(1)", "smallgroups")]
    [InlineData("replace w = . if !y", "xtselect w L.w x, select(y = L.y x d) noeffects", "origin")]
    [InlineData("replace w = . if !y", "xtselect w L.w L.y x, select(y = L.y x d) noeffects", "")]
    [InlineData("", "xtunbal y L.y x d, ic(heckman)", "")]
    public void A_fit_raises_its_cautions_above_the_coefficients(string setup, string model, string caution)
    {
        using var script = Fits.Unbalanced(setup);
        var output = script.Output(model);
        Assert.Equal(caution, script.Workspace.E.Macros.GetValueOrDefault("cautions", ""));
        Assert.Equal(caution != "", output[..output.IndexOf("Coef.", StringComparison.Ordinal)].Contains("Caution"));
    }

    [Fact]
    public void No_test_has_more_restrictions_than_the_clusters_support()
    {
        using var script = Fits.Unbalanced("generate region = mod(id, 3)\nxtunbal y L.y x d, vce(cluster region)");
        Assert.Equal([1, 3], script.Numbers("missing(e(chi2))", "e(df_m)"));
        Assert.Contains("no test, with so few clusters", script.Output("estat heterogeneity"));
    }

    [Fact]
    public void Methods_that_disagree_raise_a_caution()
    {
        using var script = Fits.Unbalanced("generate g = ceil(id/25)\nxtunbal y L.y x d, by(g) minunits(1)\nestat check");
        Assert.Contains("methods", script.Workspace.R.Macros["cautions"]);
        Assert.Contains("almost never", script.Output("estat heterogeneity"));
    }

    [Fact]
    public void A_formula_that_is_barely_identified_gets_a_warning()
    {
        const string Family =
            "family define skewed\nparameter lnp = 0\nloglik = ln(cond(y, normal(xb)^exp(lnp), 1 - normal(xb)^exp(lnp)))\nend";
        using var script = Fits.Unbalanced($"keep if id <= 300\n{Family}");
        Assert.Contains("barely identify /lnp", script.Output("xtunbal y L.y x, family(skewed) by(none)"));
    }

    [Fact]
    public void The_robust_distance_test_is_withheld_in_small_groups_and_names_what_it_tests()
    {
        using var script = Fits.Unbalanced("generate g = ceil(id/50)");
        Assert.Contains(
            "Groups share slopes, sigma_e: not tested",
            script.Output("xtunbal w L.w x, family(linear) method(md) by(g) vce(robust)")
        );
        Assert.Equal(1, script.Number("missing(e(p_md))"));
        Assert.InRange(script.Run("xtunbal w L.w x, family(linear) method(md) by(d) vce(robust)").Number("e(p_md)"), 0, 1);
    }
}
