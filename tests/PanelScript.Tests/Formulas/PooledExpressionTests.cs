namespace PanelScript.Tests;

/// <summary>Reference: the hand-written probit and least squares, which share no density with mlexp and nl.</summary>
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
