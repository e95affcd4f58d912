using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Tests;

/// <summary>Reference: <see cref="PlainLikelihood"/>, evaluated at the coefficients that xtunbal reports.</summary>
public sealed class LikelihoodTests
{
    // The integration's own promises: the log likelihood, and a coefficient in standard errors.
    private const double InLogLikelihood = 0.005,
        InErrors = 0.002;
    private const string Third = "keep if mod(id, 3) == 0";

    public static TheoryData<string, string, string, bool> Models
    {
        get
        {
            var models = new TheoryData<string, string, string, bool>();
            (string, string, string)[] families =
            [
                ("probit", "y", ""),
                ("logit", "y", ""),
                ("cloglog", "y", ""),
                ("oprobit", "o", ""),
                ("ologit", "o", ""),
                ("tobit", "c", "ll(0) ul(2)"),
                ("linear", "w", ""),
                ("poisson", "k", "normal"),
            ];
            foreach (var (family, outcome, options) in families)
            {
                models.Add(family, outcome, options, false);
                models.Add(family, outcome, options, true);
            }
            return models;
        }
    }

    [Theory, MemberData(nameof(Models))]
    public void The_fit_is_the_maximum_of_the_plain_likelihood(string family, string outcome, string options, bool heckman)
    {
        using var script = Fits.Unbalanced(
            $"{Third}\nxtunbal {outcome} L.{outcome} x d, family({family}) {options} ic({(heckman ? "heckman" : "wooldridge")})"
        );
        var (plain, b) = (new PlainLikelihood(script, family, outcome, heckman), script.Coefficients());
        Assert.Equal(plain.Total(b.Reader()), script.Number("e(ll)"), InLogLikelihood);
        foreach (var name in new[] { $"L.{outcome}", "eta2:_cons", "eta1:lnsig2u" })
        {
            // Slope times standard error is the distance to the optimum, in standard errors.
            var step = script.Number($"_se[{name}]") / 1000;
            Assert.Equal(
                0,
                (plain.Total(b.Moved(name, step).Reader()) - plain.Total(b.Moved(name, -step).Reader())) * 500,
                5 * InErrors
            );
        }
    }

