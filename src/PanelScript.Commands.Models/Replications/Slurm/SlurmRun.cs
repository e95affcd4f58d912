using System.Diagnostics;

namespace PanelScript.Commands.Models;

/// <summary>
/// Runs replications as a job array: submits it, waits, resubmits the tasks that died, and gathers the results.
/// The folder stays until the caller has put those somewhere safe.
/// </summary>
internal sealed class SlurmRun
{
    // The wait between looks grows with the run, since a controller serves everyone on the cluster.
    private static readonly TimeSpan ShortestWait = TimeSpan.FromSeconds(0.25),
        LongestWait = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(10),
        LongestFarewell = TimeSpan.FromSeconds(5);

    private readonly Workspace _workspace;
    private readonly SlurmRequest? _request;
    private readonly List<ArrayTask> _tasks,
        _unfinished;
    private readonly HashSet<string> _jobs = [];
    private readonly Stopwatch _sinceUnanswered = new();
    private TimeSpan _nextSubmission;
    private bool _wasAccepted;

    private SlurmRun(Workspace workspace, SlurmRequest? request, SlurmFolder folder, int[][] shares)
    {
        (_workspace, _request, Folder) = (workspace, request, folder);
        _tasks = [.. shares.Select((numbers, index) => new ArrayTask(index, numbers))];
        _unfinished = [.. _tasks];
    }

    public SlurmFolder Folder { get; }

    /// <summary>No job is left, and the results hold all that the tasks saved.</summary>
    public bool IsGathered { get; private set; }

    public int LastReplication => _tasks.Max(task => task.Numbers[^1]);

    public static SlurmRun Prepare(
        Workspace workspace,
        SlurmRequest request,
        Experiment experiment,
        Replication pilot,
        int[] pending
    )
    {
        var (shares, folder) = (Share(pending, workspace, request), SlurmFolder.NewIn(workspace.PathOf(request.Folder)));
        folder.Write(
            new(SlurmPlan.ReleaseOf(workspace.Commands), experiment, pilot, shares, WorkspaceImage.Of(workspace)),
            WorkspaceImage.DataOf(workspace)
        );
        if (!string.IsNullOrEmpty(Environment.GetEnvironmentVariable(SlurmClient.ClustersVariable)))
            workspace.Output.Warn($"note: {SlurmClient.ClustersVariable} is set aside, and the jobs run on this cluster");
        return new(workspace, request, folder, shares);
    }

    /// <summary>The run of a submitter that was killed. With no request, or from another build, it is only gathered.</summary>
    public static SlurmRun PickUp(Workspace workspace, SlurmRequest? request, SlurmFolder folder)
    {
        var plan = folder.ReadPlan();
        var run = new SlurmRun(
            workspace,
            plan.Release == SlurmPlan.ReleaseOf(workspace.Commands) ? request : null,
            folder,
            plan.Tasks
        );
        foreach (var (task, job) in run._tasks.Zip(folder.ReadJobs()))
            run.Follow(task, job);
        return run;
    }

    /// <summary>The replications that the tasks have saved, and that these results lack.</summary>
    public int CountSaved(ReplicationResults results) =>
        _tasks.Sum(task => Folder.Saved(task.Index) is { } saved ? results.Pending(saved.Values.Keys).Length : 0);

