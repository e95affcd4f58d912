using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// A stand-in with curvature -1 in every index. Its information matrix is X'X, which shows what a design can identify.
/// </summary>
internal sealed class UnitCurvature(int indexes) : Density(dataColumns: 0, indexes, hoisted: 0)
{
    public override DensityLoop<V> Loop<V>() => new Constant<V>(this);

    private sealed unsafe class Constant<V>(Density shape) : DensityLoop<V>
        where V : unmanaged, ILanes<V>
    {
        public override void Hoist(Row<V> first, int rows) { }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Evaluate(Row<V> first, V* jets, int rows)
        {
            for (var plane = 0; plane < shape.JetSize; plane++)
                Strip.Fill<V>(jets + (plane * first.Stride), default, rows);
            for (var index = 0; index < shape.Indexes; index++)
            {
                Strip.Fill<V>(jets + ((1 + shape.Indexes + Triangle.Position(index, index)) * first.Stride), -1.0, rows);
            }
        }
    }
}
