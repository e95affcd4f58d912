namespace PanelScript.Tests;

/// <summary>Reference: the model that each command's published description gives, written out with other commands.</summary>
public sealed class CommunityTests
{
    [Fact]
    public void Xtprobitunbal_is_minimum_distance_under_its_own_names()
    {
        using var script = Fits.Unbalanced(
            "xtunbal y L.y x d, method(md) intmethod(mvaghermite)\nmargins if d, dydx(L.y x)\nmatrix ame = r(b)\nmatrix V = r(V)"
        );
        var expected = script.Numbers(
            "_b[L.y]",
            "_se[x]",
            "exp(_b[eta2:lnsig2u])",
            "_b[eta2:x_mean]",
            "3",
            "4",
            "1200",
            "ame[1,1]",
            "sqrt(V[2,2])"
        );
        script.Run(
            """
            xtprobitunbal y x d, meansvars(x) gensubp(subpanel)
            matrix all = e(finalB)
            mgf_unbal if d, dydx(lag)
            scalar lag = `r(AME)'
            mgf_unbal if d, dydx(c.x)
            """
        );
        string Final(string name) => $"all[1, colnumb(all, \"SubPanel_2:{name}\")]";
        Fits.Close(
            expected,
            script.Numbers(
                "_b[L.y]",
                "_se[x]",
                Final("lnsig2u"),
                Final("Mx"),
                "e(k)",
                "e(nsubp)",
                "e(n_i)",
                "lag",
                "real(r(seAME))"
            ),
            1e-7
        );
        Assert.Equal(6060, script.Run("count if _touse_xtprobitunbal & subpanel == _subpanel_xtprobitunbal").Number("r(N)"));
    }

    [Fact]
    public void Xtpdyn_takes_means_over_all_periods_and_probat_sets_the_effect_to_0()
    {
        using var script = Fits.Unbalanced(
            """
            by id: generate y0 = y[1]
            by id: generate double x0 = x[1]
            by id: egen double mean = mean(x)
            xtprobit y L.y x d y0 x0 mean
            predict double index, xb
            generate double entry = normal(index - _b[L.y] * L.y)
            generate double stay = normal(index + _b[L.y] * (1 - L.y))
            collapse entry stay
            """
        );
        var expected = script.Numbers(
            "_b[L.y]",
            "_b[y0]",
            "_b[mean]",
            "e(sigma_u)^2",
            "entry",
            "1 - stay",
            "entry / (entry + 1 - stay)",
            "9"
        );
        script.Run("import delimited data/unbalanced.csv, asdouble clear\nxtset id year\nxtpdyn y x d, uh(x)\nprobat, stats");
        string[] found =
        [
            "_b[1L.y]",
            "_b[1.y__0]",
            "_b[m__x]",
            "_b[/var(_cons[id])]",
            "r(entry_pr)",
            "r(exit_pr)",
            "r(prop_t)",
            "c(k)",
        ];
        Fits.Close(expected, script.Numbers(found), 1e-6);

        Assert.Equal([12, 11], script.Run("probat, prdistr nq(3) keep").Numbers("rowsof(r(probest))", "c(k)"));
        Assert.Equal(14, script.Run("xtpdyn, keep").Number("c(k)"));
        Assert.Equal(11, script.Run("xtpdyn, drop").Number("c(k)"));
    }

    [Fact]
    public void Redprob_is_Heckmans_estimator_with_the_constant_outside_the_loading()
    {
        using var script = Fits.Unbalanced(
            "generate lag = L.y\nxtunbal y L.y x, ic(heckman) by(none) means(none) initial(x d) intmethod(ghermite) intpoints(16)"
        );
        var expected = script.Numbers(
            "e(ll)",
            "_b[L.y]",
            "_b[eta1:lnsig2u]",
            "ln(_b[init1:loading])",
            "_b[init1:_cons] + _b[init1:loading] * _b[eta1:_cons]"
        );
        string[] found = ["e(ll)", "_b[lag]", "_b[logitlam:_cons]", "_b[ltheta:_cons]", "_b[rfper1:_cons]"];
        Fits.Close(expected, script.Run("xtset, clear\nredprob y lag x (x d), i(id) t(year) quadrat(16)").Numbers(found), 1e-6);
        Fits.Close(
            expected,
            script.Run("matrix b = e(b)\nredprob y lag x (x d), i(id) t(year) quadrat(16) from(b)").Numbers(found),
            1e-6
        );
    }
}
