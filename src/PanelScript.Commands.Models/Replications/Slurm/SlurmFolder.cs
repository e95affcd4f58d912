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

    public string Path { get; } = path;

    public string Script => File("task.sh");

    /// <summary>sbatch's pattern for the tasks' logs, in which a percent sign is special.</summary>
    public string LogPattern => System.IO.Path.Combine(Path.Replace("%", "%%"), "task-%a.log");

    public string Log(int task) => File($"task-{task}.log");

    /// <summary>Holds the message of an error that another attempt would meet again.</summary>
    public string Refusal(int task) => File($"task-{task}.error");

    public ResultsFile Results(int task) => new(File($"task-{task}.dta"));

    public void Write(SlurmPlan plan, Dataset data)
    {
        Directory.CreateDirectory(Path);
        if (!OperatingSystem.IsWindows())
            System.IO.File.SetUnixFileMode(Path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        AtomicFile.Write(Script, replace: false, stream => stream.Write("#!/bin/sh\nexec \"$@\"\n"u8));
        AtomicFile.Write(File("data.dta"), replace: false, stream => DtaWriter.Write(data, stream));
        AtomicFile.Write(File("plan.json"), replace: false, stream => JsonSerializer.Serialize(stream, plan, Json));
    }

    public (SlurmPlan Plan, Dataset Data) Read() =>
        (
            JsonSerializer.Deserialize<SlurmPlan>(System.IO.File.ReadAllBytes(File("plan.json")), Json)!,
            DtaReader.Read(File("data.dta")).Data
        );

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
