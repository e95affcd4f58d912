using MathNet.Numerics.Distributions;
using PanelScript.Data;

namespace PanelScript.Tests;

/// <summary>
/// Reference: the parameters that the data were drawn from. Two subpanels differ in their effect's mean and deviation.
/// </summary>
public sealed class RecoveryTests
{
    private const double Lag = 0.4,
        Slope = 0.5,
        OnInitial = 0.3,
        Loading = 0.8;

    // With some 150 checks, a sound estimator passes 4 standard errors by chance once in a hundred seeds.
    private const double InErrors = 4;
    private static readonly double[] Deviations = [0.5, 0.9];

    public static TheoryData<string, bool, string> Models
    {
        get
        {
            var models = new TheoryData<string, bool, string> { { "poisson)", false, "ml" }, { "poisson)", false, "md" } };
            foreach (
                var family in new[]
                {
                    "probit)",
                    "logit)",
                    "cloglog)",
                    "oprobit)",
                    "ologit)",
                    "tobit) ll(0)",
                    "linear)",
                    "poisson) normal",
                }
            )
            {
                foreach (var method in new[] { "ml", "md" })
                {
                    models.Add(family, false, method);
                    models.Add(family, true, method);
                }
            }
            return models;
        }
    }

    [Theory, MemberData(nameof(Models))]
    public void Known_parameters_are_recovered(string family, bool heckman, string method)
    {
        using var script = new Script();
        script.Workspace.Data = Simulate(family, heckman);
        script.Run(
            $"xtset id t\nxtunbal y L.s x, states(s) family({family} method({method}) ic({(heckman ? "heckman" : "wooldridge")})"
        );
        var variance = family == "poisson)" ? "lnalpha" : "lnsig2u";
        (string Name, double Value)[] truth =
        [
            ("L.s", Lag),
            ("x", Slope),
            ($"eta1:{variance}", 2 * Math.Log(Deviations[0])),
            ($"eta2:{variance}", 2 * Math.Log(Deviations[1])),
            heckman ? ("init2:loading", Loading) : ("eta2:s_0", OnInitial),
        ];
        foreach (var (name, value) in truth)
            Assert.InRange(script.Number($"(_b[{name}] - {value}) / _se[{name}]"), -InErrors, InErrors);
        Assert.InRange(script.Number("_se[L.s]"), 0, 0.08);
    }

    private static Dataset Simulate(string family, bool heckman)
    {
        var (random, rows) = (new Random(7), new List<double[]>());
        double Gauss() => Normal.Sample(random, 0, 1);
        double Logistic() => MathNet.Numerics.SpecialFunctions.Logit(random.NextDouble());
        double Level(double latent) =>
            latent < -0.5 ? 0
            : latent < 0.7 ? 1
            : 2;
        double Draw(double index) =>
            family.Split(')')[0] switch
            {
                "probit" => index + Gauss() > 0 ? 1 : 0,
                "logit" => index + Logistic() > 0 ? 1 : 0,
                "cloglog" => random.NextDouble() > Math.Exp(-Math.Exp(index)) ? 1 : 0,
                "oprobit" => Level(index + Gauss()),
                "ologit" => Level(index + Logistic()),
                "tobit" => Math.Max(0, index + Gauss()),
                "linear" => index + Gauss(),
                _ => Poisson.Sample(random, Math.Exp(index)),
            };
        double State(double y) => family.StartsWith("poisson", StringComparison.Ordinal) ? Math.Log(1 + y) : y;

        for (var unit = 0; unit < 3000; unit++)
        {
            var (group, x) = (unit % 2, Gauss());
            var alpha = Deviations[group] * Deviations[group];
            var effect =
                (family == "poisson)" ? Math.Log(Gamma.Sample(random, 1 / alpha, 1 / alpha)) : Deviations[group] * Gauss())
                - (0.4 * group);
            var y = Draw((0.3 * x) + (heckman ? Loading * effect : 0));
            effect += heckman ? 0 : OnInitial * State(y);
            for (var t = group; t < 7; t++)
            {
                rows.Add([unit, t, x, y, State(y)]);
                x = Gauss();
                y = Draw((Lag * State(y)) + (Slope * x) + effect);
            }
        }
        var data = new Dataset(rows.Count);
        foreach (var (k, name) in "id t x y s".Split(' ').Index())
            data.Add(Variable.Compact(name, [.. rows.Select(row => row[k])]));
        return data;
    }
}
