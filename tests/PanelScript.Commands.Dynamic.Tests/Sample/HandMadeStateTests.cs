namespace PanelScript.Tests;

/// <summary>Reference: the same model, written with factor variables or states().</summary>
public sealed class HandMadeStateTests
{
    [Theory]
    [InlineData("generate a = L.y*x", "y L.y x a", "y cL.y##c.x", "")]
    [InlineData("generate a = (1 - L.y)*x", "y L.y x a", "y cL.y##c.x", "")]
    [InlineData("generate a = 1 - L.y", "y a x", "y L.y x", "")]
    [InlineData("generate a = L.o == 1 if L.o < .\ngenerate b = L.o == 2 if L.o < .", "o a b x", "o iL.o x", "family(oprobit)")]
    [InlineData("generate a = L.o == 1\ngenerate b = L.o == 2", "o a b x", "o iL.o x", "family(oprobit)")]
    [InlineData("generate a = ln(1 + L.k)\ngenerate lnk = ln(1 + k)", "k a x", "k L.lnk x", "family(poisson) states(lnk)")]
    [InlineData("generate a = L.w*x", "w L.w x a", "w cL.w##c.x", "family(linear)")]
    [InlineData("generate a = L.w^2\ngenerate w2 = w^2", "w L.w a x", "w L.w L.w2 x", "family(linear) states(w2)")]
    [InlineData("generate a = L.y*w", "y L.y x a", "y L.y x cL.y#c.w", "")]
    [InlineData("generate a = L2.y", "y a x", "y L2.y x", "")]
    public void A_regressor_made_from_the_lag_is_a_state(string setup, string handMade, string spelled, string options)
    {
        using var script = Fits.Unbalanced(setup);
        var expected = script.Run($"xtunbal {spelled}, {options}").Numbers("e(ll)", "e(N)");
        Assert.Contains("note: a ", script.Output($"xtunbal {handMade}, {options}"));
        Fits.Close(expected, script.Numbers("e(ll)", "e(N)"), 1e-6);
    }

    [Theory]
    [InlineData("by id: generate a = sum(y[_n-1])")]
    [InlineData("by id: generate a = sum(y[_n-1]) > 0")]
    [InlineData("generate a = 0\nby id: replace a = y[_n-1]*(a[_n-1] + 1) if _n > 1")]
    public void So_is_a_running_total_or_the_length_of_a_spell(string setup)
    {
        using var script = Fits.Unbalanced(setup);
        Assert.Contains("a follows from L.y and its own last value", script.Output("xtunbal y L.y a x"));
        Assert.DoesNotContain("eta1:a_mean", script.Coefficients().Keys);
    }

    [Theory]
    [InlineData("y L.y a x", "by id: generate a = sum(y[_n-1])/(_n - 1)")]
    [InlineData("y a x", "generate a = L.y + L2.y")]
    [InlineData("w L.w a x, family(linear)", "generate a = L.w - L2.w")]
    [InlineData("y L.y total a x", "by id: generate total = mod(id, 5) + sum(y[_n-1])\ngenerate a = total^2")]
    [InlineData("y L.y total a x", "by id: generate total = mod(id, 5) + sum(y[_n-1])\ngenerate a = total*x")]
    [InlineData("y L.y a x, states(a)", "set seed 1\ngenerate a = L.y + rnormal()")]
    [InlineData("y L.a x", "generate a = cond(y, 3, x > 0)")]
    public void So_is_any_other_function_of_the_past(string model, string setup)
    {
        using var script = Fits.Unbalanced($"{setup}\nxtunbal {model}");
        Assert.Matches(@"\ba\b", script.Workspace.E.Macros["states"]);
        Assert.DoesNotContain(script.Coefficients().Keys, name => name.EndsWith("a_mean", StringComparison.Ordinal));
    }

    [Fact]
    public void Bridging_fills_a_hole_in_a_copy_of_the_lag_and_says_what_it_does_not_use()
    {
        using var script = Fits.Unbalanced("generate a = L.y if _n != 4");
        var expected = script.Run("xtunbal y L.y x, keep(all)").Numbers("e(ll)", "_b[x]");
        Fits.Close(expected, script.Run("xtunbal y a x, keep(all)").Numbers("e(ll)", "_b[x]"), 1e-9);
        Assert.Contains(
            "1 value after a gap",
            script.Output("drop in 3\nby id: replace a = y[_n-1]\nxtunbal y a x").Replace("\n ", "")
        );
    }

    [Theory]
    [InlineData("y", "generate a = mod(_n, 900) == 0")]
    [InlineData("y", "by id: egen least = min(y)\ngenerate a = least*runiform()")]
    [InlineData("y", "generate a = year - mod(id, 30)")]
    [InlineData("y", "by id: generate a = sum(runiform() < .1)")]
    [InlineData("w", "generate a = L.w + rnormal()/100")]
    [InlineData("c", "generate a = mod(_n, 300) == 0")]
    public void Nothing_else_is(string y, string setup)
    {
        using var script = Fits.Unbalanced($"set seed 1\n{setup}\nxtunbal {y} L.{y} a x, family(linear) by(none)");
        Assert.Equal($"L.{y}", script.Workspace.E.Macros["states"]);
    }

    [Fact]
    public void Margins_says_what_it_cannot_follow_and_how_to_write_it()
    {
        using var script = Fits.Unbalanced("generate a = L.y*x\nxtunbal y L.y x a d");
        Assert.All(["L.y", "x"], moved => Assert.Contains("cL.y#c.x", script.Output($"margins, dydx({moved})")));
        Assert.DoesNotContain("Warning", script.Output("margins, dydx(d)"));
    }
}
