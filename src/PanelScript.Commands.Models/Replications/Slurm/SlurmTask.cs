using System.Text;

namespace PanelScript.Commands.Models;

/// <summary>One task of a job array, on a node. A later attempt goes on from what an earlier one saved.</summary>
internal static class SlurmTask
{
    /// <summary>The argument with which a node starts PanelScript, before the run's folder.</summary>
    public const string Argument = "--slurm-task";

    /// <summary>Returns whether the task finished.</summary>
    public static bool Run(string path, CommandRegistry commands, TextWriter log, CancellationToken stop)
    {
        if (Variable("SLURM_ARRAY_TASK_ID") is not { } task)
        {
            log.WriteLine($"{Argument} is for the tasks that slurm() submits");
            return false;
        }
        var folder = new SlurmFolder(path);
        try
        {
            Run(folder, task, commands, log, stop);
            return true;
        }
        catch (Exception exception)
        {
            var error = ScriptError.From(exception);
            log.WriteLine(error.Message);

            // Another node, or another moment, may have the memory or the disk that this one lacked.
            var message = Encoding.UTF8.GetBytes(error.Message);
            if (error.Code is 459 or 608 && Directory.Exists(path))
                AtomicFile.Write(folder.Refusal(task), replace: true, stream => stream.Write(message));
            return false;
        }
    }

    private static void Run(SlurmFolder folder, int task, CommandRegistry commands, TextWriter log, CancellationToken stop)
    {
        for (var waited = 0; !folder.HasPlan && waited < SlurmFolder.LongestDelay.TotalSeconds; waited++)
            stop.WaitHandle.WaitOne(1000);
        var plan = folder.ReadPlan();
        if (plan.Release != SlurmPlan.ReleaseOf(commands))
            throw new ScriptError(459, "the node runs another build of PanelScript");
        using var workspace = plan.Workspace.Restore(commands, folder.ReadData(), log);
        workspace.Cancellation = stop;
        workspace.Settings.Processors = Math.Clamp(Settings.GrantedProcessors ?? 1, 1, Environment.ProcessorCount);
        log.WriteLine(
            $"task {task} on {Environment.MachineName} with {Numbers.Counted(workspace.Settings.Processors, "processor")}"
        );
        log.Flush();

        var replicator = new Replicator(workspace, plan.Experiment);
        if (replicator.Run(plan.Pilot.Number) is var again && !again.Reproduces(plan.Pilot.Values!))
        {
            var outcome = again.Failure is { } failure ? $"fails ({failure.Message})" : "gives other values";
            throw new ScriptError(
                459,
                $"replication {again.Number} {outcome} on {Environment.MachineName}, "
                    + "so the command needs a file or a fitted model that the node does not have"
            );
        }

        var (file, numbers) = (folder.Results(task), plan.Tasks[task]);
        var results = file.Read()?.Results ?? new();
        var identity = new RunIdentity(plan.Release, workspace.Random.State, IsSequential: false);
        void Save() => file.Write(results.AsData(plan.Experiment), results, identity, numbers.Length);
        try
        {
            replicator.Run(results.Pending(numbers), replication =>
            {
                if (replicator.SharedFile is { } shared)
                    throw Replicator.SharedFileError(shared);
                results.Add(replication);
                if (file.IsDue || results.Count == numbers.Length)
                    Save();
            });
        }
        catch (Exception) when (stop.IsCancellationRequested && results.Count > 0)
        {
            Save(); // Slurm gives notice before it pre-empts a task, or ends it at its time limit
            throw;
        }
    }

    private static int? Variable(string name) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out var value) ? value : null;
}
