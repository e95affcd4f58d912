using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// The multinomial logit. Data: the number of the chosen category's index, or -1 for the base, whose index is 0.
/// </summary>
internal sealed class MultinomialDensity(int indexes) : Density(dataColumns: 1, indexes, hoisted: 0)
{
    public override DensityLoop<V> Loop<V>() => new Softmax<V>(Indexes);

    private sealed unsafe class Softmax<V>(int indexes) : DensityLoop<V>
        where V : unmanaged, ILanes<V>
    {
        public override void Hoist(Row<V> first, int rows) { }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Evaluate(Row<V> first, V* jets, int rows)
        {
            var shares = stackalloc V[indexes];
            for (nint t = 0; t < rows; t++)
            {
                var (row, jet) = (first.At(t), new Jet<V>(jets + t, indexes, first.Stride));
                V largest = 0.0,
                    chosen = 0.0;
                for (var m = 0; m < indexes; m++)
                    largest = V.Select(row.Index(m) > largest, row.Index(m), largest);
                var total = VectorMath.Exp(-largest);
                for (var m = 0; m < indexes; m++)
                    total += shares[m] = VectorMath.Exp(row.Index(m) - largest);
                for (var m = 0; m < indexes; m++)
                {
                    var isChosen = V.Equal(row.Data(0), m);
                    shares[m] /= total;
                    chosen = V.Select(isChosen, row.Index(m), chosen);
                    jet.Slope(m) = V.Select(isChosen, 1.0, 0.0) - shares[m];
                    for (var n = 0; n < m; n++)
                        jet.Curvature(m, n) = shares[m] * shares[n];
                    jet.Curvature(m, m) = shares[m] * (shares[m] - 1.0);
                }
                jet.Value = chosen - largest - VectorMath.LogOfPositive(total);
            }
        }
    }
}
