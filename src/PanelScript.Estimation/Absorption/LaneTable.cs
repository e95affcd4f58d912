using System.Runtime.InteropServices;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace PanelScript.Estimation;

/// <summary>
/// Zeroed scratch memory, freed at once. It is aligned, since adding to a cell that straddles two cache lines is much slower.
/// </summary>
internal readonly unsafe struct LaneTable : IDisposable
{
    public LaneTable(long length)
    {
        var bytes = (nuint)((length + 1) * sizeof(Four));
        Cells = (Four*)NativeMemory.AlignedAlloc(bytes, 64);
        NativeMemory.Clear(Cells, bytes);
    }

    public Four* Cells { get; }

    public void Dispose() => NativeMemory.AlignedFree(Cells);
}
