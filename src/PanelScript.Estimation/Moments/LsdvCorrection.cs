using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Estimation;

/// <summary>
/// The bias of the within estimator of a model with one lag, to Bun and Kiviet's (2003) three orders, in Bruno's (2005) form for
/// unbalanced panels. M demeans a unit's usable periods, C = L(I - γL)⁻¹ carries errors into later lags, and Π = MC.
/// </summary>
internal sealed class LsdvCorrection
{
    private readonly double persistence;
    private readonly Matrix<double> wmw,
        wpmw,
        wppw;

    // tr Π, tr Π'Π, tr Π'ΠΠ and tr Π'ΠΠ'Π.
    private readonly double[] traces = new double[4];

    /// <param name="model">The lag is its first column.</param>
    /// <param name="periodOf">Counts from the first period in which a lag could be seen.</param>
    /// <param name="start">Consistent estimates, at which the bias is evaluated.</param>
    public LsdvCorrection(LinearModel model, UnitRows units, Func<int, int> periodOf, double[] start)
    {
        persistence = start[0];
        (wmw, wpmw, wppw) = (
            Zeros(start.Length, start.Length),
            Zeros(start.Length, start.Length),
            Zeros(start.Length, start.Length)
        );
        var (patterns, squares) = (new Dictionary<string, (Matrix<double> Pi, double[] Traces)>(), 0.0);
        var coefficients = Vector<double>.Build.Dense(start);
        for (var unit = 0; unit < units.Units; unit++)
        {
            Data.Interruption.ThrowIfRequested();
            var rows = units[unit].ToArray();
            var periods = Array.ConvertAll(rows, row => periodOf(row));
            var key = string.Join(' ', periods);
            if (!patterns.TryGetValue(key, out var pattern))
                patterns[key] = pattern = Pattern(periods);
            Linear.AddScaled(traces, 1, pattern.Traces);

            // Π's rows are demeaned already, so it gives the same on a demeaned W as on W itself.
            var data = Demeaned(
                Matrix<double>.Build.Dense(rows.Length, start.Length + 1, (t, k) =>
                    (k < start.Length ? model.Columns[k] : model.Outcome)[rows[t]]
                )
            );
            var w = data.RemoveColumn(start.Length);
            var errors = data.Column(start.Length) - (w * coefficients);
            var usable = Matrix<double>.Build.Dense(rows.Length, rows.Length, (t, s) => pattern.Pi[t, periods[s]]);
            w.SetColumn(0, w.Column(0) - (usable * errors));
            var spread = pattern.Pi.TransposeThisAndMultiply(w);
            squares += errors * errors;
            wmw += w.TransposeThisAndMultiply(w);
            wpmw += w.TransposeThisAndMultiply(usable * w);
            wppw += spread.TransposeThisAndMultiply(spread);
        }
        ErrorVariance = squares / (units.Rows.Length - units.Units - start.Length);
    }

    /// <summary>From the within residuals at the starting estimates.</summary>
    public double ErrorVariance { get; }

    /// <param name="order">1, 2 or 3: terms up to 1/T, 1/NT or 1/NT².</param>
    public double[] Bias(int order, double variance)
    {
        var expected = wmw.Clone();
        expected[0, 0] += variance * traces[1];
        var inverse = expected.Inverse();
        var (q, corner, a, qp) = (inverse.Column(0), inverse[0, 0], inverse * wpmw, inverse * wppw);
        var bias = variance * traces[0] * q;
        if (order >= 2)
            bias -= variance * ((a * q) + ((a.Trace() + (2 * variance * corner * traces[2])) * q));
        if (order >= 3)
        {
            var along = (q * (wppw * q)) + (corner * qp.Trace()) + (2 * corner * corner * traces[3]);
            bias += variance * variance * traces[0] * ((2 * corner * (qp * q)) + (along * q));
        }
        return [.. bias];
    }

    private static Matrix<double> Zeros(int rows, int columns) => Matrix<double>.Build.Dense(rows, columns);

    private static Matrix<double> Demeaned(Matrix<double> matrix)
    {
        var means = matrix.ColumnSums() / matrix.RowCount;
        return matrix.MapIndexed((_, k, value) => value - means[k], MathNet.Numerics.LinearAlgebra.Zeros.Include);
    }

    /// <summary>The rows of Π that are not 0, and its traces, for a unit with these usable periods.</summary>
    private (Matrix<double>, double[]) Pattern(int[] periods)
    {
        var pi = Demeaned(
            Matrix<double>.Build.Dense(periods.Length, periods[^1] + 1, (t, s) =>
                s < periods[t] ? Math.Pow(persistence, periods[t] - s - 1) : 0
            )
        );
        var usable = Matrix<double>.Build.Dense(periods.Length, periods.Length, (t, s) => pi[t, periods[s]]);
        var outer = pi.TransposeAndMultiply(pi);
        return (pi, [usable.Trace(), outer.Trace(), (usable * outer).Trace(), (outer * outer).Trace()]);
    }
}
