using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>A density struct as an object, so that models need no type parameter.</summary>
internal abstract class Density(int dataColumns, int indexes, int hoisted)
{
    public int DataColumns { get; } = dataColumns;

    public int Indexes { get; } = indexes;

    public int Hoisted { get; } = hoisted;

    public int Curvatures { get; } = Triangle.Size(indexes);

    /// <summary>How many numbers make one row's <see cref="Jet{V}"/>.</summary>
    public int JetSize { get; } = 1 + indexes + Triangle.Size(indexes);

    public static Density Of<TDensity>()
        where TDensity : struct, IDensity => new Density<TDensity>();

    public abstract DensityLoop<V> Loop<V>()
        where V : unmanaged, ILanes<V>;
}

/// <summary>
/// Evaluates a density over a strip of rows. One virtual call per strip costs nothing, and lets the JIT compile the
/// quadrature loop once for all families.
/// </summary>
internal abstract unsafe class DensityLoop<V>
    where V : unmanaged, ILanes<V>
{
    public abstract void Hoist(Row<V> first, int rows);

    public abstract void Evaluate(Row<V> first, V* jets, int rows);
}

internal sealed class Density<TDensity>() : Density(TDensity.DataColumns, TDensity.Indexes, TDensity.Hoisted)
    where TDensity : struct, IDensity
{
    public override DensityLoop<V> Loop<V>() => new Inlined<V>();

    private sealed unsafe class Inlined<V> : DensityLoop<V>
        where V : unmanaged, ILanes<V>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Hoist(Row<V> first, int rows)
        {
            for (nint t = 0; t < rows; t++)
            {
                TDensity.Hoist(first.At(t));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Evaluate(Row<V> first, V* jets, int rows)
        {
            if (!TDensity.HasStages)
            {
                for (nint t = 0; t < rows; t++)
                    TDensity.Log(first.At(t), new Jet<V>(jets + t, TDensity.Indexes, first.Stride));
                return;
            }
            for (nint t = 0; t < rows; t++)
                TDensity.Begin(first.At(t), new Jet<V>(jets + t, TDensity.Indexes, first.Stride));
            for (nint t = 0; t < rows; t++)
                TDensity.Finish(first.At(t), new Jet<V>(jets + t, TDensity.Indexes, first.Stride));
        }
    }
}
