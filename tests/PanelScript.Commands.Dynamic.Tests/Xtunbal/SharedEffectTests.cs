namespace PanelScript.Tests;

/// <summary>
/// The gsem, gllamm and xtprobit code in section 6 of Albarran, Carrasco and Carro (2015)
/// describes the same likelihoods as xtunbal.
/// </summary>
public sealed class SharedEffectTests : IDisposable
{
    // xtunbal refines its rule until the log likelihood is within 0.005, and coefficients within 0.2% of a standard error.
    private const double LogLikelihoodTolerance = 0.005,
        CoefficientTolerance = 0.002;

    private const string Binomial = "nip(40) fam(binom) link(probit)adapt trace iterate(50)";

    private readonly Script _script = new Script().Run(
        """
        import delimited using "data/unbalanced.csv", clear
        bysort id (year): generate time = _n
        by id: generate spell = 10000 * year[1] + year[_N]
        egen JJ = group(spell)
        keep if JJ <= 2
        xtset id year
        by id: generate y0 = y[1]
        by id: egen later_x = mean(cond(time > 1, x, .))
        generate const = 1
        generate d0 = time == 1
        generate Ly = cond(d0, 0, L.y)
        generate x1 = x * !d0
        generate x0 = x * d0
        generate y1 = y if time > 1
        generate yy0 = y if time == 1
        forvalues j = 1/2 {
            generate const_`j' = JJ == `j'
            generate d0_`j' = d0 * const_`j'
            generate x0_`j' = x0 * const_`j'
            generate y0_`j' = y0 * const_`j'
            generate mx_`j' = later_x * const_`j'
            generate first_`j' = y if d0_`j'
        }
        eq etai: const d0
        eq shared: const d0_1 d0_2
        eq etai_1:const_1 d0_1
        eq etai_2:const_2 d0_2
        eq own_1: const_1
        eq own_2: const_2
        """
    );

    [Theory]
    [InlineData(
        "ic(heckman) by(none) means(none)",
        "gsem (y1 <- Ly x1 I[id], probit) (yy0 <- x0 I[id], probit), intp(40) iter(10)",
        "Ly"
    )]
    [InlineData("ic(heckman) by(none) means(none)", $"gllamm y Ly x1 d0 x0,i(id) nrf(1) eqs(etai) {Binomial}", "Ly")]
    [InlineData(
        "ic(heckman) common(eta) means(none)",
        "xi:gsem(y1<-l.y x1 I[id],probit) (first_1<-I[id] x0_1, probit) (first_2<-I[id] x0_2, probit)",
        "L.y"
    )]
    [InlineData(
        "ic(heckman) common(eta) means(none)",
        $"gllamm y Ly x1 d0_1 d0_2 x0_1 x0_2, i(id) nrf(1) eqs(shared) {Binomial}",
        "Ly"
    )]
    [InlineData(
        "ic(heckman) means(none)",
        $"gllamm y Ly x1 const_2 d0_1 d0_2 x0_1 x0_2, i(id) nrf(2) eqs(etai_1 etai_2) {Binomial}nocorrel,",
        "Ly"
    )]
    [InlineData(
        "ic(wooldridge)",
        $"gllamm y l.y x const_1 const_2 y0_1 y0_2 mx_1 mx_2, i(id) nrf(2) eqs(own_1 own_2) {Binomial} nocorrel noconst",
        "L.y"
    )]
    [InlineData(
        "common(variance)",
        "xtprobit y l.y x const_1 const_2 y0_1 y0_2 mx_1 mx_2, re iter(50) intpoints(40) noconst",
        "L.y"
    )]
    public void The_papers_code_agrees_with_xtunbal(string options, string command, string lag)
    {
        _script.Run($"xtunbal y L.y x, {options}");
        var (logLikelihood, estimate, error) = (_script.Number("e(ll)"), _script.Number("_b[L.y]"), _script.Number("_se[L.y]"));

        _script.Run(command);

        Assert.Equal(logLikelihood, _script.Number("e(ll)"), LogLikelihoodTolerance);
        Assert.Equal(estimate, _script.Number($"_b[{lag}]"), CoefficientTolerance * error);
        Assert.Equal(error, _script.Number($"_se[{lag}]"), CoefficientTolerance * error);
    }

    [Theory]
    [InlineData("gsem (y1 <- Ly I[id], probit) (first_1 <- J[id], probit) (first_2 <- K[id], probit)")]
    [InlineData("gsem (x <- Ly I[id])")]
    [InlineData("gsem (y <- Ly I[id] c.x#S[id], probit)")]
    [InlineData("gllamm x Ly, i(id)")]
    [InlineData("gllamm y Ly, i(id) nrf(2) eqs(etai own_1) family(binomial) nocorrel")]
    public void Other_uses_are_refused_with_a_pointer(string command)
    {
        Assert.Contains("xtunbal", _script.Output(command));
        Assert.Equal(198, _script.Code);
    }

    public void Dispose() => _script.Dispose();
}
