using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A density's kernel as a prediction, on the vector path. With
/// <paramref name="probability"/> it is the probability of the outcome that
/// <paramref name="data"/> describes; without, the kernel's value itself, as for a compiled mean.
/// </summary>
internal sealed class DensityResponse(Density density, double[] data, bool probability = true) : Response(density.Indexes)
{
    public override void Evaluate(double[][] indexes, int count, double[] values, double[][] slopes)
    {
        switch (Machine.WidestVector)
        {
            case 512:
                Evaluate<Lanes512>(indexes, count, values, slopes);
                break;
            case 256:
                Evaluate<Lanes256>(indexes, count, values, slopes);
                break;
            default:
                Evaluate<Lanes128>(indexes, count, values, slopes);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Evaluate<V>(double[][] indexes, int count, double[] values, double[][] slopes)
        where V : unmanaged, ILanes<V>
    {
        var vectors = (count + V.Count - 1) / V.Count;
        var inputs = stackalloc V[(data.Length + Indexes + density.Hoisted + density.JetSize) * vectors];
        var indexStrips = inputs + (data.Length * vectors);
        var jets = indexStrips + ((Indexes + density.Hoisted) * vectors);
        for (var column = 0; column < data.Length; column++)
            Strip.Fill<V>(inputs + (column * vectors), data[column], vectors);
        for (var m = 0; m < Indexes; m++)
            indexes[m].AsSpan(0, count).CopyTo(new(indexStrips + (m * vectors), count));

        var first = new Row<V>(inputs, indexStrips, indexStrips + (Indexes * vectors), vectors);
        var loop = density.Loop<V>();
        loop.Hoist(first, vectors);
        loop.Evaluate(first, jets, vectors);
        for (var at = 0; probability && at < vectors; at++)
        {
            jets[at] = VectorMath.Exp(jets[at]);
            for (var m = 1; m <= Indexes; m++)
                jets[(m * vectors) + at] *= jets[at];
        }
        new Span<double>(jets, count).CopyTo(values);
        for (var m = 0; m < Indexes; m++)
            new Span<double>(jets + ((1 + m) * vectors), count).CopyTo(slopes[m]);
    }
}