    [Fact]
    public void Standard_errors_are_those_of_the_plain_likelihood()
    {
        using var script = Fits.Unbalanced("bysort id (year): keep if _N == 8 & mod(id, 3) == 0\nxtunbal y L.y x d");
        var (plain, b) = (new PlainLikelihood(script, "probit", "y", heckman: false), script.Coefficients());
        var names = b.Keys.ToArray();
        const double Step = 1e-3;
        Matrix<double> Scores(Dictionary<string, double> at) =>
            Matrix<double>.Build.Dense(plain.Units.Count, names.Length, (unit, k) =>
                Math.Log(
                    plain.Integrate(plain.Units[unit], at.Moved(names[k], Step).Reader(), _ => 1)
                        / plain.Integrate(plain.Units[unit], at.Moved(names[k], -Step).Reader(), _ => 1)
                ) / (2 * Step)
            );
        var bread = Matrix<double>
            .Build.DenseOfRowVectors(
                names.Select(name => (Scores(b.Moved(name, -Step)) - Scores(b.Moved(name, Step))).ColumnSums() / (2 * Step))
            )
            .Inverse();
        double[] Errors() => [.. names.Select(name => script.Number($"_se[{name}]"))];
        Fits.Close(bread.Diagonal().PointwiseSqrt(), Errors(), 1e-3);

        var (scores, count) = (Scores(b), (double)plain.Units.Count);
        script.Run("xtunbal y L.y x d, vce(robust)");
        Fits.Close(
            (bread * scores.TransposeThisAndMultiply(scores) * bread * (count / (count - 1))).Diagonal().PointwiseSqrt(),
            Errors(),
            1e-3
        );

        script.Run("generate town = mod(id, 7)\nxtunbal y L.y x d, vce(cluster town)");
        var town = script.Workspace.Data["town"].NumberArray;
        var sums =
            Matrix<double>.Build.Dense(7, plain.Units.Count, (cluster, unit) =>
                town[plain.Units[unit].Rows[0]] == cluster ? 1 : 0
            ) * scores;
        Fits.Close((bread * sums.TransposeThisAndMultiply(sums) * bread * (7.0 / 6)).Diagonal().PointwiseSqrt(), Errors(), 1e-3);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Predict_eta_is_the_posterior_mean(bool heckman)
    {
        using var script = Fits.Unbalanced(
            $"{Third}\nxtunbal y L.y x d, method(md) ic({(heckman ? "heckman" : "wooldridge")})\npredict double effect, eta"
        );
        var (plain, b) = (new PlainLikelihood(script, "probit", "y", heckman), script.Coefficients().Reader());
        var effects = script.Workspace.Data["effect"].NumberArray;
        Fits.Close(
            plain.Units.Select(unit => plain.Integrate(unit, b, eta => eta) / plain.Integrate(unit, b, _ => 1)),
            plain.Units.Select(unit => effects[unit.Rows[0]]),
            2e-3
        );
    }

    /// <summary>
    /// Reference: equation 16 of Albarran, Carrasco and Carro (2017), applied to separate fits of the subpanels.
    /// </summary>
    [Fact]
    public void Minimum_distance_weights_the_separate_fits_by_their_precision()
    {
        using var script = Fits.Unbalanced("xtunbal y L.y x d, method(md) generate(group)");
        var combined = script.Numbers("_b[L.y]", "_b[x]", "_b[d]", "_se[L.y]", "e(chi2_md)");
        var fits = Enumerable
            .Range(1, 4)
            .Select(group =>
            {
                var results = script.Run($"xtunbal y L.y x d if group == {group}").Workspace.E;
                return (
                    B: Vector<double>.Build.Dense(3, k => results.B![0, k]),
                    Precision: Matrix<double>.Build.Dense(3, 3, (i, j) => results.V![i, j]).Inverse()
                );
            })
            .ToList();
        var covariance = fits.Select(fit => fit.Precision).Aggregate((a, b) => a + b).Inverse();
        var beta = covariance * fits.Select(fit => fit.Precision * fit.B).Aggregate((a, b) => a + b);
        Fits.Close(
            [.. beta, Math.Sqrt(covariance[0, 0]), fits.Sum(fit => (fit.B - beta) * fit.Precision * (fit.B - beta))],
            combined,
            1e-3
        );
    }

    /// <summary>
    /// Reference: with one coefficient and two independent groups, the test is the squared difference over its variance.
    /// </summary>
    [Fact]
    public void The_robust_distance_test_uses_the_sandwich()
    {
        using var script = Fits.Unbalanced("xtunbal y L.y, method(md) by(entry) vce(robust) generate(group)");
        var (statistic, all) = (script.Number("e(chi2_md)"), script.Number("e(N_g)"));
        var fits = Enumerable
            .Range(1, 2)
            .Select(group =>
                script.Run($"xtunbal y L.y if group == {group}, by(none) vce(robust)").Numbers("_b[L.y]", "_se[L.y]", "e(N_g)")
            )
            .ToList();
        var variance = fits.Sum(fit => fit[1] * fit[1] * (fit[2] - 1) / fit[2]) * all / (all - 1);
        Assert.Equal(Math.Pow(fits[0][0] - fits[1][0], 2) / variance, statistic, 2e-3);
    }

    /// <summary>
    /// Reference: their equation 33, written out with generate; its gradient by differences in each coefficient.
    /// </summary>
    [Fact]
    public void The_average_effect_of_the_lag_is_the_change_from_0_to_1()
    {
        using var script = Fits.Unbalanced("xtunbal y L.y x, by(none) means(none)\nby id: generate y0 = y[1]");
        var (b, v, data) = (script.Coefficients(), script.Workspace.E.V!, script.Workspace.Data);
        var rows = Interpreter.EstimationResults.SampleRows(data);
        double Effect(Dictionary<string, double> at) =>
            rows.Average(row =>
            {
                var index =
                    (at["x"] * data["x"].NumberArray[row]) + (at["eta1:y_0"] * data["y0"].NumberArray[row]) + at["eta1:_cons"];
                var spread = Math.Sqrt(1 + Math.Exp(at["eta1:lnsig2u"]));
                return Normal.CDF(0, spread, index + at["L.y"]) - Normal.CDF(0, spread, index);
            });
        var gradient = Vector<double>.Build.DenseOfEnumerable(
            b.Keys.Select(name => (Effect(b.Moved(name, 1e-5)) - Effect(b.Moved(name, -1e-5))) / 2e-5)
        );
        double[] expected = [Effect(b), Math.Sqrt(gradient * Matrix<double>.Build.DenseOfArray(v.ToArray()) * gradient)];
        Fits.Close(expected, script.Run("margins, dydx(L.y) post").Numbers("_b[L.y]", "_se[L.y]"), 1e-8);
    }
}
