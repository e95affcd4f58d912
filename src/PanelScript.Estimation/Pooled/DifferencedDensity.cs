namespace PanelScript.Estimation;

/// <summary>
/// A density that is known only by its values. A row depends on its own indexes alone, so moving an index in all rows at once
/// gives every row's derivative in it, however many coefficients it has.
/// </summary>
/// <param name="values">Each row's log density, given each index.</param>
/// <param name="scales">How far each index must move to change the density visibly.</param>
internal sealed class DifferencedDensity(Func<double[][], double[]> values, double[] scales) : RowDensity
{
    // In units of the scale. Rounding then costs a curvature ten digits of sixteen, and truncation less.
    private const double Step = 1e-3;

    /// <summary>For each index, the move that changes a typical row's log density by about 1 through its curvature.</summary>
    public static double[] Scales(Func<double[][], double[]> values, double[][] indexes)
    {
        var centre = values(indexes);
        double Scale(int m)
        {
            var size = Math.Max(1, indexes[m].Average(Math.Abs));
            var scale = size;
            for (var round = 0; round < 12; round++)
            {
                var (up, down) = (values(Moved(indexes, (m, Step * scale))), values(Moved(indexes, (m, -Step * scale))));
                var bend =
                    centre.Select((value, place) => Math.Abs(up[place] + down[place] - (2 * value))).Average() / (Step * Step);
                var next = Math.Min(
                    30 * size,
                    scale * (double.IsFinite(bend) ? Math.Clamp(1 / Math.Sqrt(bend), 0.01, 100) : 0.1)
                );
                (var isSettled, scale) = (next > scale / 2 && next < scale * 2, next);
                if (isSettled)
                    break;
            }
            return scale;
        }
        return Array.ConvertAll(Data.Rows.All(indexes.Length), Scale);
    }

    /// <summary>Central differences with five points, whose error is of the fourth order in the step.</summary>
    public override void Evaluate(int[] rows, double[][] indexes, double[][] jets, Machine machine)
    {
        var centre = values(indexes);
        centre.CopyTo(jets[0], 0);
        if (!double.IsFinite(centre.Sum()))
            return;

        (double[] Slope, double[] Curvature) Along(params int[] moved)
        {
            var at = Array.ConvertAll([-2, -1, 1, 2], k =>
                values(Moved(indexes, [.. moved.Select(m => (m, k * Step * scales[m]))]))
            );
            return (
                [.. centre.Select((_, i) => ((8 * (at[2][i] - at[1][i])) - (at[3][i] - at[0][i])) / (12 * Step))],
                [
                    .. centre.Select(
                        (value, i) => ((16 * (at[1][i] + at[2][i])) - (at[0][i] + at[3][i]) - (30 * value)) / (12 * Step * Step)
                    ),
                ]
            );
        }
        var own = Array.ConvertAll(Data.Rows.All(indexes.Length), m => Along(m));
        for (var a = 0; a < indexes.Length; a++)
        {
            Linear.AddScaled(jets[1 + a], 1 / scales[a], own[a].Slope);
            for (var b = 0; b <= a; b++)
            {
                var curvature =
                    a == b
                        ? own[a].Curvature
                        : Linear.Plus(Linear.Plus(Along(a, b).Curvature, -1, own[a].Curvature), -1, own[b].Curvature);
                Linear.AddScaled(
                    jets[1 + indexes.Length + Triangle.Position(a, b)],
                    (a == b ? 1 : 0.5) / (scales[a] * scales[b]),
                    curvature
                );
            }
        }
    }

    /// <summary>The indexes, with some moved by the same amount in every row.</summary>
    public static double[][] Moved(double[][] indexes, params (int Index, double By)[] moves)
    {
        var moved = indexes.ToArray();
        foreach (var (m, by) in moves)
            moved[m] = Array.ConvertAll(indexes[m], value => value + by);
        return moved;
    }
}
