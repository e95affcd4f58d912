using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PanelScript.Data;

/// <summary>
/// Allocates arrays that are as long as the data, where the first touch of each page costs more than the arithmetic.
/// </summary>
internal static class ColumnMemory
{
    public const int HugePage = 2 << 20;
    private const int HugePageAdvice = 14;

    // Smaller arrays are in the young heap, whose pages are soon used again anyway.
    private const int LargeObject = 85_000;
    private const long LeastWorthCollecting = 4 << 20;
    private const double FreshBytesPerSecond = 2e9;

    private static long allocated,
        worthCollecting = LeastWorthCollecting;

    /// <summary>The cells are not cleared.</summary>
    public static T[] Allocate<T>(int length)
    {
        var cells = GC.AllocateUninitializedArray<T>(length);
        var bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes >= LargeObject)
        {
            Interlocked.Add(ref allocated, bytes);
            AdviseHugePages(Marshal.UnsafeAddrOfPinnedArrayElement(cells, 0), bytes);
        }
        return cells;
    }

    public static T[] Filled<T>(int length, T value)
    {
        var cells = Allocate<T>(length);
        Array.Fill(cells, value);
        return cells;
    }

    /// <summary>
    /// Frees the arrays that earlier commands left, so that the next one reuses their pages; the runtime would rather take new
    /// ones. It waits until as much was allocated as could be touched in the time that the last collection took.
    /// </summary>
    public static void CollectIfWorthwhile()
    {
        if (allocated < worthCollecting)
            return;
        var start = Stopwatch.GetTimestamp();
        GC.Collect();
        var pause = Stopwatch.GetElapsedTime(start).TotalSeconds;
        (allocated, worthCollecting) = (0, Math.Max(LeastWorthCollecting, (long)(pause * FreshBytesPerSecond)));
    }

    /// <summary>On Linux, asks for huge pages in memory not yet touched. It is only advice, and changes no contents.</summary>
    public static void AdviseHugePages(long address, long bytes)
    {
        var (start, end) = ((address + HugePage - 1) & -HugePage, (address + bytes) & -HugePage);
        if (end > start && OperatingSystem.IsLinux())
            _ = Madvise((nint)start, (nuint)(end - start), HugePageAdvice);
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Madvise(nint start, nuint length, int advice);
}
