namespace PanelScript.Tests;

/// <summary>
/// Reference: the parameters that the data were drawn from. Two subpanels differ in their effect's mean and deviation. The first
/// outcome either loads on the effect, as Heckman has it, or moves its mean, as Wooldridge has it.
/// </summary>
public sealed class RicherRecoveryTests
{
    private const double InErrors = 4;

    public static TheoryData<bool, string> Variants => new() { { false, "ml" }, { false, "md" }, { true, "ml" }, { true, "md" } };

    [Theory, MemberData(nameof(Variants))]
    public void A_random_slope(bool heckman, string method) =>
        Recovers(
            Binary(heckman, "u", "0.6 * (0.4 * u + sqrt(0.84) * v) * x + e"),
            $"xtunbal y L.y x, slopes(x) {Options(heckman, method)}",
            ("L.y", 0.6), ("x", 0.5), ("/sd(x)", 0.6), ("/corr(x,eta)", 0.4), ("eta2:lnsig2u", 2 * Math.Log(1.1))
        );

    [Theory, MemberData(nameof(Variants))]
    public void Mass_points(bool heckman, string method) =>
        Recovers(
            Binary(heckman, "cond(normal(u) < 0.8, -0.5, 2)", "e"),
            $"xtunbal y L.y x, masspoints(2) {Options(heckman, method)}",
            ("L.y", 0.6), ("x", 0.5), ("/z2", 2), ("/p2", 0.2), ("eta2:lnsig2u", 2 * Math.Log(1.1))
        );

    [Theory, InlineData(0.4, "ml"), InlineData(-0.4, "md")]
    public void Autocorrelated_errors(double rho, string method) =>
        Recovers(
            $"by id: replace e = {rho} * e[_n-1] + sqrt(1 - ({rho})^2) * e if _n > 1\n{Binary(heckman: true, "u", "e")}",
            $"xtunbal y L.y x, errors(ar1) method({method})",
            ("L.y", 0.6), ("x", 0.5), ("/athrho", Math.Atanh(rho)), ("init2:loading", 0.8)
        );

    [Theory, InlineData("ml"), InlineData("md")]
    public void Three_states(string method) =>
        Recovers(
            """
            generate zero = -ln(-ln(runiform()))
            generate a = 0.5 * x + sigma * u - ln(-ln(runiform())) - zero
            generate b = -0.4 * x + 0.5 * u + sqrt(0.75) * v - ln(-ln(runiform())) - zero
            by id: generate y = runiformint(0, 2) if _n == 1
            by id: replace a = a + 0.3 * (y[1] == 1)
            by id: replace y = cond(max(a + (y[_n-1] == 1), b + 0.7 * (y[_n-1] == 2)) < 0, 0, ///
                1 + (b + 0.7 * (y[_n-1] == 2) > a + (y[_n-1] == 1))) if _n > 1
            """,
            $"xtunbal y iL.y x, family(mlogit) baseoutcome(0) method({method})",
            ("1:1L.y", 1), ("2:2L.y", 0.7), ("2:1L.y", 0), ("2:x", -0.4), ("eta2:corr_1_2", 0.5), ("1_eta2:1.y_0", 0.3)
        );

    [Theory, InlineData("ml"), InlineData("md")]
    public void Two_outcomes_with_feedback(string method) =>
        Recovers(
            """
            by id: generate both = runiformint(0, 3) if _n == 1
            by id: generate a = 0.5 * x - 0.5 + 0.3 * mod(both[1], 2) + sigma * u + e
            generate b = -0.4 * x + 0.8 * (0.5 * u + sqrt(0.75) * v) + 0.6 * e + 0.8 * rnormal()
            by id: replace both = (a + 0.6 * mod(both[_n-1], 2) + 0.3 * (both[_n-1] > 1) > 0) ///
                + 2 * (b - 0.2 * mod(both[_n-1], 2) + 0.5 * (both[_n-1] > 1) > 0) if _n > 1
            generate p = mod(both, 2)
            generate q = both > 1
            """,
            $"xtjoint (p = L.p L.q x) (q = L.p L.q x), by(subpanel) method({method})",
            ("p:L.p", 0.6),
            ("p:L.q", 0.3),
            ("q:L.p", -0.2),
            ("/athrho", Math.Atanh(0.6)),
            ("eta2:rho_u", 0.5),
            ("eta2:sigma_u1", 1.1)
        );

    private static string Options(bool heckman, string method) => $"ic({(heckman ? "heckman" : "wooldridge")}) method({method})";

    private static string Binary(bool heckman, string z, string error) =>
        $"""
        generate eta = sigma * ({z}) - 0.3 - 0.4 * late
        by id: generate y = 0.3 * x + {(heckman ? 0.8 : 0)} * eta + e > 0 if _n == 1
        by id: replace y = 0.6 * y[_n-1] + 0.5 * x + {(heckman ? 0 : 0.3)} * y[1] + eta + {error} > 0 if _n > 1
        """;

    private static void Recovers(string outcomes, string model, params (string Name, double Value)[] truth)
    {
        using var script = new Script().Run(
            $"""
            set seed 7
            set obs 2000
            generate id = _n
            generate late = mod(id, 2)
            generate sigma = 0.8 + 0.3 * late
            generate u = rnormal()
            generate v = rnormal()
            expand 7 - late
            bysort id: generate t = _n + late
            xtset id t
            generate x = rnormal()
            generate e = rnormal()
            {outcomes}
            {model}
            """
        );
        foreach (var (name, value) in truth)
            Assert.InRange(script.Number($"(_b[{name}] - {value}) / _se[{name}]"), -InErrors, InErrors);
        Assert.InRange(script.Number($"_se[{truth[0].Name}]"), 0, 0.12);
    }
}
