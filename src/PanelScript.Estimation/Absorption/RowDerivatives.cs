using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>A density of one index in every row, as iterated least squares needs it.</summary>
/// <param name="data">The density's data columns.</param>
internal sealed class RowDerivatives(Density density, double[][] data, double[]? priorWeights, Machine machine)
{
    public const int BlockRows = 8192;
    private const int StripRows = 256;

    // A curvature that has underflowed would make the working residual infinite.
    private const double LeastCurvature = 1e-100;

    /// <summary>The weight times the negative second derivative.</summary>
    public double[] Weights { get; } = ColumnMemory.Allocate<double>(data[0].Length);

    /// <summary>The first derivative over the negative second.</summary>
    public double[] WorkingResiduals { get; } = ColumnMemory.Allocate<double>(data[0].Length);

    /// <summary>Runs a job on each block of rows. The blocks do not depend on the threads, so neither does their sum.</summary>
    public static T[] InBlocks<T>(int rows, Machine machine, Func<int, int, T> job) =>
        machine.Map(Rows.All((rows + BlockRows - 1) / BlockRows), rows, block =>
            job(block * BlockRows, Math.Min(BlockRows, rows - (block * BlockRows)))
        );

    /// <summary>Fills the weights and working residuals, and returns the log likelihood.</summary>
    public double At(double[] index) =>
        InBlocks(index.Length, machine, (first, count) => machine.VectorBits switch
                {
                    512 => Block<Lanes512>(index, first, count),
                    256 => Block<Lanes256>(index, first, count),
                    _ => Block<Lanes128>(index, first, count),
                })
            .Sum();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe double Block<V>(double[] index, int first, int count)
        where V : unmanaged, ILanes<V>
    {
        var (vectors, loop, sum) = (StripRows / V.Count, density.Loop<V>(), 0.0);
        var inputs = stackalloc V[(data.Length + 2 + density.Hoisted + density.JetSize) * vectors];
        var indexes = inputs + (data.Length * vectors);
        var priors = indexes + vectors;
        var jets = priors + ((1 + density.Hoisted) * vectors);
        var row = new Row<V>(inputs, indexes, priors + vectors, vectors);
        Strip.Fill<V>(priors, 1.0, vectors);
        for (var start = first; start < first + count; start += StripRows)
        {
            var length = Math.Min(StripRows, first + count - start);
            for (var column = 0; column < data.Length; column++)
                data[column].AsSpan(start, length).CopyTo(new(inputs + (column * vectors), length));
            index.AsSpan(start, length).CopyTo(new(indexes, length));
            priorWeights?.AsSpan(start, length).CopyTo(new(priors, length));
            loop.Hoist(row, vectors);
            loop.Evaluate(row, jets, vectors);
            for (var at = 0; at < vectors; at++)
            {
                var curvature = -jets[(2 * vectors) + at];
                curvature = V.Select(curvature > LeastCurvature, curvature, LeastCurvature);
                jets[vectors + at] /= curvature;
                jets[(2 * vectors) + at] = curvature * priors[at];
            }
            sum += Linear.Dot(new(jets, length), new(priors, length));
            new Span<double>(jets + vectors, length).CopyTo(WorkingResiduals.AsSpan(start));
            new Span<double>(jets + (2 * vectors), length).CopyTo(Weights.AsSpan(start));
        }
        return sum;
    }
}