    /// <param name="waiting">Called now and then with the number of replications that unfinished tasks have saved.</param>
    public void Run(ReplicationResults results, Action<int> waiting)
    {
        _unfinished.RemoveAll(task => results.Pending(task.Numbers).Length < task.Numbers.Length);
        try
        {
            if (_request is not null)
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

    private static int[][] Share(int[] pending, Workspace workspace, SlurmRequest request)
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

    private void Wait(ReplicationResults results, Action<int> waiting)
    {
        var (clock, silence) = (Stopwatch.StartNew(), Stopwatch.StartNew());
        while (true)
        {
            // The queue is read first, so that a task that ends in between is not taken for dead.
            var queue = OwnTasks(_workspace.Cancellation);
            if (queue is not null)
                silence.Restart();
            if (silence.Elapsed > LongestSilence)
                throw new ScriptError(691, $"squeue has not answered for {LongestSilence.Minutes} minutes");
            Gather(results, partial: false);
            waiting(_unfinished.Sum(task => task.Saved));
            if (_unfinished.Count == 0)
                return;
            if (queue is not null)
            {
                Review(queue);
                Submit(_unfinished.FindAll(task => task.Job is null));
            }
            _workspace.Cancellation.WaitHandle.WaitOne(
                TimeSpan.FromTicks(Math.Clamp(clock.Elapsed.Ticks / 20, ShortestWait.Ticks, LongestWait.Ticks))
            );
            _workspace.Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>By the job's number or, since sbatch may time out on a job that it has queued, by the script's folder.</summary>
    private List<QueuedTask>? OwnTasks(CancellationToken cancel) =>
        SlurmClient
            .Queue(cancel)
            ?.FindAll(seen => _jobs.Contains(seen.Job) || seen.Command.Contains(Folder.Name, StringComparison.Ordinal));

    private void Follow(ArrayTask task, string? job)
    {
        task.Start(job);
        if (job is null)
            return;
        _jobs.Add(job);
        _wasAccepted = true;
    }

    private void Submit(List<ArrayTask> tasks)
    {
        if (tasks.Count == 0)
            _sinceUnanswered.Reset();
        if (tasks.Count == 0 || (_sinceUnanswered.IsRunning && _sinceUnanswered.Elapsed < _nextSubmission))
            return;
        var indexes =
            tasks.Count == tasks[^1].Index + 1 ? $"0-{tasks[^1].Index}" : string.Join(',', tasks.Select(task => task.Index));
        var (job, message, isRefusal) = SlurmClient.Submit([
            "--job-name=panelscript",
            $"--chdir={Folder.Path}",
            $"--output={Folder.LogPattern}",
            "--open-mode=append",
            .. _request!.Flags,
            $"--array={indexes}",
            Folder.Script,
            .. Launch(),
            SlurmTask.Argument,
            Folder.Path,
        ]);
        if (job is not null)
        {
            tasks.ForEach(task => Follow(task, job));
            _sinceUnanswered.Reset();
            Folder.WriteJobs(_tasks.Select(task => task.Job));
            return;
        }

        // A request that was accepted once is refused later only for a while, at a limit on queued jobs for one.
        _workspace.Cancellation.ThrowIfCancellationRequested();
        if ((isRefusal && !_wasAccepted) || _sinceUnanswered.Elapsed > LongestSilence)
            throw new ScriptError(691, $"sbatch refused the job: {message}");
        if (!_sinceUnanswered.IsRunning)
            Note($"sbatch gave no job, and is asked again for up to {LongestSilence.Minutes} minutes: {message}");
        _sinceUnanswered.Start();
        _nextSubmission = (1.5 * _sinceUnanswered.Elapsed) + TimeSpan.FromSeconds(2);
    }

    private void Gather(ReplicationResults results, bool partial)
    {
        foreach (var task in _unfinished.ToList())
        {
            if (Folder.Saved(task.Index) is not { } saved)
                continue;
            task.Found(saved.Count);
            if (saved.Count < task.Numbers.Length && !partial)
                continue;
            results.Add(saved);
            _unfinished.Remove(task);
        }
    }

    /// <summary>Follows any job that was queued unannounced, and marks the tasks that died to be submitted again.</summary>
    private void Review(List<QueuedTask> queue)
    {
        var (byIndex, dead) = (queue.ToLookup(seen => seen.Index), new List<int>());
        foreach (var task in _unfinished)
        {
            var attempts = byIndex[$"{task.Index}"].ToList();
            var seen = attempts.Find(attempt => !attempt.HasEnded) ?? attempts.Find(attempt => attempt.Job == task.Job);
            if (seen is not null && seen.Job != task.Job)
                Follow(task, seen.Job);
            if (seen is not { HasEnded: false } && File.Exists(Folder.Refusal(task.Index)))
                throw new ScriptError(459, $"Slurm task {task.Index} stopped: {File.ReadAllText(Folder.Refusal(task.Index))}");
            if (!task.IsDead(seen))
                continue;
            if (task.IsHopeless)
                throw GivenUp(task);
            task.Start(null);
            dead.Add(task.Index);
        }
        if (dead.Count > 0)
            Note($"Slurm task {string.Join(", ", dead)} died, and is submitted again");
    }

    private ScriptError GivenUp(ArrayTask task) =>
        new(
            691,
            $"Slurm task {task.Index} died {ArrayTask.MostFruitlessAttempts} times in a row without saving anything new",
            Folder.Log(task.Index) is var log && File.Exists(log)
                ? $"its log ends: {string.Join(" | ", File.ReadLines(log).TakeLast(2))}"
                : "it left no log; every node must see this folder and PanelScript itself"
        );

    private void Note(string text)
    {
        _workspace.Output.ShowStatus("");
        _workspace.Output.Warn($"note: {text}");
    }

    /// <summary>However the run ends, no job outlives it, and what the tasks saved is kept.</summary>
    private void Stop(ReplicationResults results)
    {
        if (_unfinished.Count > 0 && SlurmClient.IsInstalled)
        {
            List<string>? Live() => OwnTasks(default)?.Where(seen => !seen.HasEnded).Select(seen => seen.Job).Distinct().ToList();
            var jobs = Live() ?? [.. _jobs];
            if (jobs.Count > 0 && !SlurmClient.Cancel(jobs))
            {
                _workspace.Output.Warn($"Warning: the jobs could not be cancelled; run scancel {string.Join(' ', jobs)}");
                return;
            }

            // A cancelled task saves what it has before it ends.
            for (var clock = Stopwatch.StartNew(); jobs.Count > 0 && clock.Elapsed < LongestFarewell; jobs = Live() ?? [])
                Thread.Sleep(ShortestWait);
        }
        Gather(results, partial: true);
        IsGathered = true;
    }
}
