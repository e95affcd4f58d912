namespace PanelScript.Tests;

/// <summary>Reference, where no other is named: probit and regress, which share no density with mlexp and nl.</summary>
public sealed class PooledExpressionTests : IDisposable
{
    private const string Probit = "mlexp (cond(union, ln(normal({xb: educ i.black _cons})), ln(1 - normal({xb:}))))";

    private readonly Script _script = new Script().Run("sysuse wagepan, clear");

    [Theory, InlineData(""), InlineData("[pw = educ], vce(cluster nr)"), InlineData("if year > 1982 [fw = educ], robust")]
    public void Mlexp_reproduces_probit(string rest) =>
        AssertSame(
            $"probit union educ i.black {rest}",
            ["e(N)", "e(ll)", "_b[1.black]", "_se[educ]", "_se[_cons]"],
            $"{Probit} {rest}",
            ["e(N)", "e(ll)", "_b[xb:1.black]", "_se[xb:educ]", "_se[xb:_cons]"]
        );

    [Theory, InlineData(""), InlineData("[aw = educ], robust"), InlineData("[fw = educ]")]
    [InlineData("[pw = educ], vce(cluster nr)")]
    public void Nl_reproduces_regress(string rest) =>
        AssertSame(
            $"regress lwage educ exper {rest}",
            ["e(N)", "e(df_r)", "e(r2)", "e(rmse)", "_b[educ]", "_se[educ]", "_se[_cons]"],
            $"nl (lwage = {{b0}} + {{xb: educ exper}}) {rest}",
            ["e(N)", "e(df_r)", "e(r2)", "e(rmse)", "_b[/xb_educ]", "_se[/xb_educ]", "_se[/b0]"]
        );

    /// <summary>With the slope written as exp(c), the delta method must return the line's own effect and error.</summary>
    [Fact]
    public void Margins_after_nl_undoes_a_reparameterisation() =>
        AssertSame(
            "regress lwage exper",
            ["_b[exper]", "_se[exper]"],
            "nl (lwage = {a} + exp({c}) * (2*exper) / 2)\nmargins, dydx(exper) post",
            ["_b[exper]", "_se[exper]"]
        );

    [Fact]
    public void Nl_agrees_with_R_on_a_curve()
    {
        // Reference: R 4.2.2, nls(lwage ~ a + b*educ - c*exp(-r*exper)).
        _script.Run("nl (lwage = {a=1} + {b=.1}*educ - {c=1}*exp(-{r=.2}*exper))");
        Fits.Close(
            [1052.02132, 0.953216027, 0.183038111, 0.04607862525, 0.032738552],
            _script.Numbers("e(rss)", "_b[/c]", "_b[/r]", "_se[/c]", "_se[/r]"),
            1e-6
        );
    }

    [Fact]
    public void Mlexp_agrees_with_R_on_a_heteroskedastic_regression()
    {
        // Reference: R 4.2.2, optim and optimHess on dnorm(lwage, a + b*educ, exp(c + d*exper), log = TRUE).
        _script.Run("mlexp (lnnormalden(lwage, {a} + {b}*educ, exp({c} + {d}*exper)))");
        Fits.Close(
            [-3256.67338, 0.0725526087, -0.0358797828, 0.00415810151, 0.00399864792],
            _script.Numbers("e(ll)", "_b[/b]", "_b[/d]", "_se[/b]", "_se[/d]"),
            1e-6
        );
    }

    [Fact]
    public void A_missing_value_is_an_error_unless_variables_names_it()
    {
        _script.Run("replace exper = . in 7");
        Assert.Contains("in observation 7", _script.Output("nl (lwage = {a} + {b}*exper)"));
        Assert.Equal(480, _script.Code);
        Assert.Equal(4359, _script.Run("nl (lwage = {a} + {b}*exper), variables(exper)").Number("e(N)"));
    }

    public void Dispose() => _script.Dispose();

    private void AssertSame(string reference, string[] expected, string command, string[] actual)
    {
        var values = _script.Run(reference).Numbers(expected);
        Assert.All(values.Zip(_script.Run(command).Numbers(actual)), pair =>
            Assert.Equal(pair.First, pair.Second, 1e-7 * Math.Abs(pair.First))
        );
    }
}
