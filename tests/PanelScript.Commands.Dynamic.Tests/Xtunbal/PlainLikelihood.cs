using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace PanelScript.Tests;

/// <summary>
/// The dynamic model's likelihood on unbalanced.csv, straight from the formulas: scalar
/// densities from MathNet, summed over a dense grid.
/// It shares no code with the engine. The model is: outcome on its lag, x and d, with the subpanels as groups.
/// </summary>
internal sealed class PlainLikelihood(Script script, string family, string outcome, bool heckman)
{
    private const double Reach = 7;

    private readonly double[] _y = Column(script, outcome),
        _x = Column(script, "x"),
        _d = Column(script, "d");

    public List<(int Group, int[] Rows)> Units { get; } = FindUnits(Column(script, "id"), Column(script, "year"));

    public double Total(Func<string, double> b) => Units.Sum(unit => Math.Log(Integrate(unit, b, _ => 1)));

    /// <summary>The integral of a function of η times the unit's likelihood.</summary>
    public double Integrate((int Group, int[] Rows) unit, Func<string, double> b, Func<double, double> function)
    {
        var (eta, init, rows) = ($"eta{unit.Group}:", $"init{unit.Group}:", unit.Rows);
        var averaged = heckman ? rows : rows[1..];
        var mean =
            b(eta + "_cons")
            + (b(eta + "x_mean") * averaged.Average(row => _x[row]))
            + (heckman ? 0 : b($"{eta}{outcome}_0") * _y[rows[0]]);
        var indexes = Array.ConvertAll(rows[1..], row =>
            (b($"L.{outcome}") * _y[row - 1]) + (b("x") * _x[row]) + (b("d") * _d[row])
        );
        var first = heckman ? b(init + "_cons") + (b(init + "x") * _x[rows[0]]) + (b(init + "d") * _d[rows[0]]) : 0;
        var (dynamic, initial, loading) = (
            Density(family, "/", b),
            heckman ? Density(family, init, b) : null,
            b(init + "loading")
        );
        var deviation = Math.Exp(b(eta + "lnsig2u") / 2);
        var (sum, step) = (0.0, loading * deviation > 4 ? 0.01 : 0.1);
        for (var z = -Reach; z <= Reach; z += step)
        {
            var effect = mean + (deviation * z);
            var product = initial?.Invoke(_y[rows[0]], first + (loading * effect)) ?? 1;
            for (var t = 0; t < indexes.Length; t++)
                product *= dynamic(_y[rows[t + 1]], indexes[t] + effect);
            sum += function(effect) * product * Normal.PDF(0, 1, z) * step;
        }
        return sum;
    }

    private static double[] Column(Script script, string name) => script.Workspace.Data[name].NumberArray;

    private static List<(int, int[])> FindUnits(double[] id, double[] year)
    {
        var units = Enumerable.Range(0, id.Length).GroupBy(row => id[row]).Select(rows => rows.ToArray()).ToList();
        var spans = units.Select(rows => (year[rows[0]], year[rows[^1]])).Distinct().Order().ToList();
        return units.ConvertAll(rows => (spans.IndexOf((year[rows[0]], year[rows[^1]])) + 1, rows));
    }

    public static Func<double, double, double> Density(string family, string scalars, Func<string, double> b)
    {
        Func<double, double> cdf = family.EndsWith("logit", StringComparison.Ordinal)
            ? SpecialFunctions.Logistic
            : x => Normal.CDF(0, 1, x);
        double[] cuts = [double.NegativeInfinity, b(scalars + "cut1"), b(scalars + "cut2"), double.PositiveInfinity];
        var error = Math.Exp(b(scalars + "lnsig2e") / 2);
        return family switch
        {
            "probit" or "logit" => (y, index) => cdf(y == 1 ? index : -index),
            "cloglog" => (y, index) => y == 1 ? 1 - Math.Exp(-Math.Exp(index)) : Math.Exp(-Math.Exp(index)),
            "oprobit" or "ologit" => (y, index) => cdf(cuts[(int)y + 1] - index) - cdf(cuts[(int)y] - index),
            "tobit" => (y, index) =>
                y <= 0 ? cdf(-index / error)
                : y >= 2 ? cdf((index - 2) / error)
                : Normal.PDF(index, error, y),
            "linear" => (y, index) => Normal.PDF(index, error, y),
            _ => (y, index) => Poisson.PMF(Math.Exp(index), (int)y),
        };
    }
}
