using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PanelScript.Data;

/// <summary>
/// Allocates arrays that are as long as the data, where the first touch of each page costs more than the arithmetic.
/// </summary>
internal static class ColumnMemory
{
    private const int HugePage = 2 << 20,
        AdviseHugePages = 14;

    /// <summary>
    /// The cells are not cleared. On Linux a large array asks for huge pages, which is only advice and changes no contents.
    /// </summary>
    public static T[] Allocate<T>(int length)
    {
        var cells = GC.AllocateUninitializedArray<T>(length);
        var bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes >= 2 * HugePage && OperatingSystem.IsLinux())
            Advise(Marshal.UnsafeAddrOfPinnedArrayElement(cells, 0), bytes);
        return cells;
    }

    private static void Advise(long address, long bytes)
    {
        var (start, end) = ((address + HugePage - 1) & -HugePage, (address + bytes) & -HugePage);
        _ = Madvise((nint)start, (nuint)(end - start), AdviseHugePages);
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Madvise(nint start, nuint length, int advice);
}
