namespace PanelScript.Tests;

public sealed class BridgeTests
{
    private const string Gapped = "import delimited data/gapped.csv, asdouble\ndrop if missing(y)\nxtset id year";

    /// <summary>
    /// Reference: <see cref="PathLikelihood"/> at the reported coefficients, to the integration's own promises.
    /// </summary>
    [Theory]
    [InlineData("gapped", "probit", "y", "gaps(bridge)")]
    [InlineData("gapped", "logit", "y", "gaps(bridge) ic(heckman)")]
    [InlineData("gapped", "cloglog", "y", "gaps(bridge) attrition(y)")]
    [InlineData("gapped", "oprobit", "o", "gaps(bridge) attrition(o)")]
    [InlineData("gapped", "oprobit", "o", "gaps(bridge) ic(heckman)")]
    [InlineData("unbalanced", "tobit", "c", "ll(0) ul(2) attrition(c)")]
    [InlineData("unbalanced", "poisson", "k", "normal attrition(k) ic(heckman)")]
    public void The_fit_is_the_maximum_of_the_likelihood_over_all_paths(string data, string family, string y, string options)
    {
        using var script = new Script().Run(
            $"import delimited data/{data}.csv, asdouble\nxtset id year\nkeep if mod(id, 4) == 0 & y < .\n"
                + $"xtunbal {y} cL.{y}##c.x d, family({family}) by(entry) minperiods(2) minunits(1) {options}"
        );
        var paths = new PathLikelihood(script, family, y, options.Contains("heckman"), options.Contains("attrition"));
        var b = script.Coefficients();
        Assert.Equal(paths.Total(b.Reader()), script.Number("e(ll)"), 0.005);
        foreach (var name in new[] { $"L.{y}", options.Contains("attrition") ? "exit:loading" : "eta1:lnsig2u" })
        {
            var step = script.Number($"_se[{name}]") / 1000;
            Assert.Equal(0, (paths.Total(b.Moved(name, step).Reader()) - paths.Total(b.Moved(name, -step).Reader())) * 500, 0.01);
        }
    }

    [Theory]
    [InlineData("generate lag = L.y", "y lag x d", "y L.y x d", "_b[x]")]
    [InlineData("generate lag = L.y\ngenerate both = lag*x", "y lag x both", "y cL.y##c.x", "_b[x]")]
    [InlineData("generate double twice = 2*y", "y L.twice x, states(twice)", "y L.y x", "_b[x]")]
    [InlineData("tsfill", "y L.y x i.year", "y L.y x i.year if !missing(y)", "_b[L.y]")]
    [InlineData("drop if year == 2004", "y L.y x ib2006.year", "y L.y x i.year", "_b[L.y]")]
    [InlineData("generate double shift = x/2", "y L.y x, offset(shift)", "y L.y x", "_b[L.y]")]
    [InlineData("family define own\nloglik = ln(normal((2*y - 1)*xb))\nend", "y L.y x, family(own)", "y L.y x", "_b[L.y]")]
    public void Another_spelling_of_a_bridged_model_gives_the_same_fit(
        string setup,
        string spelling,
        string plain,
        string coefficient
    )
    {
        using var script = new Script().Run($"{Gapped}\n{setup}");
        double[] Fit(string model) =>
            script
                .Run($"xtunbal {model}{(model.Contains(',') ? "" : ",")} gaps(bridge) by(entry)")
                .Numbers("e(ll)", "e(N)", coefficient);
        Fits.Close(Fit(plain), Fit(spelling), 1e-5);
    }

    [Fact]
    public void Rows_that_tsfill_adds_change_nothing()
    {
        using var script = new Script().Run($"{Gapped}\ndrop if year == 2004");
        double[] Fit() =>
            script.Run("xtunbal y L.y x i.year, keep(all)\nmargins, dydx(x) post").Numbers("_b[x]", "_se[x]", "e(N)");
        var without = Fit();
        script.Run("tsfill");
        Fits.Close(without, Fit(), 1e-9);
    }

    [Fact]
    public void A_regressor_that_is_known_in_an_unseen_period_is_used_there()
    {
        using var script = Fits.Unbalanced("replace y = . if mod(id + year, 4) == 0\nxtunbal y L.y x, gaps(bridge) by(entry)");
        var known = script.Number("e(ll)");
        Assert.True(known > script.Run("replace x = . if missing(y)\nxtunbal y L.y x, gaps(bridge) by(entry)").Number("e(ll)"));
    }

