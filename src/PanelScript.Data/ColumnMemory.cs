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
    private const int GapBytes = 30 << 20;

    private static byte[]? endOfGap;
    private static long allocated,
        worthCollecting = LeastWorthCollecting;

    /// <summary>
    /// The process is ours, and not a host's that uses the library, so we may choose when garbage is collected.
    /// </summary>
    public static bool OwnsHeap { get; set; }

    /// <summary>The cells are not cleared.</summary>
    public static T[] Allocate<T>(int length)
    {
        var bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes < LargeObject)
            return GC.AllocateUninitializedArray<T>(length);
        if (OwnsHeap && endOfGap is null && OperatingSystem.IsLinux())
        {
            endOfGap = LeaveGapOfHugePages();
            GC.Collect();
        }
        var cells = GC.AllocateUninitializedArray<T>(length);
        Interlocked.Add(ref allocated, bytes);
        AdviseHugePages(Marshal.UnsafeAddrOfPinnedArrayElement(cells, 0), bytes);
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
        if (allocated < worthCollecting || !OwnsHeap)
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

    /// <summary>
    /// An array shorter than a huge page gets none, since the heap grows only by as much as is needed. Later arrays will fill
    /// this gap, which costs no memory until then. The array that is returned keeps the heap from shrinking again.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static byte[] LeaveGapOfHugePages()
    {
        var gap = GC.AllocateUninitializedArray<byte>(GapBytes);
        AdviseHugePages(Marshal.UnsafeAddrOfPinnedArrayElement(gap, 0), GapBytes);
        var end = new byte[LargeObject];
        GC.KeepAlive(gap);
        return end;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Madvise(nint start, nuint length, int advice);
}
