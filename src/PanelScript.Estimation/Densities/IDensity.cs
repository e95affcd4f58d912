using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// The log density of one row as a function of its linear indexes. The unit effect enters index 0 (a second effect, index 1).
/// Cut points and error variances are indexes too, so the engine knows no other kind of parameter.
/// </summary>
internal interface IDensity
{
    static abstract int DataColumns { get; }

    static abstract int Indexes { get; }

    /// <summary>How many values <see cref="Hoist"/> keeps for each row.</summary>
    static virtual int Hoisted => 0;

    /// <summary>Computes, once for all quadrature nodes, what does not depend on the unit effect.</summary>
    static virtual void Hoist<V>(Row<V> row)
        where V : unmanaged, ILanes<V>
    { }

    /// <summary>Writes the log density and its first and second derivatives in the indexes.</summary>
    static abstract void Log<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>;

    /// <summary>
    /// Whether <see cref="Log"/> is also offered as <see cref="Begin"/> and <see cref="Finish"/>. The processor overlaps more
    /// rows in two short loops than in one long one.
    /// </summary>
    static virtual bool HasStages => false;

    /// <summary>Leaves values for <see cref="Finish"/> in the jet.</summary>
    static virtual void Begin<V>(Row<V> row, Jet<V> jet)
        where V : unmanaged, ILanes<V>
    { }

    /// <summary>
    /// Writes the derivatives. It returns the density as a factor above 1e-19 and the log of the rest, so that many
    /// rows can share one logarithm.
    /// </summary>
    static virtual V Finish<V>(Row<V> row, Jet<V> jet, out V logRest)
        where V : unmanaged, ILanes<V> => throw new NotSupportedException();
}

internal static class Stages
{
    /// <summary><see cref="IDensity.Log"/> of a density that has stages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Log<TDensity, V>(Row<V> row, Jet<V> jet)
        where TDensity : struct, IDensity
        where V : unmanaged, ILanes<V>
    {
        TDensity.Begin(row, jet);
        var factor = TDensity.Finish(row, jet, out var logRest);
        jet.Value = VectorMath.LogOfPositive(factor) + logRest;
    }
}

/// <summary>
/// A density's inputs for one row in each lane. The values of one column lie together, a stride from the next column's.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Row<V>(V* data, V* indexes, V* hoisted, nint stride)
    where V : unmanaged
{
    public nint Stride => stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Data(int column) => data[column * stride];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Index(int index) => indexes[index * stride];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref V Hoisted(int slot) => ref hoisted[slot * stride];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row<V> At(nint period) => new(data + period, indexes + period, hoisted + period, stride);
}

/// <summary>A value with its slopes and the lower triangle of its curvature, laid out as <see cref="Row{V}"/> is.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Jet<V>(V* start, int indexes, nint stride)
    where V : unmanaged
{
    public ref V Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref *start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref V Slope(int index) => ref start[(1 + index) * stride];

    /// <summary>The second derivative in two indexes, the larger one first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref V Curvature(int larger, int smaller) => ref start[(1 + indexes + (larger * (larger + 1) / 2) + smaller) * stride];
}
