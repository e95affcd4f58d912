using System.Runtime.InteropServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// One fit's packed units. It lies outside the collected heap, so that the next fit finds the same pages free at once:
/// the first touch of a new page costs more than a pass over it.
/// </summary>
internal sealed unsafe class PackMemory() : SafeHandle(0, ownsHandle: true)
{
    private const int CacheLine = 64;
    private long size,
        start;

    public override bool IsInvalid => handle == 0;

    /// <summary>Sets some bytes aside, before <see cref="Allocate"/>, and returns their offset.</summary>
    public long Reserve(long bytes) => (size += bytes) - bytes;

    /// <summary>The bytes are not cleared.</summary>
    public void Allocate()
    {
        var alignment = size >= ColumnMemory.HugePage ? ColumnMemory.HugePage : CacheLine;
        var bytes = (size + alignment) & -alignment;

        // The heap's limit holds here too: past it, the system would kill the process instead of refusing.
        if (size >= ColumnMemory.HugePage && !Fits(bytes, collect: false) && !Fits(bytes, collect: true))
            throw new InsufficientMemoryException();

        // Aligned by hand: the C library gives an aligned block back to the system when it is freed, and keeps a plain one.
        SetHandle((nint)NativeMemory.Alloc((nuint)(bytes + alignment)));
        start = (handle + alignment - 1) & -alignment;
        ColumnMemory.AdviseHugePages(start, bytes);
    }

    public void* At(long offset)
    {
        ObjectDisposedException.ThrowIf(IsClosed, this);
        return (byte*)start + offset;
    }

    protected override bool ReleaseHandle()
    {
        NativeMemory.Free((void*)handle);
        return true;
    }

    private static bool Fits(long bytes, bool collect) =>
        GC.GetTotalMemory(collect) + bytes <= GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
}
