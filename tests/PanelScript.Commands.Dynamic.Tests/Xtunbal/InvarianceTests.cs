namespace PanelScript.Tests;

/// <summary>
/// Properties: what should not matter to a fit does not. Each reference is the same model on the untouched data.
/// </summary>
public sealed class InvarianceTests
{
    private static readonly string[] Results =
    [
        "_b[L.y]",
        "_se[L.y]",
        "_b[d]",
        "_b[eta2:y_0]",
        "_b[eta3:lnsig2u]",
        "_se[eta3:lnsig2u]",
    ];

    public static TheoryData<string> Options => ["", "method(md) vce(robust)"];

    [Theory, MemberData(nameof(Options))]
    public void Row_order_and_unit_labels_change_nothing(string options)
    {
        var expected = Fit("", options);
        for (var seed = 1; seed <= 5; seed++)
        {
            var shuffle = $"set seed {seed}\nreplace id = mod(id * {7919 * seed}, 100003) - 500\ngenerate u = runiform()\nsort u";
            Fits.Close(expected, Fit(shuffle, options), 1e-9);
        }
    }

    [Theory, MemberData(nameof(Options))]
    public void The_scale_and_origin_of_a_regressor_change_only_its_own_coefficients(string options)
    {
        var expected = Fit("", options, "_b[x]");
        foreach (
            var (power, origin) in Enumerable
                .Range(0, 6)
                .Select(k => new Random(k))
                .Select(random => (random.Next(-9, 10), random.Next(-100_000, 100_000)))
        )
        {
            Fits.Close(expected, Fit($"replace x = (x + {origin}) * 1e{power}", options, $"_b[x] * 1e{power}"), 1e-7);
        }
    }

    [Theory, MemberData(nameof(Options))]
    public void The_number_of_threads_changes_no_bit(string options)
    {
        using var script = Fits.Unbalanced("expand 3\nbysort id year: replace id = id + 10000 * _n\nxtset id year");
        double[] With(int threads)
        {
            script.Workspace.Settings.Processors = threads;
            var fitted = script.Run($"xtunbal y L.y x d, {options}").Workspace.E.V!.ToArray().Cast<double>();
            return
            [
                .. fitted,
                .. script.Coefficients().Values,
                .. script.Run("margins, dydx(*) post").Numbers("_b[x]", "_se[x]"),
            ];
        }
        Assert.All([2, 3, 8], threads => Assert.Equal(With(1), With(threads)));
    }

    [Theory, InlineData(""), InlineData("method(md)"), InlineData("vce(robust)"), InlineData("method(md) vce(robust)")]
    public void A_frequency_weight_makes_copies_of_a_unit(string options)
    {
        using var script = Fits.Unbalanced("generate copies = 1 + mod(id, 3)");
        double[] Read(string fit) =>
            [
                .. script.Run(fit).Numbers([.. Results, "e(N)", "e(N_g)"]),
                .. script.Run("margins, dydx(L.y) post").Numbers("_b[L.y]", "_se[L.y]"),
            ];
        var weighted = Read($"xtunbal y L.y x d [fweight=copies], intpoints(20) {options}");
        Fits.Close(
            Read(
                "expand copies\nbysort id year: replace id = id + 10000 * "
                    + $"_n\nxtset id year\nxtunbal y L.y x d, intpoints(20) {options}"
            ),
            weighted,
            1e-6
        );
    }

    [Theory]
    [InlineData("generate lag = L.y\nxtunbal y lag x d", "lag")]
    [InlineData("by id: generate lag = cond(_n == 1, 0, y[_n-1])\nxtunbal y lag x d", "lag")]
    [InlineData("xtunbal y iL.y x d", "1L.y")]
    [InlineData("by id: replace x = . if _n == 1\nxtunbal y L.y x d", "L.y")]
    [InlineData("replace year = 5 * year\nxtset id year, delta(5)\nxtunbal y L.y x d", "L.y")]
    [InlineData("egen spell = group(first last)\nxtunbal y L.y x d, by(spell)", "L.y")]
    [InlineData("xtunbal y L.y x d, method(md)\nxtunbal y L.y x d, from(e(b))", "L.y")]
    [InlineData("generate double big = 1000\nxtunbal y L.y x d [pweight=big]", "L.y")]
    public void Other_spellings_of_a_model_give_its_coefficient_and_effect(string commands, string lag)
    {
        using var script = Fits.Unbalanced("by id: generate first = year[1]\nby id: generate last = year[_N]");
        double[] Read(string fit, string name) =>
            [script.Run(fit).Number($"_b[{name}]"), script.Run($"margins, dydx({name}) post").Number($"_b[{name}]")];
        Fits.Close(Read("xtunbal y L.y x d", "L.y"), Read(commands, lag), 1e-4);
    }

    [Fact]
    public void Starting_at_the_reported_coefficients_needs_no_search()
    {
        using var script = Fits.Unbalanced("xtunbal o iL.o x, family(oprobit) ic(heckman) intmethod(ghermite)");
        var logLikelihood = script.Number("e(ll)");
        script.Run("xtunbal o iL.o x, family(oprobit) ic(heckman) intmethod(ghermite) from(e(b), copy)");
        Fits.Close([logLikelihood, 0], script.Numbers("e(ll)", "e(ic)"), 1e-12);
    }

    private static double[] Fit(string change, string options, params string[] more)
    {
        using var script = Fits.Unbalanced($"{change}\nxtunbal y L.y x d, {options}");
        return
        [
            .. script.Numbers([.. Results, .. more]),
            .. script.Run("margins, dydx(L.y) post").Numbers("_b[L.y]", "_se[L.y]"),
        ];
    }
}