    [Theory, InlineData("split"), InlineData("bridge")]
    public void Without_gaps_every_rule_gives_the_same_fit(string rule)
    {
        using var script = Fits.Unbalanced();
        double[] Fit(string gaps) =>
            script.Run($"xtunbal y L.y L2.x d, gaps({gaps})").Numbers("_b[L.y]", "_se[L.y]", "e(ll)", "e(N)");
        Fits.Close(Fit("longest"), Fit(rule), 1e-10);
    }

    [Theory, InlineData("gaps(split)"), InlineData("keep(all)"), InlineData("gaps(bridge) method(md) by(entry) vce(robust)")]
    public void Frequency_weights_are_copies_of_units(string options)
    {
        using var script = new Script().Run($"{Gapped}\ngenerate copies = 1 + mod(id, 2)");
        double[] Fit(string weight) =>
            script
                .Run($"xtunbal y L.y x {weight}, {options}\nmargins, dydx(L.y x) post")
                .Numbers("_b[L.y]", "_se[L.y]", "_b[x]", "e(N)");
        var weighted = Fit("[fweight=copies]");
        script.Run("expand copies, generate(copy)\nreplace id = id + 10000*copy\nxtset id year");
        Fits.Close(Fit(""), weighted, 2e-4);
    }

    [Fact]
    public void The_last_outcome_seen_stands_in_for_an_unseen_lag_in_any_order_of_the_rows()
    {
        using var script = new Script().Run($"{Gapped}\nxtunbal y L.y x, gaps(bridge) by(none) means(none)");
        script.Run(
            """
            by id: generate double expected = _b[L.y]*y[_n-1] + _b[x]*x + _b[eta1:y_0]*y[1] + _b[eta1:_cons]
            gsort -x
            predict double index if e(sample), xb
            assert reldif(index, expected) < 1e-9 if e(sample)
            count if index < .
            """
        );
        Assert.Equal(script.Number("e(N)"), script.Number("r(N)"));
    }

    [Fact]
    public void Estat_compare_shows_the_three_rules_as_their_own_fits_do()
    {
        using var script = new Script().Run($"{Gapped}\nxtunbal y L.y x if id > 100, by(entry)\nsort x\nestat compare, gaps");
        var (b, n) = (script.Workspace.R.Matrices["b"], script.Workspace.R.Matrices["N"]);
        foreach (var (k, rule) in "longest split bridge".Split(' ').Index())
            Fits.Close(
                script.Run($"xtunbal y L.y x if id > 100, by(entry) gaps({rule})").Numbers("_b[L.y]", "e(N)"),
                [b[0, k], n[0, k]],
                1e-8
            );
    }

    [Theory]
    [InlineData("x L.x, family(linear) gaps(bridge)", "gaps(split) keeps every")]
    [InlineData("y L(1/2).y, gaps(bridge)", "allows one lag")]
    [InlineData("y L.y x, keep(all) gaps(drop)", "cannot be combined with gaps(drop)")]
    [InlineData("y L.y x, keep(all) small(drop)", "cannot be combined with small(drop)")]
    [InlineData("y L.y x, gaps(bridge) balance(units)", "one unbroken block")]
    [InlineData("y L.y x, keep(all) history(x)", "history() needs the same periods")]
    [InlineData("y L.y x, gaps(split) vce(oim)", "as independent")]
    [InlineData("y L.y x, attrition(y) by(subpanel)", "use by(entry)")]
    [InlineData("y L.y x, attrition(y) by(length)", "use by(entry)")]
    [InlineData("y L.y x, attrition(y) minperiods(4)", "minperiods(2)")]
    [InlineData("o L.o x, attrition(o) family(poisson)", "add the option normal")]
    public void Options_that_cannot_work_together_are_refused_with_the_nearest_that_can(string model, string message)
    {
        using var script = new Script().Run(Gapped);
        Assert.Contains(message, script.Output($"xtunbal {model}"));
        Assert.Equal(198, script.Code);
    }

    [Fact]
    public void A_formula_that_is_no_binary_model_is_not_bridged()
    {
        using var script = new Script().Run($"{Gapped}\nfamily define counts\nloglik = y*xb - exp(xb)\nend");
        Assert.Contains("add gaps(split)", script.Output("xtunbal y L.y x, family(counts) keep(all)"));
    }
}
