using System.Text.RegularExpressions;

namespace PanelScript.Tests;

/// <summary>Reference: counts and regroupings that the tests make with data commands.</summary>
public sealed class KeepingRowsTests : IDisposable
{
    private readonly Script _script = new Script().Run(
        "import delimited data/gapped.csv, asdouble\ndrop if missing(y)\nxtset id year"
    );

    public void Dispose() => _script.Dispose();

    [Theory]
    [InlineData("xtunbal y L.y x")]
    [InlineData("xtunbal o L(1/2).o x, family(linear)")]
    [InlineData("xtselect x L.x L.y, select(y = L.y d) norecorrelation")]
    public void Split_spells_are_units_that_are_clustered_on_the_real_one(string model)
    {
        string Fit(string options) => $"{model}{(model.Contains(',') ? "" : ",")} by(entry) {options}";
        var split = _script.Run(Fit("gaps(split)")).Numbers("e(ll)", "e(N)", "e(N_g)", "e(N_clust)", "el(e(V), 1, 1)");
        _script.Run("generate spell = sum(id != id[_n-1] | year != year[_n-1] + 1)\nxtset spell year");
        Fits.Close(
            _script.Run(Fit("vce(cluster id)")).Numbers("e(ll)", "e(N)", "e(N_g)", "e(N_clust)", "el(e(V), 1, 1)"),
            split,
            1e-8
        );
    }

    [Fact]
    public void Each_split_spell_has_its_own_effect_and_group()
    {
        _script.Run(
            "xtunbal y L.y x, gaps(split) small(pool) minperiods(2) generate(group)\npredict eta if group < ., eta\npredict chance"
        );
        _script.Run(
            "generate spell = sum(id != id[_n-1] | year != year[_n-1] + 1)\nbysort spell: assert eta == eta[1] & group == group[1]"
        );
        Assert.Equal(_script.Number("e(N_g)"), _script.Run("egen tag = tag(spell) if group < .\ncount if tag").Number("r(N)"));
    }

    [Fact]
    public void Groups_by_length_count_the_periods_seen()
    {
        var length = _script.Run("xtunbal y L.y x, gaps(bridge) by(length)").Numbers("e(ll)", "e(J)");
        Fits.Close(
            _script.Run("by id: generate seen = _N\nxtunbal y L.y x, gaps(bridge) by(seen)").Numbers("e(ll)", "e(J)"),
            length,
            1e-12
        );
    }

    [Fact]
    public void Pooled_groups_are_large_enough_and_ignore_the_outcomes()
    {
        _script.Run("xtunbal y L.y x, keep(all) gaps(split) generate(group)");
        var groups = _script.Workspace.E.Matrices["groups"];

        // A constant, y_0, x_mean and sigma_u, at 20 units each.
        Assert.All(Enumerable.Range(0, groups.RowCount), j => Assert.True(groups[j, 2] >= 80 && groups[j, 1] - groups[j, 0] > 1));
        _script.Run(
            "set seed 1\nreplace y = runiform() < .3\nxtunbal y L.y x, keep(all) gaps(split) generate(again)\nassert group == again"
        );
    }

    [Theory]
    [InlineData("xtunbal y L.y x if d == 1 [pweight=id], minunits(40) vce(cluster id)", "bridge")]
    [InlineData("xtunbal x L.x, family(tobit) ll(0) gaps(drop)", "split")]
    [InlineData("xtselect x L.x L.y, select(y = L.y d) by(entry) small(drop) norecorrelation", "split")]
    public void The_line_that_a_caution_gives_keeps_the_rows_that_it_promises(string command, string gaps)
    {
        var advice = Regex.Match(_script.Output(command), @"To keep ([\d,]+) rows, type\n +(.*)");
        Assert.Contains("dropped", _script.Workspace.E.Macros["cautions"]);
        _script.Run(advice.Groups[2].Value);
        Assert.Equal(advice.Groups[1].Value.Replace(",", ""), $"{_script.Number("e(N) + e(N_g)")}");
        Assert.Equal(gaps, _script.Workspace.E.Macros["gaps"]);
    }

    [Theory, InlineData("drop if inlist(year, 2003, 2006)"), InlineData("replace y = . if mod(year, 2) == 0")]
    public void Irregular_waves_get_the_lines_that_number_them(string change)
    {
        var advice = Regex.Match(_script.Run(change).Output("xtunbal y L.y x"), @"egen wave = group\(year\).*\n +xtset id wave");
        Assert.DoesNotContain("Nobody is seen", _script.Run(advice.Value).Output("xtunbal y L.y x"));
        Assert.Equal("wave", _script.Workspace.E.Macros["tvar"]);
    }

    [Fact]
    public void Lrtest_refuses_fits_that_are_pooled_differently_or_explain_different_things()
    {
        _script.Run("xtunbal y L.y, keep(all) gaps(split)\nestimates store small");
        _script.Run("xtunbal y L.y x c.x#c.x d, keep(all) gaps(split)");
        Assert.Contains("pooled their groups differently", _script.Output("lrtest small"));
        _script.Run("xtunbal y L.y, keep(all) by(entry)\nestimates store plain\nxtunbal y L.y, keep(all) attrition(y)");
        Assert.Contains("covers attrition", _script.Output("lrtest plain"));
    }

    [Fact]
    public void With_attrition_a_trends_first_value_stands_for_its_mean()
    {
        var b = _script
            .Run("generate age = year - 1970 + mod(id, 20)\nxtunbal y L.y x age, keep(all) attrition(y)")
            .Coefficients();
        Assert.Equal(
            ["eta1:y_0", "eta1:x_mean", "eta1:age_1"],
            b.Keys.Where(name => name.StartsWith("eta1:", StringComparison.Ordinal)).Take(3)
        );

        // Age plays no part in these data, so the loading must be about what it is without it.
        _script.Run("xtunbal y L.y x, keep(all) attrition(y)");
        Assert.Equal(_script.Number("_b[exit:loading]"), b["exit:loading"], _script.Number("_se[exit:loading]"));
    }

    [Fact]
    public void A_static_model_keeps_one_effect_across_gaps_in_any_family()
    {
        var bridged = _script.Run("xtunbal x d, family(linear) keep(all) minperiods(1) by(none)").Numbers("e(N)", "e(ll)");
        Fits.Close(_script.Run("xtreg x d, mle").Numbers("e(N)", "e(ll)"), bridged, 1e-6);
    }

    [Theory, InlineData("keep(all)"), InlineData("keep(all) gaps(split)"), InlineData("attrition(y) gaps(bridge)")]
    public void The_bootstrap_loses_no_replication_and_agrees_with_the_analytic_error(string options)
    {
        var analytic = _script.Run($"xtunbal y L.y x, {options}").Number("_se[L.y]");
        _script.Run($"xtunbal y L.y x, {options} vce(bootstrap, reps(40) seed(1) nodots)");
        Assert.Equal(0, _script.Number("e(N_misreps)"));

        // Three standard errors of a deviation from 40 draws.
        Assert.InRange(_script.Number("_se[L.y]") / analytic, 0.66, 1.34);
    }
}
