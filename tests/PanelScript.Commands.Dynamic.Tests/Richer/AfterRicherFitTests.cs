namespace PanelScript.Tests;

/// <summary>Properties that every richer model shares with the plain one. Reference: the same fit, reached another way.</summary>
public sealed class AfterRicherFitTests
{
    private const string Data = "sysuse richer, clear\nkeep if id <= 160\nxtset id year";

    public static TheoryData<string, string> Models =>
        new()
        {
            { "xtunbal h L.h x, by(none) slopes(L.h)", "L.h" },
            { "xtunbal m L.m x, by(none) masspoints(2)", "L.m" },
            { "xtunbal a L.a x, by(none) errors(ar1)", "L.a" },
            { "xtunbal c iL.c x, by(none) family(mlogit)", "1:1L.c" },
            { "xtjoint (p = L.p L.q x) (q = L.p L.q x), by(none)", "q:L.p" },
        };

    [Theory, MemberData(nameof(Models))]
    public void Threads_change_no_bit_and_copies_of_units_are_weights(string model, string lag)
    {
        using var script = new Script().Run($"{Data}\ngenerate copies = 5\n{model.Replace(", ", " [fweight=copies], ")}");
        var weighted = script.Numbers($"_b[{lag}]", $"_se[{lag}]");
        script.Run("expand 5\nbysort id year: replace id = id + 1000 * _n\nxtset id year");
        double[] With(int threads)
        {
            script.Workspace.Settings.Processors = threads;
            return [.. script.Run(model).Workspace.E.V!.ToArray().Cast<double>(), .. script.Coefficients().Values];
        }
        Assert.Equal(With(1), With(3));
        Fits.Close(weighted, script.Numbers($"_b[{lag}]", $"_se[{lag}]"), 1e-4);
    }

    [Theory, MemberData(nameof(Models))]
    public void A_saved_fit_does_all_that_a_fresh_one_does(string model, string lag)
    {
        using var script = new Script().Run($"{Data}\n{model}\nestimates save fit");
        var after = $"estimates table\nlincom _b[{lag}]\nmargins, dydx(x)\npredict double index, xb\nsummarize index";
        var fresh = script.Output(after);
        Assert.True(script.Code == 0, fresh);
        script.Run($"clear all\nestimates use fit\n{Data}\ngsort -x");
        Assert.Equal(fresh, script.Output(after));
    }

    /// <summary>Twenty replications estimate a standard error to within a factor of two.</summary>
    [Theory, MemberData(nameof(Models))]
    public void The_bootstrap_gives_about_the_analytic_error(string model, string lag)
    {
        using var script = new Script().Run($"{Data}\n{model}");
        var (b, error) = (script.Number($"_b[{lag}]"), script.Number($"_se[{lag}]"));
        script.Run($"{model} vce(bootstrap, reps(20) seed(1))\nmargins, dydx(x)");
        Assert.Equal(b, script.Number($"_b[{lag}]"));
        Assert.InRange(script.Number($"_se[{lag}]") / error, 0.5, 2);
    }

    [Theory, MemberData(nameof(Models))]
    public void Keeping_all_rows_keeps_more_of_a_panel_with_gaps(string model, string lag)
    {
        using var script = new Script().Run($"{Data}\ndrop if year == 2003 & mod(id, 3) == 0\n{model}");
        var rows = script.Number("e(N)");
        script.Run($"{model} keep(all)");
        Assert.True(script.Number("e(N)") > rows && script.Number($"_se[{lag}]") > 0);
    }

    [Fact]
    public void A_formula_takes_a_random_slope_as_the_built_in_family_does()
    {
        using var script = new Script().Run($"{Data}\nxtunbal s L.s x, slopes(x)");
        string[] results = ["_b[L.s]", "_se[L.s]", "_b[/sd(x)]", "e(ll)"];
        var builtIn = script.Numbers(results);
        script.Run("family define own\nloglik = lnnormal(cond(y, xb, -xb))\nend\nxtunbal s L.s x, slopes(x) family(own)");
        Fits.Close(builtIn, script.Numbers(results), 1e-4);
    }
}
