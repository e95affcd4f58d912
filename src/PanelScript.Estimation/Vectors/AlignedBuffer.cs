using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PanelScript.Estimation;

/// <summary>Zeroed vectors that never move and start on a cache line. The pointer is good while this object is alive.</summary>
internal sealed unsafe class AlignedBuffer<V>
    where V : unmanaged
{
    private const int CacheLine = 64;
    private readonly V[] storage;

    public AlignedBuffer(long length)
    {
        Length = checked((int)length);
        storage = GC.AllocateArray<V>(Length + (CacheLine / sizeof(V)), pinned: true);
    }

    public int Length { get; }

    public V* Start =>
        (V*)(
            ((nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(storage)) + CacheLine - 1) & ~(nuint)(CacheLine - 1)
        );
}
