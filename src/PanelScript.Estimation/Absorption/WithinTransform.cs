using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>A column without the absorbed effects, and its squares about the mean before they were taken out.</summary>
/// <param name="IsAbsorbed">The effects explain the whole column, and what rounding left of it was cleared.</param>
internal sealed record WithinColumn(double[] Values, double TotalSquares, bool IsAbsorbed);

/// <summary>
/// Columns less their absorbed effects, for least squares. The overall means are added back, so that a regression's constant is
/// the average effect. Columns and weights are by row of the data.
/// </summary>
internal sealed class WithinTransform(AbsorbedEffects absorbed, double[]? weights, Demeaning demeaning)
{
    /// <summary>A column is absorbed when the effects leave less than this share of its squares.</summary>
    public const double Unexplained = 1e-9;

    private readonly Demeaner demeaner = new(
        absorbed.Layout,
        weights is null ? null : absorbed.Layout.Gather(weights),
        demeaning
    );

    public int Iterations => demeaner.Iterations;

    /// <summary>The first <paramref name="outcomes"/> columns keep what is left of them, however little.</summary>
    public WithinColumn[] Of(IReadOnlyList<double[]> columns, int outcomes = 0, bool keepsMeans = true)
    {
        var (machine, length) = (demeaning.Machine, absorbed.Rows.Length);
        var centred = machine.Map(columns, length, Centred);
        demeaner.Demean(Array.ConvertAll(centred, column => column.Values));
        return machine.Map(Rows.All(centred.Length), length, j =>
        {
            var (values, mean, squares) = centred[j];
            mean = keepsMeans ? mean : 0;
            var isAbsorbed = Restore(values, mean) <= Unexplained * squares && j >= outcomes;
            foreach (var row in isAbsorbed ? absorbed.Rows : [])
                values[row] = mean;
            return new WithinColumn(values, squares, isAbsorbed);
        });
    }

    /// <summary>The regression within the effects, with its outcome and regressors as they were transformed.</summary>
    public (LinearModel Model, WithinColumn Outcome, WithinColumn[] Columns) Of(LinearModel model)
    {
        List<double[]> distinct = [.. model.Columns.Concat(model.Instruments ?? []).Distinct()];
        var within = Of([model.Outcome, .. distinct], outcomes: 1);
        WithinColumn Transformed(double[] column) => within[1 + distinct.IndexOf(column)];
        var transformed = model with
        {
            Outcome = within[0].Values,
            Columns = [.. model.Columns.Select(column => Transformed(column).Values)],
            Instruments = model.Instruments?.Select(column => Transformed(column).Values).ToList(),
            Constant = absorbed.HasIntercept ? model.Constant ?? LinearModel.Ones(model.Outcome.Length) : null,
        };
        return (transformed, within[0], [.. model.Columns.Select(Transformed)]);
    }

    /// <summary>The residual of a column from the effects; NaN outside their rows.</summary>
    public double[] Residual(double[] column)
    {
        var (values, residual) = (Centred(column).Values, ColumnMemory.Filled(column.Length, double.NaN));
        demeaner.Demean([values]);
        foreach (var row in absorbed.Rows)
            residual[row] = values[row];
        return residual;
    }

    /// <summary>
    /// The coefficients behind a column that is a sum of the effects, spread over the rows: for each effect its intercept, if it
    /// has one, and then its slopes. Every set of intercepts but the first averages 0.
    /// </summary>
    public List<double[]>[] Coefficients(double[] sum)
    {
        var parts = demeaner.Split(sum);
        var coefficients = absorbed.Effects.Select((effect, k) => ByCategory(effect, parts[k])).ToArray();
        var intercepts = coefficients.Where((_, k) => absorbed.Effects[k].HasIntercept).Select(list => list[0]).ToList();
        foreach (var later in intercepts.Skip(1))
        {
            var mean = Observed.Mean(later, absorbed.Rows, weights);
            foreach (var row in absorbed.Rows)
                (later[row], intercepts[0][row]) = (later[row] - mean, intercepts[0][row] + mean);
        }
        return coefficients;
    }

    private List<double[]> ByCategory(AbsorbedEffect effect, double[] part)
    {
        var (members, skipped) = (effect.Categories.Members(), effect.HasIntercept ? 1 : 0);
        var spread = Enumerable.Range(0, effect.Width).Select(_ => ColumnMemory.Filled(part.Length, double.NaN)).ToList();
        var ones = effect.HasIntercept ? LinearModel.Ones(part.Length) : null;
        for (var category = 0; category < members.Units; category++)
        {
            var rows = Rows.Take(absorbed.Rows, members[category], 0);
            double[] values = [part[rows[0]]];
            if (effect.Slopes.Count > 0)
            {
                // On its own rows, so that the fit's arrays are no longer than the category.
                double[] Own(double[] column) => Rows.Take(column, rows, 0);
                var model = new LinearModel(Own(part), [.. effect.Slopes.Select(Own)], Rows.All(rows.Length));
                var fitted = (model with { Constant = ones?[..rows.Length] }).Fit().Coefficients();
                values = [.. fitted.TakeLast(skipped).Concat(fitted.SkipLast(skipped)).Select(known => known.Quantity.Value)];
            }
            foreach (var row in rows)
            {
                for (var j = 0; j < values.Length; j++)
                    spread[j][row] = values[j];
            }
        }
        return spread;
    }

    /// <summary>Summed about the first row, so that a constant column is left exactly 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Values, double Mean, double Squares) Centred(double[] column)
    {
        var (rows, w, hasMean) = (absorbed.Rows, weights, absorbed.HasIntercept);
        var values =
            rows.Length == column.Length ? ColumnMemory.Allocate<double>(rows.Length) : ColumnMemory.Filled(column.Length, 0.0);
        double origin = hasMean ? column[rows[0]] : 0,
            sum = 0,
            total = 0,
            squares = 0;
        foreach (var row in rows)
        {
            sum += (w?[row] ?? 1) * (column[row] - origin);
            total += w?[row] ?? 1;
        }
        var mean = hasMean ? origin + (sum / total) : 0;
        foreach (var row in rows)
        {
            var deviation = values[row] = column[row] - mean;
            squares += (w?[row] ?? 1) * deviation * deviation;
        }
        return (values, mean, squares);
    }

    /// <summary>Adds the mean back, and returns the squares without it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Restore(double[] values, double mean)
    {
        var (w, squares) = (weights, 0.0);
        foreach (var row in absorbed.Rows)
        {
            squares += (w?[row] ?? 1) * values[row] * values[row];
            values[row] += mean;
        }
        return squares;
    }
}
