using PanelScript.Commands.Dynamic;
using PanelScript.Interpreter;

namespace PanelScript.Tests;

public sealed class FamilyTests : IDisposable
{
    private readonly Script _script = new Script().Run("sysuse unbalanced, clear\nxtset id year");

    /// <summary>Reference: an independent dense-grid likelihood, with half a percent of each standard error allowed.</summary>
    [Fact]
    public void The_negative_binomial_gives_the_reference_values()
    {
        Define("negbin")
            .Run(
                """
                replace k = 3*k if mod(id + year, 3) == 0
                generate double lnk = ln(1 + k)
                xtunbal k L.lnk x d, family(negbin) states(lnk) by(none)
                """
            );
        Assert.Equal(-11235.8869, _script.Number("e(ll)"), 0.01);
        Assert.Equal(0.2452933, _script.Number("_b[x]"), 8.9e-5);
        _script.Run("margins, dydx(x) post");
        Assert.Equal(0.5556626, _script.Number("_b[x]"), 2.2e-4);
        Assert.Equal(0.0440034, _script.Number("_se[x]"), 1.3e-4);
    }

    /// <summary>Reference: as above. The effect through both indexes must be the slope of the average prediction.</summary>
    [Fact]
    public void A_further_index_is_fitted_and_margins_follows_it()
    {
        Define("hetprobit").Run("xtunbal y l.y x d, family(hetprobit) index(lnsigma: d)");
        Assert.Equal(0.0595724, _script.Number("_b[lnsigma:d]"), 2.9e-4);
        Assert.Equal(0.0577959, _script.Number("_se[lnsigma:d]"), 1.7e-4);
        _script
            .Run("margins, at(d = (0.4999 0.5001))")
            .Run("scalar slope = (el(r(b), 1, 2) - el(r(b), 1, 1)) / 0.0002\nmargins, dydx(d) at(d = 0.5)");
        Assert.Equal(_script.Number("slope"), _script.Number("el(r(b), 1, 1)"), 1e-8);
    }

    /// <summary>Reference: the hand-written tobit. Both fits are within 0.2% of a standard error of the exact one.</summary>
    [Theory, InlineData("1", "ic(heckman)"), InlineData("1e6", "method(md)"), InlineData("1e-6", "vce(robust)")]
    public void Interval_regression_reproduces_the_tobit_at_any_scale(string scale, string options)
    {
        Define("interval")
            .Run(
                $"""
                generate double v = c * {scale}
                generate double from = cond(v > 0, v, -1e10)
                xtunbal v L.v x, family(tobit) ll(0) {options}
                """
            );
        var (lag, error) = (_script.Number("_b[L.v]"), _script.Number("_se[L.v]"));
        _script.Run($"xtunbal v L.v x, family(interval) data(lower = from upper = v) {options}");
        Assert.Equal(lag, _script.Number("_b[L.v]"), 0.004 * error);
        Assert.Equal(error, _script.Number("_se[L.v]"), 0.004 * error);
    }

    /// <summary>Reference: the interpreter's distribution functions, at xb = 0.3 with every other unknown at 0.5.</summary>
    [Theory]
    [InlineData("zip", 0, "ln(invlogit(.5) + invlogit(-.5) * poissonp(exp(.3), 0))")]
    [InlineData("zip", 3, "ln(invlogit(-.5) * poissonp(exp(.3), 3))")]
    [InlineData("beta", 0.2, "ln(betaden(invlogit(.3) * exp(.5), invlogit(-.3) * exp(.5), .2))")]
    [InlineData("student", 2, "ln(tden(exp(.5), 1.7 / exp(.5))) - .5")]
    [InlineData("fractional", 0.2, ".2 * ln(normal(.3)) + .8 * ln(normal(-.3))")]
    public void A_ready_family_is_the_density_that_it_names(string name, double y, string expected)
    {
        var family = Define(name).Workspace.State<DefinedFamilies>().Require(name);
        double[] Input(int slot) =>
            [
                slot == 0 ? 0.3
                : slot < family.FirstData ? 0.5
                : y,
            ];
        Assert.Equal(
            _script.Number(expected),
            Kernels.ScalarValues.Columns(family.LogLikelihood.Jet, Input, [0], 1)[0][0],
            1e-12
        );
    }

    [Theory]
    [InlineData("loglik = y*xbb", 111, "xbb is not defined in family f\n  at FOLDER/f.do:2; did you mean xb?")]
    [InlineData("loglik = invnormal(xb)", 133, "invnormal() is not a function that a formula can differentiate")]
    [InlineData("loglik = floor(xb)", 198, "floor() has no derivative")]
    [InlineData("mean = xb", 198, "family f has no loglik")]
    [InlineData("loglik = xb\nparameter s", 198, "loglik does not depend on s, so that cannot be estimated\n  at FOLDER/f.do:3")]
    [InlineData("loglik = xb\nmean = y", 198, "mean depends on y")]
    [InlineData("loglik = xb\nxb = 1", 110, "xb is already defined")]
    [InlineData("index s\nloglik = xb*s", 198, "needs the option index(s: varlist)")]
    [InlineData("support y > 0\nloglik = -(ln(y) - xb)^2", 459, "needs y > 0, which fails in observation 2 (c = 0)")]
    [InlineData("loglik = -(ln(y) - xb)^2", 1400, "not finite at the start in observation 2 (c = 0)")]
    [InlineData("loglik = -(ln(y + 1) - xb)^2", 198, "family(f) has no mean")]
    public void Errors_speak_of_the_formula(string lines, int code, string message)
    {
        File.WriteAllText(
            Path.Combine(_script.Folder, "f.do"),
            $"family define f\n{lines}\nend\nxtunbal c x, family(f) by(none)\nmargins"
        );
        Assert.Contains(message.Replace("FOLDER/", ""), _script.Output("run f.do").Replace("FOLDER/", ""));
        Assert.Equal(code, _script.Code);
    }

    [Fact]
    public void No_name_reaches_the_generated_code()
    {
        var shown = _script
            .Output("family define zq1\nparameter zq2\ndata zq3\nzq4 = zq2*zq3\nloglik = xb*zq4\nend\nfamily show zq1")
            .Split("Generated C#");
        Assert.Contains("d2/d(xb)d(zq2) = zq3", shown[0]);
        Assert.DoesNotContain("zq", shown[1]);
    }

    public void Dispose() => _script.Dispose();

    private Script Define(string family) => _script.Run($"run \"{Repository.PathOf($"scripts/families/{family}.do")}\"");
}
