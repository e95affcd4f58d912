namespace PanelScript.Tests;

/// <summary>Reference: each margin written out with predict, replace and summarize.</summary>
public sealed class DynamicMarginsTests
{
    private const string Fit = "xtunbal y L.y cL.y#c.x c.x##c.x i.d##c.x, family(logit) means(x)";

    /// <summary>The prediction is checked against a sum over a grid of the effect, made with generate.</summary>
    [Theory]
    [InlineData("y L.y x, family(logit)", "pr", "invlogit(a)")]
    [InlineData("y L.y x, family(cloglog)", "pr", "1 - exp(-exp(a))")]
    [InlineData("o L.o x, family(oprobit)", "outcome(1)", "normal(_b[/cut2] - a) - normal(_b[/cut1] - a)")]
    [InlineData("o L.o x, family(ologit)", "outcome(#1)", "invlogit(_b[/cut1] - a)")]
    [InlineData("o L.o x, family(ologit)", "outcome(2)", "invlogit(a - _b[/cut2])")]
    [InlineData("k L.k x, family(poisson) normal offset(d)", "mean", "exp(a)")]
    [InlineData("c L.c x, family(tobit) ll(0)", "pr", "normal(a / e(sigma_e))")]
    [InlineData("c L.c x, family(tobit) ll(0)", "mean", "a * normal(a / e(sigma_e)) + e(sigma_e) * normalden(a / e(sigma_e))")]
    public void Predictions_average_over_the_effect(string model, string statistic, string given)
    {
        using var script = Fits.Unbalanced(
            $$"""
            xtunbal {{model}} by(none)
            predict double index, xb
            predict double found, {{statistic}}
            generate double expected = 0
            generate double a = .
            forvalues z = -8(0.25)8 {
                replace a = index + e(sigma_u) * `z'
                replace expected = expected + 0.25 * normalden(`z') * ({{given}})
            }
            generate double gap = abs(found - expected)
            summarize gap
            """
        );
        Assert.Equal(6060, script.Number("r(N)"));
        Assert.InRange(script.Number("r(max)"), 0, 1e-8);
    }

    [Theory]
    [InlineData("margins, at(x=1) post", "_b[_cons]", "replace x = 1", "", "1")]
    [InlineData("margins d, at(x=(0 2)) post", "_b[2._at#1.d]", "replace x = 2\nreplace d = 1", "", "1")]
    [InlineData("margins if year > 2004, over(d) predict(pu0) post", "_b[0.d]", "", "pu0", "year > 2004 & !d")]
    [InlineData("margins, at((median) x) post", "_b[_cons]", "summarize x if e(sample), detail\nreplace x = r(p50)", "", "1")]
    [InlineData("margins, at(d=0) at(x=generate(x + 1)) post", "_b[2._at]", "replace x = x + 1", "", "1")]
    [InlineData(
        "margins, atmeans at(d=1 L.y=0) post",
        "_b[_cons]",
        "summarize x if e(sample)\nreplace x = r(mean)\nreplace d = 1\nreplace y = 0",
        "",
        "1"
    )]
    public void A_margin_is_the_mean_prediction_in_changed_data(
        string margins,
        string cell,
        string change,
        string statistic,
        string rows
    )
    {
        using var script = Fits.Unbalanced(Fit);
        var expected = MeanPrediction(script, change, statistic, rows);
        Assert.Equal(expected, script.Run(margins).Number(cell), 1e-12);
    }

    [Theory]
    [InlineData(Fit, "")]
    [InlineData("xtunbal c L.c x i.d, family(tobit) ll(0) ul(3)", "e(0,3)")]
    [InlineData("xtunbal o iL.o x i.d, family(oprobit) ic(heckman)", "outcome(1)")]
    public void Effects_are_differences_of_margins_and_so_are_their_errors(string fit, string statistic)
    {
        using var script = Fits.Unbalanced(fit);
        double[] Difference(string from, string to, double step)
        {
            script.Run($"margins, predict({statistic}) at({from}) at({to})\nmatrix b = r(b)\nmatrix V = r(V)");
            return script.Numbers($"(b[1,2] - b[1,1]) / {step}", $"sqrt(V[1,1] + V[2,2] - 2 * V[1,2]) / {step}");
        }
        double[] expected = [.. Difference("x=generate(x-.001)", "x=generate(x+.001)", 0.002), .. Difference("d=0", "d=1", 1)];
        Fits.Close(
            expected,
            script.Run($"margins, dydx(x d) predict({statistic}) post").Numbers("_b[x]", "_se[x]", "_b[1.d]", "_se[1.d]"),
            1e-6
        );
    }

    [Fact]
    public void The_mean_effect_is_averaged_over_units()
    {
        using var script = Fits.Unbalanced(
            """
            xtunbal y L.y x
            predict double index, xb
            generate double effect = index - _b[L.y] * L.y - _b[x] * x
            by id: generate once = _n == 2
            summarize effect if once
            generate double expected = normal(index - effect + r(mean))
            summarize expected
            """
        );
        Assert.Equal(script.Number("r(mean)"), script.Run("margins, predict(meaneta) post").Number("_b[_cons]"), 1e-12);
    }

    [Fact]
    public void A_margin_that_rests_on_an_omitted_column_is_refused()
    {
        using var script = Fits.Unbalanced("generate double twice = 2 * x\nxtunbal y L.y x twice d");
        Assert.Contains("(not identified)", script.Output("margins, dydx(x d) post"));
        Assert.Equal(0, script.Number("_b[x]"));
        Assert.True(script.Number("_se[d]") > 0);
    }

    [Fact]
    public void Sorting_the_data_after_the_fit_changes_no_margin()
    {
        using var script = Fits.Unbalanced(
            "xtunbal y L.y x, ic(heckman)\nmargins, dydx(*)\nmatrix before = r(b)\nsort x\nmargins, dydx(*) post"
        );
        Fits.Close(script.Numbers("before[1,1]", "before[1,2]", "6060"), script.Numbers("_b[L.y]", "_b[x]", "e(N)"), 1e-12);
    }

    private static double MeanPrediction(Script script, string change, string statistic, string rows) =>
        script
            .Run(
                $"preserve\n{change}\npredict double p, {statistic}\nsummarize "
                    + $"p if e(sample) & {rows}\nscalar mean = r(mean)\nrestore"
            )
            .Number("scalar(mean)");
}
