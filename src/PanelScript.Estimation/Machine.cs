using System.Runtime.ExceptionServices;
using System.Runtime.Intrinsics;

namespace PanelScript.Estimation;

/// <summary>
/// What a fit may use of the computer. No result depends on the threads, and only rounding on the vector width.
/// </summary>
internal sealed record Machine(int Threads, CancellationToken Cancellation = default)
{
    public static Machine OneThread => new(1);

    public static int WidestVector =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : 128;

    public int VectorBits { get; init; } = WidestVector;

    /// <summary>
    /// A function of each item, each of which takes a pass over some rows. Short passes are not worth a thread.
    /// </summary>
    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, int rows, Func<TItem, TResult> function)
    {
        var results = new TResult[items.Count];
        (rows < 50_000 ? OneThread : this).ForEach(results.Length, k => results[k] = function(items[k]));
        return results;
    }

    /// <summary>Runs the jobs 0 to count - 1 in any order.</summary>
    public void ForEach(int count, Action<int> job)
    {
        var next = -1;
        void Work(int worker)
        {
            for (var item = Interlocked.Increment(ref next); item < count; item = Interlocked.Increment(ref next))
            {
                Cancellation.ThrowIfCancellationRequested();
                job(item);
            }
        }

        var workers = Math.Min(Threads, count);
        if (workers <= 1)
        {
            Work(0);
            return;
        }
        try
        {
            Parallel.For(0, workers, Work);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
