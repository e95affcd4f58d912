namespace PanelScript.Tests;

/// <summary>Reference: the fresh fit.</summary>
public sealed class SavedFitTests
{
    private const string Gapped = "sysuse gapped, clear\nxtset id year";

    [Theory]
    [InlineData(
        Gapped,
        "xtunbal y L.y x if id > limit, keep(all) generate(group)",
        "estat subpanels\nestat dynamics\npredict e, eta\nsummarize e"
    )]
    [InlineData(Gapped, "xtunbal o iL.o x, family(oprobit) ic(heckman) method(md) by(entry)", "estat compare, gaps")]
    [InlineData(Gapped, "xtunbal y L.y x, by(entry) vce(bootstrap, reps(20) seed(1))", "estat dynamics")]
    [InlineData(Gapped, "bootstrap, reps(20) seed(1): xtunbal y L.y x, by(entry)", "estat heterogeneity")]
    [InlineData(
        "sysuse selection2, clear\nxtset id t",
        "xtselect y L.y L.d x, select(d = L.d w)",
        "xtselect\npredict p, psel\nsummarize p"
    )]
    public void A_saved_fit_does_all_that_a_fresh_one_does(string data, string model, string commands)
    {
        using var script = new Script().Run($"{data}\nscalar limit = 100\n{model}\nestimates save fit");
        var after = $"estimates table\nmargins, dydx(x)\n{commands}\ncount if e(sample)";
        var fresh = script.Output(after);
        Assert.Equal(0, script.Code);
        script.Run($"clear all\nestimates use fit\nestimates save again\nestimates use again\n{data}\ngsort -x");
        Assert.Equal(fresh, script.Output(after));
    }

    [Fact]
    public void Without_its_data_it_keeps_its_header_and_shows_the_common_coefficients()
    {
        using var script = Fits.Unbalanced("xtunbal y L.y x\nestimates save fit\nclear all\nestimates use fit");
        var output = script.Output("xtunbal\nestimates table\ntest x");
        Assert.Contains("Dynamic random-effects probit", output);
        Assert.DoesNotContain("eta1", output);
        Assert.Contains("eta1", script.Output("estimates table, full"));
    }

    [Theory, InlineData("drop in 5"), InlineData("replace x = 2*x"), InlineData("drop x")]
    public void Other_data_are_refused(string change)
    {
        using var script = Fits.Unbalanced($"xtunbal y L.y x\nestimates save fit\n{change}\nestimates use fit");
        Assert.Contains("needs the data that the saved xtunbal was fitted to", script.Output("margins, dydx(L.y)"));
        Assert.Equal(459, script.Code);
    }
}
