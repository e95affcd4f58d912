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

    /// <summary>The sum of the rows' values. It leaves their derivatives in the jets, but perhaps not the values.</summary>
    /// <param name="counted">For each row, a mask of the lanes that enter the sum; null for all.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual V Total(Row<V> first, V* jets, int rows, V* counted)
    {
        Evaluate(first, jets, rows);
        V sum = 0.0;
        for (nint t = 0; t < rows; t++)
            sum += counted is null ? jets[t] : jets[t] & counted[t];
        return sum;
    }
}

internal sealed class Density<TDensity>() : Density(TDensity.DataColumns, TDensity.Indexes, TDensity.Hoisted)
    where TDensity : struct, IDensity
{
    public override DensityLoop<V> Loop<V>() => new Inlined<V>();

    private sealed unsafe class Inlined<V> : DensityLoop<V>
        where V : unmanaged, ILanes<V>
    {
        // So many factors above 1e-19 cannot underflow. A probit's is about 1/|index|.
        private const int RowsToALogarithm = 16;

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
            Begin(first, jets, rows);
            for (nint t = 0; t < rows; t++)
            {
                var factor = TDensity.Finish(first.At(t), new Jet<V>(jets + t, TDensity.Indexes, first.Stride), out var logRest);
                jets[t] = VectorMath.LogOfPositive(factor) + logRest;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override V Total(Row<V> first, V* jets, int rows, V* counted)
        {
            if (!TDensity.HasStages)
                return base.Total(first, jets, rows, counted);
            Begin(first, jets, rows);
            V sum = 0.0;
            for (nint t = 0; t < rows;)
            {
                V product = 1.0;
                for (var end = Math.Min(rows, t + RowsToALogarithm); t < end; t++)
                {
                    var factor = TDensity.Finish(
                        first.At(t),
                        new Jet<V>(jets + t, TDensity.Indexes, first.Stride),
                        out var logRest
                    );
                    if (counted is not null)
                    {
                        factor = V.Select(counted[t], factor, 1.0);
                        logRest &= counted[t];
                    }
                    product *= factor;
                    sum += logRest;
                }
                sum += VectorMath.LogOfPositive(product);
            }
            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Begin(Row<V> first, V* jets, int rows)
        {
            for (nint t = 0; t < rows; t++)
                TDensity.Begin(first.At(t), new Jet<V>(jets + t, TDensity.Indexes, first.Stride));
        }
    }
}
