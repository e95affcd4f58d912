namespace PanelScript.Tests;

public sealed class SelectionTests
{
    private const string Model = "xtselect y L.y x, select(d = L.d w) means(none)";

    /// <summary>Reference: the design of Raymond et al. (2007, section 5), from which the data are drawn.</summary>
    [Theory, InlineData(2, ""), InlineData(3, ""), InlineData(2, "by(subpanel) method(md)")]
    public void Every_parameter_of_the_papers_design_is_recovered(int type, string options)
    {
        using var script = Simulated(12_000, type, effectCorrelation: 0.5)
            .Run($"drop if t == 4 & mod(id, 2)\n{Model} type({type}) {options}");
        var (y, d, eta) = options == "" ? ("y", "d", "/") : ("y_eta2", "d_eta2", "eta2:");
        List<(string Name, double Value)> truth =
        [
            ("y:L.y", 0.5),
            ("y:x", 1),
            ($"{y}:y_0", 1),
            ($"{y}:_cons", 0),
            ("d:L.d", 0.5),
            ("d:w", 1),
            ($"{d}:d_0", 1),
            ($"{d}:_cons", 0),
            (eta + "sigma_u", 0.5),
            (eta + "sigma_u_sel", 0.5),
            (eta + "rho_u", 0.5),
            ("/sigma_e", 0.5),
            ("/rho_e", 0.8),
        ];
        if (type == 3)
            truth.Add(("/sigma_e_sel", 1));
        foreach (var (name, value) in truth)
        {
            Assert.InRange(script.Number($"(_b[{name}] - {value}) / _se[{name}]"), -4, 4);
            Assert.InRange(script.Number($"_se[{name}]"), 0, 0.06);
        }
    }

    /// <summary>Reference: an independent dense-grid likelihood, with half a percent of each standard error allowed.</summary>
    [Theory]
    [InlineData(2, "", -1541.0959, 0.5070832, 0.0199529)]
    [InlineData(2, "intmethod(twostep) intpoints(2)", -1558.6961, 0.5503654, 0.0187710)]
    [InlineData(3, "", -2420.3989, 0.5203271, 0.0139023)]
    [InlineData(3, "intmethod(twostep) intpoints(2)", -2447.7299, 0.5501469, 0.0139349)]
    public void The_bundled_data_give_the_reference_values(
        int type,
        string options,
        double logLikelihood,
        double lag,
        double error
    )
    {
        using var script = Bundled(type).Run($"{Model} type({type}) {options}");
        Assert.Equal(logLikelihood, script.Number("e(ll)"), 0.01);
        Assert.Equal(lag, script.Number("_b[y:L.y]"), 0.005 * error);
        Assert.Equal(error, script.Number("_se[y:L.y]"), 0.003 * error);
    }

    /// <summary>Reference: their Table 2. With no selection the likelihood is that of the two equations apart.</summary>
    [Fact]
    public void Without_correlations_the_equations_are_those_fitted_apart()
    {
        using var script = Bundled(2)
            .Run("generate double seen = cond(d, y, 0)\ngenerate double lag = L.seen\nby id: generate double first = seen[1]");
        var selection = script.Run("xtunbal d L.d w, by(none) means(none)").Numbers("e(ll)", "_b[L.d]");
        var outcome = script.Run("xtreg y lag x first, mle").Numbers("e(ll)", "_b[lag]");
        script.Run($"{Model} norecorrelation noerrcorrelation");
        Fits.Close(
            [selection[0] + outcome[0], selection[1], outcome[1]],
            script.Numbers("e(ll)", "_b[d:L.d]", "_b[y:L.y]"),
            1e-4
        );
    }

    /// <summary>Reference: heckman, which is itself checked against R.</summary>
    [Fact]
    public void Without_effects_the_fit_and_its_predictions_are_heckmans()
    {
        using var script = Bundled(2);
        double[] Read(string fit) =>
            [
                .. script.Run(fit).Numbers("e(ll)", "_b[y:x]", "_se[d:w]"),
                .. script.Run("margins, dydx(w) predict(psel) predict(ycond) predict(yexpected) post").Coefficients().Values,
            ];
        Fits.Close(Read("heckman y x, select(d = w)"), Read("xtselect y x, select(d = w) noeffects"), 1e-5);
    }

    /// <summary>Reference: the sample's own averages, which a correct model reproduces where the lags play no part.</summary>
    [Theory, InlineData(2), InlineData(3)]
    public void Predictions_integrate_both_effects_out(int type)
    {
        using var script = Simulated(12_000, type, effectCorrelation: 0.5)
            .Run($"{Model} type({type})\ngenerate selected = d > 0\ngenerate seen = cond(selected, y, 0)");
        foreach (
            var (statistic, variable, rows) in new[]
            {
                ("psel", "selected", "1"),
                ("yexpected", "seen", "1"),
                ("ycond", "y", "selected"),
            }
        )
        {
            script.Run(
                $"predict double p, {statistic}\ngenerate double gap = "
                    + $"{variable} - p\nsummarize gap if t == 1 & {rows}\ndrop p gap"
            );
            Assert.InRange(script.Number("r(mean) / sqrt(r(Var) / r(N))"), -3, 3);
        }
    }

