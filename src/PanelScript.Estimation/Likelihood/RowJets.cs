using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A density row by row, outside any fit: for choosing starting values, and finding the row in which they fail.
/// </summary>
internal static class RowJets
{
    private const int StripLength = 256;

    /// <summary>Receives a row of the data with its jet: the value, the slopes, then the curvatures.</summary>
    public delegate void Reader(int row, ReadOnlySpan<double> jet);

    /// <param name="index">The value of an index in a row.</param>
    public static void Read(Density density, double[][] data, int[] rows, Func<int, int, double> index, Reader read)
    {
        switch (Machine.WidestVector)
        {
            case 512:
                Read<Lanes512>(density, data, rows, index, read);
                break;
            case 256:
                Read<Lanes256>(density, data, rows, index, read);
                break;
            default:
                Read<Lanes128>(density, data, rows, index, read);
                break;
        }
    }

    /// <summary>The first row in which the value or a derivative is not a number; null if there is none.</summary>
    public static int? FirstUndefined(Density density, double[][] data, int[] rows, Func<int, int, double> index)
    {
        int? first = null;
        Read(density, data, rows, index, (row, jet) =>
        {
            foreach (var value in jet)
            {
                if (!Observed.Is(Math.Abs(value)))
                    first = Math.Min(row, first ?? row);
            }
        });
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Read<V>(Density density, double[][] data, int[] rows, Func<int, int, double> index, Reader read)
        where V : unmanaged, ILanes<V>
    {
        var (vectors, loop, jet) = (StripLength / V.Count, density.Loop<V>(), new double[density.JetSize]);
        var buffer = new AlignedBuffer<V>((data.Length + density.Indexes + density.Hoisted + density.JetSize) * vectors);
        var indexes = buffer.Start + (data.Length * vectors);
        var jets = indexes + ((density.Indexes + density.Hoisted) * vectors);
        var first = new Row<V>(buffer.Start, indexes, indexes + (density.Indexes * vectors), vectors);
        var inputs = (double*)buffer.Start;
        for (var start = 0; start < rows.Length; start += StripLength)
        {
            var run = rows.AsSpan(start, Math.Min(StripLength, rows.Length - start));
            for (var at = 0; at < run.Length; at++)
            {
                for (var k = 0; k < data.Length; k++)
                    inputs[(k * StripLength) + at] = data[k][run[at]];
                for (var k = 0; k < density.Indexes; k++)
                    ((double*)indexes)[(k * StripLength) + at] = index(k, run[at]);
            }
            loop.Hoist(first, vectors);
            loop.Evaluate(first, jets, vectors);
            for (var at = 0; at < run.Length; at++)
            {
                for (var k = 0; k < jet.Length; k++)
                    jet[k] = ((double*)jets)[(k * StripLength) + at];
                read(run[at], jet);
            }
        }
        GC.KeepAlive(buffer);
    }
}
