using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace PanelScript.Tests;

/// <summary>
/// The richer models on richer.csv, straight from their formulas and in the coefficients that e(b) reports. It shares no code
/// with the engine. Each outcome depends on its last value and x, and its effect on its first value, by subpanel.
/// </summary>
internal sealed class PlainRicherModel
{
    private const double Step = 0.4,
        Reach = 5.6;

    private static readonly GaussLegendreRule Unit = new(0, 1, 8);

    private readonly string _outcome;
    private readonly double[] _y,
        _x;
    private readonly List<(int Group, int[] Rows)> _units;

    /// <param name="outcome">s for a random slope, m for mass points, c for three states, and p for the pair p + 2q.</param>
    public PlainRicherModel(Script script, string outcome)
    {
        double[] Column(string name) =>
            [.. Enumerable.Range(1, script.Workspace.Data.RowCount).Select(row => script.Number($"{name}[{row}]"))];
        (_outcome, _x) = (outcome, Column("x"));
        _y = outcome == "p" ? [.. Column("p").Zip(Column("q"), (p, q) => p + (2 * q))] : Column(outcome);
        var units = Column("id").Index().GroupBy(row => row.Item, row => row.Index).Select(rows => rows.ToArray()).ToList();
        var lengths = units.Select(rows => rows.Length).Distinct().Order().ToList();
        _units = units.ConvertAll(rows => (1 + lengths.IndexOf(rows.Length), rows));
    }

    /// <summary>The chance of an outcome, given the last one, x, and the random parts of two effects.</summary>
    private delegate double Chance(double y, double last, double x, double u, double v);

    public double LogLikelihood(Func<string, double> b) =>
        _units.Sum(unit =>
        {
            var (chance, rows) = (ChanceOf(b, unit.Group, _y[unit.Rows[0]]), unit.Rows[1..]);
            return Math.Log(
                Effects(b, unit.Group)
                    .Sum(at => rows.Aggregate(at.Weight, (product, t) => product * chance(_y[t], _y[t - 1], _x[t], at.U, at.V)))
            );
        });

    /// <summary>The average chance of an outcome, had the last one been <paramref name="last"/>.</summary>
    public double Average(Func<string, double> b, double y, double last) =>
        _units.Sum(unit =>
        {
            var (chance, rows) = (ChanceOf(b, unit.Group, _y[unit.Rows[0]]), unit.Rows[1..]);
            return Effects(b, unit.Group).Sum(at => at.Weight * rows.Sum(t => chance(y, last, _x[t], at.U, at.V)));
        }) / _units.Sum(unit => unit.Rows.Length - 1);

    private static double Probit(double y, double index) => Normal.CDF(0, 1, y == 1 ? index : -index);

    /// <summary>Plackett's identity: the derivative in the correlation is the density.</summary>
    private static double Bivariate(double h, double k, double rho)
    {
        var sum = Normal.CDF(0, 1, h) * Normal.CDF(0, 1, k);
        for (var g = 0; g < Unit.Order; g++)
        {
            var (r, weight) = (rho * Unit.GetAbscissa(g), rho * Unit.GetWeight(g));
            sum +=
                weight
                * Math.Exp(((2 * r * h * k) - (h * h) - (k * k)) / (2 - (2 * r * r)))
                / (Math.Tau * Math.Sqrt(1 - (r * r)));
        }
        return sum;
    }

    private IEnumerable<(double Weight, double U, double V)> Effects(Func<string, double> b, int j)
    {
        double Sigma(string effect) => Math.Exp(b($"{effect}{j}:lnsig2u") / 2);
        if (_outcome == "m")
            return Enumerable.Range(1, 3).Select(k => (b($"/p{k}"), Sigma("eta") * b($"/z{k}"), 0.0));
        var (first, second, rho) = _outcome switch
        {
            "s" => (Sigma("eta"), b("/sd(x)"), b("/corr(x,eta)")),
            "c" => (Sigma("1_eta"), Sigma("2_eta"), b($"eta{j}:corr_1_2")),
            _ => (b($"eta{j}:sigma_u1"), b($"eta{j}:sigma_u2"), b($"eta{j}:rho_u")),
        };
        var grid = Enumerable.Range(0, (int)(2 * Reach / Step) + 1).Select(k => (k * Step) - Reach).ToArray();
        return
            from z in grid
            from w in grid
            where (z * z) + (w * w) < Reach * Reach
            select (
                Normal.PDF(0, 1, z) * Normal.PDF(0, 1, w) * Step * Step,
                first * z,
                second * ((rho * z) + (Math.Sqrt(1 - (rho * rho)) * w))
            );
    }

    private Chance ChanceOf(Func<string, double> b, int j, double first)
    {
        // The index at x = 0 for each last outcome, and its slope.
        (double[] Level, double Slope) Index(string equation, string effect, Func<double, double> lags, double initial) =>
            ([.. Enumerable.Range(0, 4).Select(last => lags(last) + initial + b($"{effect}{j}:_cons"))], b($"{equation}x"));
        if (_outcome is "s" or "m")
        {
            var (level, slope) = Index("", "eta", last => last * b($"L.{_outcome}"), first * b($"eta{j}:{_outcome}_0"));
            return (y, last, x, u, v) => Probit(y, level[(int)last] + ((slope + v) * x) + u);
        }
        (double[] Level, double Slope) Of(string k) =>
            _outcome == "c"
                ? Index($"{k}:", $"{k}_eta", last => b($"{k}:{last}L.c"), b($"{k}_eta{j}:{first}.c_0"))
                : Index(
                    $"{k}:",
                    $"{k}_eta",
                    last => Pair(last, $"{k}:L.p", $"{k}:L.q"),
                    Pair(first, $"{k}_eta{j}:p_0", $"{k}_eta{j}:q_0")
                );
        double Pair(double code, string p, string q) => (code % 2 * b(p)) + (code > 1 ? b(q) : 0);
        var (one, two, rho) = _outcome == "c" ? (Of("1"), Of("2"), 0) : (Of("p"), Of("q"), Math.Tanh(b("/athrho")));
        return (y, last, x, u, v) =>
        {
            var (h, k) = (one.Level[(int)last] + (one.Slope * x) + u, two.Level[(int)last] + (two.Slope * x) + v);
            var (signOfP, signOfQ) = (y % 2 == 1 ? 1 : -1, y > 1 ? 1 : -1);
            return _outcome == "c"
                ? Math.Exp(y == 0 ? 0 : y == 1 ? h : k) / (1 + Math.Exp(h) + Math.Exp(k))
                : Bivariate(signOfP * h, signOfQ * k, signOfP * signOfQ * rho);
        };
    }
}
