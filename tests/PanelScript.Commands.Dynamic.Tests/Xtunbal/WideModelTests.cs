namespace PanelScript.Tests;

/// <summary>
/// A factor with many levels is fitted from the cells that are not 0. Reference: the same indicators plus 1, which change only
/// the constant and take the way of any other regressors.
/// </summary>
public sealed class WideModelTests
{
    private const string Data = """
        set seed 5
        set obs 3000
        generate id = ceil(_n / 4)
        bysort id: generate t = _n
        drop if t == 4 & mod(id, 3) == 0
        xtset id t
        generate g = runiformint(1, 55)
        generate x = 1000 + rnormal()
        by id: generate w = 1 + mod(id, 2)
        generate z = x - 1000 + sin(id) + g / 100 + rnormal()
        generate y = z > 0.3
        generate count = rpoisson(exp(z / 3))
        generate grade = y + (z > 1)
        forvalues j = 2/55 {
            generate d`j' = g == `j'
            generate shifted`j' = d`j' + 1
        }
        """;

    [Theory]
    [InlineData("regress z x @ [aweight=w], vce(cluster id)"), InlineData("regress z c.x##c.x @"), InlineData("xtreg z @ x, re")]
    [InlineData("logit y x @ [pweight=w]"), InlineData("oprobit grade @ x"), InlineData("xtpoisson count x @, re")]
    [InlineData("xtunbal z L.z x @, family(linear) means(x) by(none) vce(robust)")]
    [InlineData("xtunbal z L.z x @, family(linear) means(x) initial(x) ic(heckman)")]
    public void The_slopes_and_their_errors_are_those_of_ordinary_columns(string model)
    {
        using var script = new Script().Run(Data);
        double[] With(string name)
        {
            script.Run(model.Replace("@", string.Join(' ', Enumerable.Range(2, 54).Select(j => $"{name}{j}"))));
            return script.Numbers(
                "_b[x]",
                "_se[x]",
                $"_b[{name}2]",
                $"_se[{name}2]",
                $"_b[{name}55]",
                $"_se[{name}55]",
                "e(rank)"
            );
        }
        Fits.Close(With("shifted"), With("d"), 1e-7);
    }

    /// <summary>Reference: the same, since i.g is held as its cells that are not 0 and the shifted columns whole.</summary>
    [Theory]
    [InlineData("regress z x @ if t > 1 [aweight=w], vce(hc3)"), InlineData("regress z @ x [fweight=w], vce(hc2)")]
    [InlineData("regress z x @ [pweight=w], vce(cluster id)"), InlineData("probit y x @ if id > 9, vce(cluster id)")]
    [InlineData("melogit y x @ [fweight=w] || id:"), InlineData("xtreg z x @, fe vce(robust)"), InlineData("mlogit grade x @")]
    [
        InlineData("xtunbal y L.y x @, means(x) vce(robust)"),
        InlineData("xtunbal y L.y x @, means(x) method(md) vce(robust) by(w)")
    ]
    public void A_factor_gives_what_its_indicators_do(string model)
    {
        using var script = new Script().Run($"{Data}\nreplace x = . in 1/7\nreplace g = . in 5/7");
        var equation = model.StartsWith("mlogit", StringComparison.Ordinal) ? "[2]" : "";
        double[] With(string terms, string second, string last) =>
            script
                .Run(model.Replace("@", terms))
                .Numbers([
                    .. new[] { "x", second, last }.SelectMany(name =>
                        new[] { $"{equation}_b[{name}]", $"{equation}_se[{name}]" }
                    ),
                    "e(N)",
                ]);
        Fits.Close(With("shifted*", "shifted2", "shifted55"), With("i.g", "2.g", "55.g"), 1e-6);
    }

    [Fact]
    public void Predictions_and_margins_from_a_factor_are_those_from_its_indicators()
    {
        using var script = new Script().Run($"{Data}\nreplace g = . in 1\nreplace shifted2 = . in 1");
        double[] With(string terms) =>
            script
                .Run(
                    $"""
                    probit y x i.w {terms}
                    predict double p
                    predict double error, stdp
                    scalar mix = p[2] + p[99] * error[99] + error[500]
                    scalar lacking = missing(p[1])
                    drop p error
                    margins, dydx(x w) post
                    """
                )
                .Numbers("mix", "lacking", "_b[x]", "_se[x]", "_b[2.w]", "_se[2.w]");
        Fits.Close(With("shifted*"), With("i.g"), 1e-7);
    }

    /// <summary>Reference: the regression of one level's rows alone, which has the same slope and HC2 error.</summary>
    [Fact]
    public void Each_level_may_have_its_own_slope_and_no_constant()
    {
        using var script = new Script().Run($"{Data}\nreplace x = x - 1000\nregress z x if g == 9, vce(hc2)");
        var alone = script.Numbers("_b[x]", "_se[x]", "_b[_cons]", "_se[_cons]");
        script.Run("regress z ibn.g ibn.g#c.x, noconstant vce(hc2)");
        Fits.Close(alone, script.Numbers("_b[9.g#c.x]", "_se[9.g#c.x]", "_b[9.g]", "_se[9.g]"), 1e-9);
    }

    /// <summary>Reference: the fit without those rows.</summary>
    [Fact]
    public void A_level_that_decides_the_outcome_goes_with_its_rows()
    {
        using var script = new Script().Run($"{Data}\nreplace y = 1 if g == 7\nreplace y = 0 if g == 30");
        string[] results = ["_b[x]", "_se[x]", "_b[8.g]", "e(N)", "e(ll)"];
        var without = script.Run("logit y x i.g if !inlist(g, 7, 30)").Numbers(results);
        var output = script.Output("logit y x i.g");
        Assert.Contains("7.g != 0 predicts success perfectly", output);
        Assert.Contains("30.g != 0 predicts failure perfectly", output);
        Fits.Close(without, script.Numbers(results), 1e-8);
    }

    [Fact]
    public void No_digit_of_a_large_factorisation_depends_on_the_threads()
    {
        using var script = new Script().Run($"{Data}\ngenerate many = runiformint(1, 250)");
        double[] With(int threads) =>
            script
                .Run($"set processors {threads}\nregress z x i.many, vce(cluster id)")
                .Numbers("_b[x]", "_se[x]", "_se[250.many]", "e(F)");
        Assert.Equal(With(1), With(2));
    }

    /// <summary>Reference: areg, which demeans; and the average of two predictions.</summary>
    [Fact]
    public void A_repeated_factor_is_omitted_and_margins_follow_each_level()
    {
        using var script = new Script().Run($"{Data}\nareg z x, absorb(g)");
        var absorbed = script.Numbers("_b[x]", "_se[x]", "e(df_r)");
        Fits.Close(absorbed, script.Run("generate h = g\nregress z i.g i.h x").Numbers("_b[x]", "_se[x]", "e(df_r)"), 1e-9);
        Assert.Contains("(not identified)", script.Output("margins, at(g=2 h=3)"));
        Assert.Equal(absorbed[0], script.Run("margins, dydx(x) post").Number("_b[x]"), 1e-9);
        script.Run(
            "probit y x i.g\ngenerate double gain = normal(_b[_cons] + _b[x] * x + _b[7.g]) - normal(_b[_cons] + _b[x] * x)"
        );
        var gain = script.Run("summarize gain").Number("r(mean)");
        Assert.Equal(gain, script.Run("margins, dydx(g) post").Number("_b[7.g]"), 1e-10);
    }
}
