using System.Text.Json;

namespace PanelScript.Commands.Models;

/// <summary>What the tasks of one array are to do.</summary>
/// <param name="Pilot">A replication that each task repeats, to show that it sees what the submitting workspace saw.</param>
/// <param name="Tasks">The replications of each task.</param>
internal sealed record SlurmPlan(
    string Release,
    Experiment Experiment,
    Replication Pilot,
    int[][] Tasks,
    WorkspaceImage Workspace
)
{
    public static string ReleaseOf(CommandRegistry commands) =>
        string.Join(
            ' ',
            commands
                .Entries.Select(entry => entry.Command.GetType().Module)
                .Concat([typeof(PanelFit).Module, typeof(Dataset).Module])
                .Select(module => module.ModuleVersionId)
                .Distinct()
        );
}

/// <summary>The files through which a run and its tasks talk. Each has one writer, and is replaced whole.</summary>
internal sealed class SlurmFolder(string path)
{
    // Blocks within blocks are a few levels of JSON each.
    private static readonly JsonSerializerOptions Json = new() { MaxDepth = 1000 };

    private const string Prefix = "panelscript-slurm-";

    /// <summary>NFS may hide a new file for up to a minute (acdirmax), and show an old one for as long.</summary>
    public static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(75);

    public string Path { get; } = path;

    /// <summary>No other run has this name, so it also tells this run's jobs in the queue.</summary>
    public string Name => System.IO.Path.GetFileName(Path);

    public bool HasPlan => System.IO.File.Exists(File("plan.json"));

    /// <summary>A saved file may name any folder, and only one of ours may be read and then deleted.</summary>
    public bool IsOfARun => Name.StartsWith(Prefix, StringComparison.Ordinal) && HasPlan;

    public string Script => File("task.sh");

    /// <summary>sbatch's pattern for the tasks' logs, in which a percent sign is special.</summary>
    public string LogPattern => System.IO.Path.Combine(Path.Replace("%", "%%"), "task-%a.log");

    public string Log(int task) => File($"task-{task}.log");

    /// <summary>Holds the message of an error that another attempt would meet again.</summary>
    public string Refusal(int task) => File($"task-{task}.error");

    public ResultsFile Results(int task) => new(File($"task-{task}.dta"));

    public static SlurmFolder NewIn(string parent) =>
        new(System.IO.Path.Combine(parent, Prefix + Guid.NewGuid().ToString("N")[..12]));

    /// <summary>What a task has saved; null if nothing can be read just now.</summary>
    public ReplicationResults? Saved(int task)
    {
        try
        {
            return Results(task).Read()?.Results;
        }
        catch (DataException)
        {
            return null; // a file that a node has just replaced may be stale here
        }
    }

    /// <summary>The latest job of each task, for a later run that picks them up.</summary>
    public void WriteJobs(IEnumerable<string?> jobs) =>
        AtomicFile.Write(File("jobs.json"), replace: true, stream => JsonSerializer.Serialize(stream, jobs));

    public string?[] ReadJobs() =>
        System.IO.File.Exists(File("jobs.json"))
            ? JsonSerializer.Deserialize<string?[]>(System.IO.File.ReadAllBytes(File("jobs.json"))) ?? []
            : [];

    public void Write(SlurmPlan plan, Dataset data)
    {
        Directory.CreateDirectory(Path);
        if (!OperatingSystem.IsWindows())
            System.IO.File.SetUnixFileMode(Path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        AtomicFile.Write(Script, replace: false, stream => stream.Write("#!/bin/sh\nexec \"$@\"\n"u8));
        AtomicFile.Write(File("data.dta"), replace: false, stream => DtaWriter.Write(data, stream));
        AtomicFile.Write(File("plan.json"), replace: false, stream => JsonSerializer.Serialize(stream, plan, Json));
    }

    public SlurmPlan ReadPlan() => JsonSerializer.Deserialize<SlurmPlan>(System.IO.File.ReadAllBytes(File("plan.json")), Json)!;

    public Dataset ReadData() => DtaReader.Read(File("data.dta")).Data;

    public void Delete()
    {
        try
        {
            Directory.Delete(Path, recursive: true);
        }
        catch (IOException)
        {
            // A task that is still ending may hold its log open, which must not fail a finished run.
        }
    }

    private string File(string name) => System.IO.Path.Combine(Path, name);
}
