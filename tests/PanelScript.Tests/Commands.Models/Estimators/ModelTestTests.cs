namespace PanelScript.Tests;

/// <summary>
/// The rules are those of published Stata logs: OpenDTA's 0505 and 0506, and the results kept by marginaleffects.
/// </summary>
public sealed class ModelTestTests : IDisposable
{
    private readonly Script _script = new Script().Run(
        "sysuse wagepan, clear\nkeep in 1/800\nxtset nr year\ngenerate three = mod(nr, 3)\ngenerate ten = mod(nr, 10)"
    );

    public void Dispose() => _script.Dispose();

    [Theory]
    [InlineData("regress lwage educ exper, vce(cluster three)", "F", 1)]
    [InlineData("regress lwage educ exper i.ten, vce(cluster ten)", "F", 1)]
    [InlineData("regress lwage educ exper 1.first, vce(robust)", "F", 2)]
    [InlineData("ivregress 2sls lwage exper (educ = black), vce(cluster three)", "chi2", 1)]
    [InlineData("xtreg lwage educ exper, re vce(cluster three)", "chi2", 1)]
    [InlineData("logit union educ exper, vce(cluster three)", "chi2", 1)]
    [InlineData("poisson married educ exper, vce(cluster three)", "chi2", 1)]
    [InlineData("tobit lwage educ exper, ll(1) vce(cluster three)", "F", 1)]
    [InlineData("bootstrap, reps(2) seed(1): regress lwage educ exper", "chi2", 1)]
    public void A_singular_covariance_gives_no_model_test(string fit, string statistic, int degrees)
    {
        _script.Run($"generate first = _n == 1\n{fit}");
        Assert.Equal((1, degrees), (_script.Number($"missing(e({statistic})) & missing(e(p))"), _script.Number("e(df_m)")));
    }

    [Theory]
    [InlineData("regress lwage educ exper, noconstant vce(cluster three)")]
    [InlineData("xtreg lwage exper union, fe vce(cluster three)")]
    [InlineData("areg lwage exper union, absorb(nr) vce(cluster nr)")]
    [InlineData("regress lwage c.year##c.year, vce(cluster ten)")]
    public void Otherwise_it_is_the_test_of_the_slopes(string fit) =>
        Assert.Equal(
            1,
            _script.Run($"{fit}\ntest `: word 1 of `: colnames e(b)'' `: word 2 of `: colnames e(b)''").Number("e(F) / r(F)"),
            1e-6
        );

    [Fact]
    public void Margins_after_ivregress_uses_z_even_with_small()
    {
        _script.Run("ivregress 2sls lwage exper (educ = black), small\nmargins, dydx(exper)");
        Assert.Equal(_script.Number("_b[exper] - 1.959963984540054 * _se[exper]"), _script.Number("el(r(table), 5, 1)"), 1e-9);
    }

    [Fact]
    public void A_bare_predict_in_an_expression_is_the_default_of_predict()
    {
        var mean = _script.Run("xtprobit union educ exper\npredict double index\nsummarize index").Number("r(mean)");
        Assert.Equal(mean, _script.Run("margins, expression(predict())").Number("el(r(b), 1, 1)"), 1e-9);
    }
}
