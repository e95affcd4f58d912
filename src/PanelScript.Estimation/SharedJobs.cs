using System.Runtime.ExceptionServices;

namespace PanelScript.Estimation;

/// <summary>
/// Jobs that the calling thread shares with the pool. Unlike Parallel.For it needs no compiling at first use, and never waits for
/// a thread that has not begun.
/// </summary>
internal sealed class SharedJobs(int count, Action<int> job, CancellationToken cancellation)
{
    private readonly object gate = new();
    private int taken,
        ended;
    private volatile int firstFailed = int.MaxValue;
    private Exception? failure;

    public void Run(int threads)
    {
        for (var helper = 1; helper < threads; helper++)
            ThreadPool.QueueUserWorkItem(Work);
        Work(null);

        // The others' last jobs mostly end sooner than a thread can sleep and wake.
        for (var spins = 0; spins < 200 && Volatile.Read(ref ended) < count; spins++)
            Thread.SpinWait(20);
        lock (gate)
        {
            while (Volatile.Read(ref ended) < count)
                Monitor.Wait(gate);
        }
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
    }

    private void Work(object? unused)
    {
        for (int item; (item = Interlocked.Increment(ref taken) - 1) < count;)
        {
            if (item < firstFailed)
                Try(item);
            if (Interlocked.Increment(ref ended) < count)
                continue;
            lock (gate)
                Monitor.Pulse(gate);
        }
    }

    private void Try(int item)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            job(item);
        }
        catch (Exception cause)
        {
            lock (gate)
            {
                if (item < firstFailed)
                    (firstFailed, failure) = (item, cause);
            }
        }
    }
}