    [Fact]
    public void The_outcomes_regressors_are_needed_only_where_it_is_seen()
    {
        using var script = Bundled(2);
        string[] results = ["e(N)", "e(ll)", "_b[y:x]"];
        Fits.Close(
            script.Run(Model).Numbers(results),
            script.Run($"replace x = . if !d\nreplace y = 0 if !d\n{Model}").Numbers(results),
            1e-9
        );
    }

    [Fact]
    public void Xtheckman_is_the_static_model_and_keeps_units_with_gaps()
    {
        using var script = Bundled(2).Run("xtselect y x, select(d = w) means(none)");
        var expected = script.Numbers("e(ll)", "_b[y:x]", "e(sigma_u)^2", "e(rho_u)", "e(rho_e)", "2000");
        script.Run("replace t = 7 if t == 3\nxtset id\nxtheckman y x, select(d = w)");
        Fits.Close(
            expected,
            script.Numbers(
                "e(ll)",
                "_b[y:x]",
                "_b[/var(y[id])]",
                "_b[/corr(d[id],y[id])]",
                "_b[/corr(e.d,e.y)]",
                "e(N_selected) + e(N_nonselected)"
            ),
            1e-8
        );
        Fits.Close(expected[..2], script.Run("xtheckman y x, select(w)").Numbers("e(ll)", "_b[y:x]"), 1e-8);
    }

    [Fact]
    public void A_correlation_that_runs_to_1_is_reported_as_that()
    {
        // The true value is at the edge, so about half of all samples put the estimate there.
        var outputs = Enumerable
            .Range(1, 6)
            .Select(seed =>
            {
                using var script = Simulated(400, 2, effectCorrelation: 1, seed);
                return (Text: script.Output(Model).Replace("\n  ", " "), Rho: script.Number("e(rho_u)"), script.Code);
            })
            .ToList();
        Assert.Contains(outputs, fit => fit.Rho == 1);
        Assert.All(outputs, fit =>
            Assert.Equal((0, fit.Rho == 1), (fit.Code, fit.Text.Contains("the effects' correlation runs to 1")))
        );
    }

    [Theory]
    [InlineData(2, "replace y = . if id <= 5", Model, 459, "y is missing in")]
    [InlineData(3, "", Model, 459, "type(3)")]
    [InlineData(2, "", Model + " type(3)", 459, "use type(2)")]
    [InlineData(3, "replace d = -1 in 2", Model + " type(3)", 459, "is -1 in observation 2")]
    [InlineData(2, "keep if d", "xtselect y x, select(d = w)", 2000, "selects all")]
    [InlineData(2, "", "xtselect y L.y x", 198, "option select(")]
    [InlineData(2, "", "xtselect y L.y x, select(d = w) noeffects means(x)", 184, "may not be combined")]
    [InlineData(2, "", "xtselect y L.y x w, select(d = L.d w)", 0, "no regressor of its own")]
    public void Bad_input_gets_its_cause(int type, string setup, string command, int code, string message)
    {
        using var script = Bundled(type).Run(setup);
        Assert.Contains(message, script.Output(command));
        Assert.Equal(code, script.Code);
    }

    private static Script Bundled(int type) =>
        new Script().Run($"import delimited data/selection{type}.csv, asdouble\nxtset id t");

    private static Script Simulated(int units, int type, double effectCorrelation, int seed = 1) =>
        new Script().Run(
            $$"""
            set seed {{seed}}
            set type double
            set obs {{units}}
            generate id = _n
            generate a1 = 0.5 * rnormal()
            generate a2 = {{effectCorrelation}} * a1 + 0.5 * sqrt(1 - {{effectCorrelation}}^2) * rnormal()
            expand 5
            bysort id: generate t = _n - 1
            xtset id t
            generate w = rnormal()
            generate x = rnormal()
            generate e1 = rnormal()
            generate e2 = 0.5 * (0.8 * e1 + 0.6 * rnormal())
            generate d = .
            generate y = .
            forvalues t = 0/4 {
                by id: replace d = w + e1 + cond(t, 0.5 * L.d + d[1] + a1, 0) if t == `t'
                replace d = {{(type == 2 ? "d > 0" : "max(d, 0)")}} if t == `t'
                by id: replace y = (d > 0) * (x + e2 + cond(t, 0.5 * L.y + y[1] + a2, 0)) if t == `t'
            }
            """
        );
}
