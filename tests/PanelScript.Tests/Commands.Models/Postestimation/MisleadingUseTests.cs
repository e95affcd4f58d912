namespace PanelScript.Tests;

/// <summary>Lines from habit whose arithmetic would be right and whose answer would be wrong.</summary>
public sealed class MisleadingUseTests : IDisposable
{
    private readonly Script _script = new Script().Run("sysuse wagepan, clear\nxtset nr year");

    public void Dispose() => _script.Dispose();

    /// <summary>Reference: the same regressions with dummies.</summary>
    [Fact]
    public void Lrtest_counts_absorbed_effects()
    {
        double[] Test(string small, string large) =>
            _script.Run($"{small}\nestimates store small\n{large}\nlrtest small").Numbers("r(chi2)", "r(df)");
        _script.Run("keep in 1/400");
        Fits.Close(
            Test("regress lwage union i.nr", "regress lwage union married i.nr i.year"),
            Test("reghdfe lwage union, absorb(nr)", "reghdfe lwage union married, absorb(nr year)"),
            1e-6
        );
    }

    [Theory]
    [InlineData("ivreghdfe lwage i.married (union = L.union), absorb(nr)")]
    [InlineData("xtivreg2 lwage i.married (union = L.union), fe")]
    [InlineData("xtabond2 lwage L.lwage i.married, gmm(L.lwage) iv(i.married) noleveleq")]
    public void Margins_warns_of_a_level_that_was_not_estimated(string model)
    {
        Assert.Contains("estimated no constant", _script.Run(model).Output("margins married"));
        Assert.DoesNotContain("Warning", _script.Output("margins, dydx(married)"));
    }

    [Theory]
    [InlineData("ivregress 2sls lwage married (married = L.union)")]
    [InlineData("xtivreg lwage (union = union married), fe")]
    [InlineData("ivreg2 lwage (union = lwage married)")]
    public void A_variable_cannot_instrument_itself(string model) => _script.Failing(498, model);

    [Fact]
    public void The_old_option_gmm_of_ivreg2_is_robust()
    {
        double[] Fit(string options) =>
            _script.Run($"ivreg2 lwage (union = L(1/2).union), {options}").Numbers("_b[union]", "_se[union]");
        Assert.Equal(Fit("gmm2s robust"), Fit("gmm"));
    }

    [Fact]
    public void Time_effects_without_a_constant_get_a_warning() =>
        Assert.Contains("zero lies", _script.Output("xtdpdgmm L(0/1).lwage, model(diff) gmm(lwage, lag(2 3)) nocons teffects"));

    [Fact]
    public void Rival_estimators_use_no_row_outside_the_spells()
    {
        double[] Effects() =>
            _script.Run("xtunbal union L.union married if year >= 1984\nestat compare, all").Workspace.R.Matrices["ame"].Cells();
        var chosen = Effects();
        _script.Run("keep if year >= 1984");
        Fits.Close(Effects(), chosen, 1e-9);
    }

    [Fact]
    public void A_table_counts_split_spells_as_spells() =>
        Assert.Contains(
            "Number of spells",
            File.ReadAllText(
                Path.Combine(
                    _script.Run("drop if year == 1983\nxtunbal union L.union, gaps(split)\noutreg2 using spells.txt").Folder,
                    "spells.txt"
                )
            )
        );

    [Theory]
    [InlineData("lincom 1981.year - 1980.year"), InlineData("test 1980.year = 1981.year"), InlineData("test 1980.year")]
    [InlineData("nlcom _b[1981.year] - _b[1980.year]"), InlineData("testnl _b[1980.year] = 1")]
    public void A_posted_margin_that_is_not_identified_cannot_be_tested(string test)
    {
        using var script = new Script().Run("sysuse wagepan\ndrop if year == 1980 & union\nregress lwage i.year##i.union");
        script.Run("quietly margins year, post\nlincom 1982.year - 1981.year");
        Assert.Contains("year is not identified", script.Output(test));
        Assert.Equal(322, script.Code);
    }
}
