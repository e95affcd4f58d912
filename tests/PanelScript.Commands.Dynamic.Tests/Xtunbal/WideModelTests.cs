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
            return script.Numbers("_b[x]", "_se[x]", $"_b[{name}2]", $"_se[{name}2]", $"_b[{name}55]", $"_se[{name}55]", "e(rank)");
        }
        Fits.Close(With("shifted"), With("d"), 1e-7);
    }

    /// <summary>Reference: areg, which demeans; and the average of two predictions.</summary>
    [Fact]
    public void A_repeated_factor_is_omitted_and_margins_follow_each_level()
    {
        using var script = new Script().Run($"{Data}\nareg z x, absorb(g)");
        var absorbed = script.Numbers("_b[x]", "_se[x]", "e(df_r)");
        Fits.Close(absorbed, script.Run("generate h = g\nregress z i.g i.h x").Numbers("_b[x]", "_se[x]", "e(df_r)"), 1e-9);
        script.Run("probit y x i.g\ngenerate double gain = normal(_b[_cons] + _b[x] * x + _b[7.g]) - normal(_b[_cons] + _b[x] * x)");
        var gain = script.Run("summarize gain").Number("r(mean)");
        Assert.Equal(gain, script.Run("margins, dydx(g) post").Number("_b[7.g]"), 1e-10);
    }
}
