using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace PanelScript.Commands.Models;

/// <summary>Runs replications on this machine, each in a copy of one workspace with a random stream of its own.</summary>
internal sealed class Replicator(Workspace origin, Experiment experiment)
{
    private const int StackBytes = 64 << 20;

    private readonly Lock _copying = new();

    public Experiment Experiment { get; set; } = experiment;

    /// <summary>Draw from the workspace's own stream; in a simulation, also work in the workspace itself.</summary>
    public bool IsSequential { get; init; }

    /// <summary>Show the command's output, which needs one replication at a time.</summary>
    public bool IsNoisy { get; init; }

    /// <summary>A file that a replication wrote and that is not its own tempfile. Two at once would read each other's.</summary>
    public string? SharedFile { get; private set; }

    /// <param name="inspect">Sees the workspace after the command, before the statistics are taken from it.</param>
    public Replication Run(int number, Action<Workspace>? inspect = null) =>
        Run(number, inspect, origin.Settings.Processors, default);

    /// <summary>Runs them on all processors, and hands each to <paramref name="collect"/> on the calling thread.</summary>
    public void Run(int[] numbers, Action<Replication> collect)
    {
        var threads =
            IsSequential || IsNoisy || SharedFile is not null ? 1 : Math.Min(origin.Settings.Processors, numbers.Length);
        if (threads > 1)
            RunTogether(numbers, threads, collect);
        else
            Array.ForEach(numbers, number => collect(Run(number)));
    }

    /// <summary>SplitMix64's output function, so that neighbouring numbers give unrelated seeds, and no two the same.</summary>
    private RandomStream StreamOf(int number)
    {
        var seed = Experiment.Seed + ((ulong)number * 0x9E3779B97F4A7C15);
        seed = (seed ^ (seed >> 30)) * 0xBF58476D1CE4E5B9;
        seed = (seed ^ (seed >> 27)) * 0x94D049BB133111EB;
        return new(seed ^ (seed >> 31));
    }

    private Replication Run(int number, Action<Workspace>? inspect, int processors, CancellationToken stop)
    {
        origin.Cancellation.ThrowIfCancellationRequested();
        if (IsSequential && Experiment.Resampling is null)
            return RunIn(origin, number, inspect);

        using var screen = new StringWriter();
        using var copy = Copy(screen);
        copy.Settings.Processors = processors;
        copy.Random = IsSequential ? origin.Random : StreamOf(number);
        if (stop.CanBeCanceled)
            copy.Cancellation = stop;
        copy.OnSharedWrite = path =>
        {
            SharedFile ??= path;
            lock (_copying)
                origin.NoteWrite(path);
        };
        var replication = RunIn(copy, number, inspect);
        if (IsNoisy)
            origin.Output.Write(screen.ToString());
        return replication;
    }

    private Workspace Copy(TextWriter screen)
    {
        lock (_copying)
            return origin.Clone(screen);
    }

    private Replication RunIn(Workspace workspace, int number, Action<Workspace>? inspect)
    {
        using var verbosity = workspace.Output.At(IsNoisy ? workspace.Output.Verbosity : Verbosity.Silent);
        Replication? Failed(Action step)
        {
            try
            {
                step();
                return null;
            }
            // Too little memory or disk says nothing about the replication, and would make the results depend on the machine.
            catch (Exception exception) when (ScriptError.From(exception) is { Code: not (693 or 909) } error)
            {
                workspace.Cancellation.ThrowIfCancellationRequested();
                var place =
                    error.Position is { File: not null } position && position != Experiment.Position ? $" (at {position})" : "";
                return new(number, null, new(error.Code, error.Message + place, number));
            }
            catch (ScriptError error)
            {
                error.Reported = false;
                throw;
            }
        }

        var failed = Failed(() => Experiment.Resampling?.Apply(workspace, number)) ?? Failed(() => Experiment.Perform(workspace));
        if (failed is not null)
            return failed;
        inspect?.Invoke(workspace);
        double[]? values = null;
        return Failed(() => values = Experiment.Measure(workspace)) ?? new(number, values);
    }

    private void RunTogether(int[] numbers, int threads, Action<Replication> collect)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(origin.Cancellation);
        using var finished = new BlockingCollection<Replication>();
        var (next, working, fault) = (-1, threads, (Exception?)null);
        void Work()
        {
            try
            {
                while (!stop.IsCancellationRequested && Interlocked.Increment(ref next) is var item && item < numbers.Length)
                {
                    var replication = Run(numbers[item], null, processors: 1, stop.Token);
                    if (SharedFile is not null)
                        throw SharedFileError(SharedFile);
                    finished.Add(replication);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref fault, exception, null);
                stop.Cancel();
            }
            if (Interlocked.Decrement(ref working) == 0)
                finished.CompleteAdding();
        }

        var workers = Enumerable.Range(0, threads).Select(_ => new Thread(Work, StackBytes) { IsBackground = true }).ToList();
        workers.ForEach(worker => worker.Start());
        try
        {
            foreach (var replication in finished.GetConsumingEnumerable())
                collect(replication);
        }
        finally
        {
            stop.Cancel();
            workers.ForEach(worker => worker.Join());
        }
        origin.Cancellation.ThrowIfCancellationRequested();
        if (fault is not null)
            ExceptionDispatchInfo.Throw(fault);
    }

    public static ScriptError SharedFileError(string path) =>
        new(
            608,
            $"the command writes {path}, which replications that run at the same time would share",
            "declare it with tempfile inside the program, or run on one machine after set processors 1"
        );
}
