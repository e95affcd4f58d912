using MathNet.Numerics.Distributions;

namespace PanelScript.Tests;

/// <summary>
/// The likelihood with gaps and attrition, straight from the definitions: every path through the unseen periods is listed, and
/// the effect is summed over a dense grid. It shares no code with the engine. The model is an outcome on its lag, x, d and the
/// lag times x, with groups by entry.
/// </summary>
internal sealed class PathLikelihood(Script script, string family, string outcome, bool heckman, bool attrition)
{
    private readonly double[] _y = script.Workspace.Data[outcome].NumberArray,
        _x = script.Workspace.Data["x"].NumberArray,
        _d = script.Workspace.Data["d"].NumberArray,
        _id = script.Workspace.Data["id"].NumberArray,
        _year = script.Workspace.Data["year"].NumberArray;

    public double Total(Func<string, double> b)
    {
        var units = Enumerable.Range(0, _id.Length).GroupBy(row => _id[row]).Where(rows => rows.Count() > 1).ToList();
        var entries = units.Select(rows => _year[rows.First()]).Distinct().Order().ToList();
        return units.Sum(rows => Math.Log(Unit([.. rows], entries.IndexOf(_year[rows.First()]) + 1, b)));
    }

    private double Unit(int[] rows, int group, Func<string, double> b)
    {
        var (eta, init, end) = ($"eta{group}:", $"init{group}:", _year.Max());
        var mean = b(eta + "_cons") + (b(eta + "x_mean") * rows[(heckman ? 0 : 1)..].Average(row => _x[row]));
        mean += b($"{eta}{outcome}_0") * _y[rows[0]];
        var (lag, x, d, product) = (b($"L.{outcome}"), b("x"), b("d"), b($"cL.{outcome}#c.x"));
        var (dynamic, initial, deviation) = (Density("/", b), Density(init, b), Math.Exp(b(eta + "lnsig2u") / 2));
        var (first, loading) = (
            b(init + "_cons") + (b(init + "x") * _x[rows[0]]) + (b(init + "d") * _d[rows[0]]),
            b(init + "loading")
        );
        var (exit, onOutcome, onEffect) = (b("exit:_cons"), b($"exit:{outcome}"), b("exit:loading"));
        var sum = 0.0;
        for (var z = -7.0; z <= 7; z += 0.1)
        {
            var effect = mean + (deviation * z);
            double Paths(int from, int to, double year, double state)
            {
                var between = _x[from] + ((_x[to] - _x[from]) * (year - _year[from]) / (_year[to] - _year[from]));
                var index = (lag * state) + ((x + (product * state)) * between) + (d * _d[to]) + effect;
                return year == _year[to]
                    ? dynamic(_y[to], index)
                    : Enumerable
                        .Range(0, family == "oprobit" ? 3 : 2)
                        .Sum(next => dynamic(next, index) * Paths(from, to, year + 1, next));
            }
            var likelihood = heckman ? initial(_y[rows[0]], first + (loading * effect)) : 1;
            for (var at = 1; at < rows.Length; at++)
            {
                likelihood *= Paths(rows[at - 1], rows[at], _year[rows[at - 1]] + 1, _y[rows[at - 1]]);
                var leaving = exit + (onOutcome * _y[rows[at]]) + (onEffect * effect);
                if (attrition && _year[rows[at]] < end)
                    likelihood *= Normal.CDF(0, 1, at == rows.Length - 1 ? leaving : -leaving);
            }
            sum += likelihood * Normal.PDF(0, 1, z) * 0.1;
        }
        return sum;
    }

    private Func<double, double, double> Density(string scalars, Func<string, double> b) =>
        PlainLikelihood.Density(family, scalars, b);
}
