using System.Diagnostics;

namespace PanelScript.Commands.Models;

/// <summary>
/// Runs replications as a job array: submits it, waits, resubmits the tasks that died, and gathers the results.
/// </summary>
internal sealed class SlurmRun(Workspace workspace, SlurmRequest request, Experiment experiment, Replication pilot)
{
    private const int MostAttempts = 4;

    // The wait between looks grows with the run, since a controller serves everyone on the cluster.
    private static readonly TimeSpan ShortestWait = TimeSpan.FromSeconds(0.25),
        LongestWait = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(10);

    private readonly SlurmFolder _folder = new(
        Path.Combine(workspace.PathOf(request.Folder), $"panelscript-slurm-{Guid.NewGuid().ToString("N")[..12]}")
    );

    private readonly List<ArrayTask> _unfinished = [];

    /// <param name="waiting">Called now and then with the number of replications that unfinished tasks have saved.</param>
    public void Run(int[] pending, ReplicationResults results, Action<int> waiting)
    {
        var shares = Share(pending);
        _folder.Write(
            new(SlurmPlan.ReleaseOf(workspace.Commands), experiment, pilot, shares, WorkspaceImage.Of(workspace)),
            WorkspaceImage.DataOf(workspace)
        );
        _unfinished.AddRange(shares.Select((numbers, index) => new ArrayTask(index, numbers.Length)));
        try
        {
            Submit(_unfinished);
            Wait(results, waiting);
        }
        finally
        {
            Stop(results);
        }
    }

    /// <summary>This program as a node starts it: by itself, or through dotnet.</summary>
    private static string[] Launch() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) switch
        {
            "dotnet" => [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "panelscript.dll")],
            "panelscript" => [Environment.ProcessPath!],
            _ => [Path.Combine(AppContext.BaseDirectory, "panelscript")],
        };

    private int[][] Share(int[] pending)
    {
        var limit = SlurmClient.LargestArray();
        if (limit == 0)
            throw new ScriptError(691, "this cluster allows no job arrays");
        if (limit < Math.Min(request.Jobs, pending.Length))
            workspace.Output.Line(
                $"note: this cluster allows {Numbers.Counted(limit, "task")} in an array, so that many share the work"
            );
        var tasks = Math.Min(Math.Min(request.Jobs, limit), pending.Length);
        return
        [
            .. pending
                .Index()
                .GroupBy(item => (long)item.Index * tasks / pending.Length, item => item.Item)
                .Select(share => share.ToArray()),
        ];
    }

    private void Submit(List<ArrayTask> tasks)
    {
        var indexes =
            tasks.Count == tasks[^1].Index + 1 ? $"0-{tasks[^1].Index}" : string.Join(',', tasks.Select(task => task.Index));
        var job = SlurmClient.Submit([
            "--job-name=panelscript",
            $"--chdir={_folder.Path}",
            $"--output={_folder.LogPattern}",
            "--open-mode=append",
            .. request.Flags,
            $"--array={indexes}",
            _folder.Script,
            .. Launch(),
            SlurmTask.Argument,
            _folder.Path,
        ]);
        foreach (var task in tasks)
            (task.Job, task.Attempts) = (job, task.Attempts + 1);
    }

    private void Wait(ReplicationResults results, Action<int> waiting)
    {
        var (clock, silence) = (Stopwatch.StartNew(), Stopwatch.StartNew());
        while (_unfinished.Count > 0)
        {
            workspace.Cancellation.WaitHandle.WaitOne(
                TimeSpan.FromTicks(Math.Clamp(clock.Elapsed.Ticks / 20, ShortestWait.Ticks, LongestWait.Ticks))
            );
            workspace.Cancellation.ThrowIfCancellationRequested();

            // The queue is read first, so that a task that ends in between is not taken for dead.
            var queue = SlurmClient.Queue();
            if (queue is not null)
                silence.Restart();
            if (silence.Elapsed > LongestSilence)
                throw new ScriptError(691, $"squeue has not answered for {LongestSilence.Minutes} minutes");
            Gather(results, partial: false);
            waiting(_unfinished.Sum(task => task.Saved));
            if (queue is not null)
                Resubmit(_unfinished.FindAll(task => !queue.Contains((task.Job!, $"{task.Index}"))));
        }
    }

    private void Gather(ReplicationResults results, bool partial)
    {
        foreach (var task in _unfinished.ToList())
        {
            if (_folder.Results(task.Index).Read()?.Results is not { } saved)
                continue;
            task.Saved = saved.Count;
            if (saved.Count < task.Size && !partial)
                continue;
            results.Add(saved);
            _unfinished.Remove(task);
        }
    }

    private void Resubmit(List<ArrayTask> dead)
    {
        foreach (var task in dead)
        {
            var (log, refusal) = (_folder.Log(task.Index), _folder.Refusal(task.Index));
            if (File.Exists(refusal))
                throw new ScriptError(459, $"Slurm task {task.Index} stopped: {File.ReadAllText(refusal)}");
            if (task.Attempts < MostAttempts)
                continue;
            throw new ScriptError(
                691,
                $"Slurm task {task.Index} died {MostAttempts} times",
                File.Exists(log)
                    ? $"its log ends: {string.Join(" | ", File.ReadLines(log).TakeLast(2))}"
                    : "it left no log; every node must see this folder and PanelScript itself"
            );
        }
        if (dead.Count == 0)
            return;
        workspace.Output.ShowStatus("");
        workspace.Output.Warn(
            $"note: Slurm task {string.Join(", ", dead.Select(task => task.Index))} died, and is submitted again"
        );
        Submit(dead);
    }

    /// <summary>However the run ends, no job outlives it, and what the tasks saved is kept.</summary>
    private void Stop(ReplicationResults results)
    {
        var jobs = _unfinished.Select(task => task.Job).OfType<string>().Distinct().ToList();
        if (jobs.Count > 0 && !SlurmClient.Cancel(jobs))
            workspace.Output.Warn($"Warning: the jobs could not be cancelled; run scancel {string.Join(' ', jobs)}");
        Gather(results, partial: true);
        _folder.Delete();
    }

    private sealed class ArrayTask(int index, int size)
    {
        public int Index { get; } = index;

        public int Size { get; } = size;

        public string? Job { get; set; }

        public int Attempts { get; set; }

        public int Saved { get; set; }
    }
}
