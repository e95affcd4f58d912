namespace PanelScript.Tests;

/// <summary>What follows a fit must work alike after every model with fixed effects.</summary>
public sealed class AfterFixedEffectsTests
{
    public static TheoryData<string> Fits =>
        [
            "reghdfe w L.w x i.o, absorb(id year)",
            "regress w x i.o, absorb(id)",
            "ppmlhdfe k L.w x i.o, absorb(id year)",
            "probitfe y L.y x i.o, lags(1)",
            "logitfe y L.y x i.o, jackknife",
            "cquadbasic y id x i.o, nolog",
            "cquadext y id x i.o, nolog",
            "cquadpseudo y id x i.o, nolog",
        ];

    [Theory]
    [MemberData(nameof(Fits))]
    public void Tests_and_tables_agree_with_the_coefficients(string fit)
    {
        using var script = Fitted(fit);
        var (b, se) = (script.Number("_b[x]"), script.Number("_se[x]"));

        script.Run("lincom 2 * x");
        Assert.Equal(2 * se, script.Number("r(se)"), 1e-12);
        script.Run("test _b[x] = 0");
        Assert.Equal(b * b / (se * se), script.Number("cond(r(F) < ., r(F), r(chi2))"), 1e-7);
        script.Run("nlcom _b[x]^2");
        Assert.Equal(2 * Math.Abs(b) * se, script.Number("sqrt(el(r(V),1,1))"), 1e-7);
        script.Run("margins, dydx(x) predict(xb)");
        Assert.Equal(b, script.Number("el(r(b),1,1)"), 1e-9);
        Assert.Contains($"{b:F5}", script.Output("esttab, b(5)"));
        Assert.Contains("<svg", script.Output("coefplot\ngraph export plot.svg\ntype plot.svg"));
    }

    [Theory]
    [MemberData(nameof(Fits))]
    public void Saved_estimates_print_and_predict_as_before(string fit)
    {
        using var script = Fitted(fit);
        var replay = fit.Split(' ')[0];
        var shown = script.Output(replay);
        script.Run("predict double before\ngenerate byte used = e(sample)\nestimates save fit\nregress x w\nestimates use fit");

        Assert.Equal(shown, script.Output(replay));
        script.Run("estimates esample: if used\npredict double after\ncount if reldif(before, after) < 1e-9 & before < . & used");
        Assert.Equal(script.Number("e(N)"), script.Number("r(N)"));
    }

    [Theory]
    [MemberData(nameof(Fits))]
    public void The_bootstrap_draws_units_and_comes_near_the_usual_errors(string fit)
    {
        using var script = Fitted(fit);
        var (b, se) = (script.Number("_b[x]"), script.Number("_se[x]"));

        script.Run($"{fit} vce(bootstrap, reps(40) seed(1) cluster(id))");

        Assert.Equal(b, script.Number("_b[x]"), 1e-12);
        Assert.Equal(40, script.Number("e(N_reps)"));

        // Forty draws give an error to about 11%, and the jackknife adds noise that its usual error leaves out.
        Assert.InRange(script.Number("_se[x]") / se, 0.6, 2);
    }

    private static Script Fitted(string fit)
    {
        var script = new Script();
        script.Run($"sysuse unbalanced, clear\nkeep if id <= 400\nreplace o = mod(id * year, 3)\nxtset id year\n{fit}");
        return script;
    }
}
