namespace PanelScript.Tests;

/// <summary>Reference: <see cref="PlainRicherModel"/>, at the reported coefficients.</summary>
public sealed class RicherLikelihoodTests
{
    [Theory]
    [InlineData("s", "xtunbal s L.s x, slopes(x)", "at(L.s=1)", 1, 1)]
    [InlineData("m", "xtunbal m L.m x, masspoints(3)", "at(L.m=0)", 1, 0)]
    [InlineData("c", "xtunbal c iL.c x, family(mlogit) baseoutcome(0)", "at(L.c=2) predict(outcome(1))", 1, 2)]
    [InlineData("p", "xtjoint (p = L.p L.q x) (q = L.p L.q x), by(subpanel)", "at(L.p=1 L.q=0) predict(p01)", 2, 1)]
    public void The_likelihood_and_a_margin_follow_from_the_coefficients(
        string outcome,
        string model,
        string margin,
        int y,
        int last
    )
    {
        using var script = new Script().Run($"sysuse richer\nkeep if id <= 400\nxtset id year\n{model} means(none)");
        var (plain, b) = (new PlainRicherModel(script, outcome), Coefficients(script, outcome));

        // The tolerance to which a fit refines its own rule.
        Assert.Equal(plain.LogLikelihood(b.Reader()), script.Number("e(ll)"), 0.005);
        Assert.Equal(plain.Average(b.Reader(), y, last), script.Run($"margins, {margin}").Number("el(r(b),1,1)"), 1e-5);
    }

    [Fact]
    public void A_margin_over_mass_points_has_the_delta_method_s_error()
    {
        using var script = new Script().Run("sysuse richer\nxtset id year\nxtunbal m L.m x, masspoints(3) means(none)");
        var (plain, b, v) = (new PlainRicherModel(script, "m"), script.Coefficients(), script.Workspace.E.V!);
        var slopes = b.Keys.Select(name =>
            (plain.Average(b.Moved(name, 1e-5).Reader(), 1, 1) - plain.Average(b.Moved(name, -1e-5).Reader(), 1, 1)) / 2e-5
        ).Index().ToList();
        var variance = slopes.Sum(row => slopes.Sum(column => row.Item * v[row.Index, column.Index] * column.Item));
        Assert.Equal(Math.Sqrt(variance), script.Run("margins, at(L.m=1)").Number("sqrt(el(r(V),1,1))"), 1e-7);
        Fits.Close(
            [1, 0, 1],
            [.. new[] { 0, 1, 2 }.Select(power => "123".Sum(k => b[$"/p{k}"] * Math.Pow(b[$"/z{k}"], power)))],
            1e-12
        );
    }

    [Fact]
    public void The_transition_matrix_has_its_steady_state()
    {
        using var script = new Script().Run("sysuse richer\nkeep if id <= 200\nxtset id year");
        script.Run("xtunbal c iL.c x, family(mlogit) baseoutcome(0) means(none) rrr");
        var (plain, b) = (new PlainRicherModel(script, "c"), script.Coefficients().Reader());
        script.Run(
            "estat dynamics\nmatrix P = r(transitions)\nmatrix b = r(b)\nmatrix steady = b[1, 10..12]\nmatrix next = steady * P"
        );
        Assert.Equal(plain.Average(b, 2, 0), script.Number("P[1,3]"), 1e-5);
        Assert.InRange(script.Number("mreldif(next, steady)"), 0, 1e-9);
    }

    /// <summary>Reference: the mixture of Stram and Lee (1994), and the likelihoods of the two fits.</summary>
    [
        Theory,
        InlineData("unstructured", "(chi2tail(1, lr) + chi2tail(2, lr)) / 2"),
        InlineData("independent", "chi2tail(1, lr) / 2")
    ]
    public void A_slope_is_tested_at_its_boundary(string covariance, string p)
    {
        using var script = new Script().Run(
            "sysuse richer\nkeep if id <= 300\nxtset id year\nxtunbal s L.s x\nscalar plain = e(ll)"
        );
        script.Run($"xtunbal s L.s x, slopes(x) covariance({covariance})\nscalar lr = 2 * (e(ll) - plain)");
        Assert.Equal(script.Number("lr"), script.Number("e(chi2_slope1)"), 1e-3);
        Assert.Equal(1, script.Number($"e(p_slope1) / ({p})"), 1e-3);
    }

    [Fact]
    public void Independent_equations_are_two_fits_of_one()
    {
        using var script = new Script().Run("sysuse richer\nxtset id year\nscalar total = 0");
        foreach (var y in "pq")
            script.Run($"xtunbal {y} L.p L.q x, states({(y == 'p' ? 'q' : 'p')}) by(none)\nscalar total = total + e(ll)");
        var lag = script.Numbers("_b[L.q]", "_se[L.q]");
        script.Run("xtjoint (p = L.p L.q x) (q = L.p L.q x), norecorrelation noerrcorrelation");
        Assert.Equal(script.Number("total"), script.Number("e(ll)"), 0.01);
        Fits.Close(lag, script.Numbers("_b[q:L.q]", "_se[q:L.q]"), 2e-4);
    }

    /// <summary>Reference: searches from either sign, which end at -349.267 and -348.922.</summary>
    [Fact]
    public void The_higher_of_two_maxima_is_shown_and_the_other_named()
    {
        using var script = new Script().Run("sysuse richer\nxtset id year\nby id: keep if _N == 6 & id <= 300");
        var output = script.Output("xtunbal a L.a x d, errors(ar1)");
        Assert.Equal(-348.922, script.Number("e(ll)"), 0.005);
        Assert.Matches(@"second maximum, only 0\.3\d lower[\s\S]*L\.a\s+is\s+0\.4\d", output);
    }

    /// <summary>Reference: the joint maximum, where one subpanel's own highest has the other sign.</summary>
    [Fact]
    public void Minimum_distance_does_not_average_different_maxima()
    {
        using var script = new Script().Run("sysuse richer\nkeep if id <= 300\nxtset id year\nxtunbal a L.a x d, errors(ar1)");
        var (joint, error) = (script.Number("_b[L.a]"), script.Number("_se[L.a]"));
        Assert.Equal(joint, script.Run("xtunbal a L.a x d, errors(ar1) method(md)").Number("_b[L.a]"), error / 2);
    }

    private static Dictionary<string, double> Coefficients(Script script, string outcome) =>
        outcome != "p"
            ? script.Coefficients()
            : script.Workspace.E.B!.ColumnNames.Select((name, k) =>
                (name.Equation == "/" ? $"/{name.Name}" : name.ToString(), script.Workspace.E.B[0, k])).ToDictionary();
}
