namespace PanelScript.Tests;

/// <summary>What must hold of any fit with instruments. The numbers are checked in peers.do and formulas.do.</summary>
public class InstrumentTests
{
    private const string Equation = "w d (x c = k o y year)";
    private static readonly string[] Results = ["_b[x]", "_se[x]", "e(j)", "e(idstat)", "e(widstat)", "e(F)", "e(N)"];

    [Theory]
    [InlineData("")]
    [InlineData("robust gmm2s")]
    [InlineData("cluster(id) liml small")]
    public void Frequency_weights_are_copies(string options)
    {
        using var script = Fits.Unbalanced($"generate f = 1 + mod(_n, 3)\nivreg2 {Equation} [fweight = f], {options}");
        var weighted = script.Numbers(Results);
        Fits.Close(weighted, script.Run($"expand f\nivreg2 {Equation}, {options}").Numbers(Results), 1e-8);
    }

    [Theory]
    [InlineData("")]
    [InlineData("robust gmm2s")]
    [InlineData("fuller(4) small")]
    public void Partialling_and_rescaling_change_nothing(string options)
    {
        using var script = Fits.Unbalanced($"ivreg2 w d i.year (x c = k o y), {options}");
        string[] results = [.. Results.Except(["e(F)"])];
        var whole = script.Numbers(results);
        script.Run("replace k = k * 1e6\nreplace c = c / 1e4 + 50");
        Fits.Close(whole, script.Run($"ivreg2 w d i.year (x c = k o y), {options} partial(i.year _cons)").Numbers(results), 1e-7);
    }

    [Theory]
    [InlineData("xtivreg2 w y (x = k o), fe small")]
    [InlineData("ivreghdfe w y (x = k o), absorb(id)")]
    public void Absorbed_effects_are_indicators(string fit)
    {
        using var script = Fits.Unbalanced(
            "keep if id <= 60\nivreg2 w y i.id (x = k o), small\npredict double before, residuals"
        );
        string[] results = ["_b[x]", "_se[x]", "e(cdf)", "e(rmse)", "e(df_r)"];
        Fits.Close(script.Numbers(results), script.Run(fit).Numbers(results), 1e-9);
        script.Run("predict double after, residuals\nassert abs(before - after) < 1e-9");
    }

    [Fact]
    public void Saved_effects_and_residuals_add_up_to_the_outcome()
    {
        using var script = Fits.Unbalanced(
            "ivreghdfe w y (x = k o), absorb(own=id period=year) residuals(error) tolerance(1e-12)"
        );
        script.Run("generate double gap = abs(w - _b[x] * x - _b[y] * y - own - period - error)\nsummarize gap");
        Assert.Equal(7260, script.Number("r(N)"));
        Assert.InRange(script.Number("r(max)"), 0, 1e-8);
    }

    [Theory]
    [InlineData("ivregress liml", "vce(cluster id)")]
    [InlineData("ivregress gmm", "small vce(cluster id)")]
    [InlineData("ivreg2", "cluster(id)")]
    [InlineData("xtivreg", "re vce(robust)")]
    [InlineData("xtivreg", "fe vce(robust)")]
    [InlineData("xtivreg2", "fe cluster(id)")]
    [InlineData("ivreghdfe", "absorb(id year) cluster(id)")]
    public void A_fit_serves_every_later_command(string command, string options)
    {
        // Every estimator's assumptions hold in these data, so its errors and the bootstrap's estimate the same thing.
        using var script = Fits.Unbalanced(
            $"""
            keep if mod(id, 4) == 0
            set seed 5
            bysort id (year): generate effect = rnormal() if _n == 1
            generate shock = rnormal()
            replace x = k / 2 + o + shock + rnormal()
            by id: replace w = x + y + effect[1] + shock
            {command} w i.y (x = k o), {options}
            """
        );
        var later = $"{command.Split(' ')[0]}\ntest x = 1\nlincom x + 1.y\nnlcom _b[x]^2";
        var (shown, slope) = (script.Output(later), script.Numbers("_b[x]", "_se[x]"));
        Fits.Close(slope, script.Run("margins, dydx(x)").Numbers("el(r(table), 1, 1)", "el(r(table), 2, 1)"), 1e-8);
        script.Run("esttab\ncoefplot\npredict double before\nestimates save fit\nregress w x\nestimates use fit");
        Assert.Equal(shown, script.Run("predict double after\nassert before == after").Output(later));

        // An error from 50 replications has a standard deviation of about 10%.
        script.Run($"bootstrap, reps(50) seed(2): {command} w i.y (x = k o), {options}");
        Assert.Equal([0, slope[0]], script.Numbers("e(N_misreps)", "_b[x]"));
        Assert.InRange(script.Number("_se[x]") / slope[1], 0.65, 1.35);
    }

    [Fact]
    public void A_lag_among_the_instruments_makes_the_bootstrap_draw_whole_units()
    {
        using var script = Fits.Unbalanced("ivreg2 w (x = L.x), vce(bootstrap, reps(5))");
        Assert.Equal([0, 1200], script.Numbers("e(N_misreps)", "e(N_clust)"));
    }
}
