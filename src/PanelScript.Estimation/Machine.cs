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

    /// <summary>
    /// Runs the jobs 0 to count - 1 in any order. If several fail, the first of them is reported, as on one thread.
    /// </summary>
    public void ForEach(int count, Action<int> job)
    {
        var workers = Math.Min(Threads, count);
        if (workers <= 1)
        {
            for (var item = 0; item < count; item++)
            {
                Cancellation.ThrowIfCancellationRequested();
                job(item);
            }
            return;
        }
        new SharedJobs(count, job, Cancellation).Run(workers);
    }
}
