namespace PanelScript.Tests;

public sealed class DynamicBadInputTests
{
    [Theory]
    [InlineData("xtset, clear", "xtunbal y L.y x", 459, "run xtset")]
    [InlineData("xtset id", "xtunbal y x", 459, "no time variable")]
    [InlineData("replace year = 2002 in 1", "xtunbal y L.y x", 451, "repeated time values")]
    [InlineData("", "xtunbal o L.o x", 459, "o takes 2")]
    [InlineData("replace y = 9 in 1", "xtunbal y L.y x", 459, "first in observation 1")]
    [InlineData("replace y = 1", "xtunbal y L.y x", 2000, "does not vary")]
    [InlineData("", "xtunbal y L.y x, minperiods(20)", 2000, "no unit is left")]
    [InlineData("", "xtunbal y L.y x, minunits(2000)", 2001, "minunits(2000) asks for more")]
    [InlineData("", "xtunbal y L.y x if 0", 2000, "no observations")]
    [InlineData("", "xtunbal y L.y x, methd(md)", 198, "did you mean method?")]
    [InlineData("", "xtunbal y L.y xx", 111, "variable xx not found")]
    [InlineData("", "xtunbal y L.y x, by(subpanels)", 111, "by(subpanel|entry|length")]
    [InlineData("", "xtunbal y L.y x, by(o)", 459, "constant within units")]
    [InlineData("", "xtunbal y L.y x, eta(x)", 459, "constant within units")]
    [InlineData("", "xtunbal y L.y x, vce(cluster year)", 459, "constant within units")]
    [InlineData("", "xtunbal y L.y x [pweight=1+o]", 459, "constant within units")]
    [InlineData("", "xtunbal y F.y x", 198, "this period's outcome")]
    [InlineData("", "xtunbal y L.y x, means(L.y)", 198, "function of the outcome")]
    [InlineData("", "xtunbal y L.y x, history(x) by(entry)", 198, "same periods")]
    [InlineData("", "xtunbal y x, ic(heckman)", 198, "needs a lag")]
    [InlineData("", "xtunbal k L.k x, family(poisson) ic(heckman)", 198, "no closed form")]
    [InlineData("", "xtunbal w L.w x, family(poisson)", 459, "0 or more")]
    [InlineData("", "xtunbal k L.k x, family(poisson) exposure(x)", 459, "must be positive")]
    [InlineData("", "xtunbal y L.y x, ll(0)", 198, "needs family(tobit)")]
    [InlineData("", "xtunbal c L.c x, family(tobit)", 198, "needs ll() or ul()")]
    [InlineData("", "xtunbal c L.c x, family(tobit) ll(2) ul(1)", 198, "must be below")]
    [InlineData("", "xtunbal y L.y x, generate(x)", 110, "already defined")]
    [InlineData("generate s = cond(d, \"yes\", \"no\")", "xtunbal y L.y s", 109, "it holds \"no\", \"yes\"")]
    [InlineData("", "margins, dydx(w)", 111, "not among the model's covariates")]
    [InlineData("", "predict p, e(0,1)", 198, "not allowed after xtunbal")]
    public void It_names_the_cause_and_keeps_the_data_and_the_last_estimates(
        string setup,
        string command,
        int code,
        string message
    )
    {
        using var script = Fits.Unbalanced($"xtunbal y L.y d, by(none)\n{setup}");
        var (estimates, variables) = (script.Workspace.E, script.Number("c(k)"));
        Assert.Contains(message, script.Output(command));
        Assert.Equal(code, script.Code);
        Assert.Same(estimates, script.Workspace.E);
        Assert.Equal([variables, 7260, 6060], script.Run("count if e(sample)").Numbers("c(k)", "_N", "r(N)"));
    }
}
