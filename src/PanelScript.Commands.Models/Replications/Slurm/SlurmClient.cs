using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>Slurm's own commands. Each gets a list of arguments, and no shell stands between.</summary>
internal static partial class SlurmClient
{
    private const int UsualArraySize = 1001;

    /// <summary>sbatch alone obeys this, and would send the jobs where squeue and scancel do not look.</summary>
    public const string ClustersVariable = "SBATCH_CLUSTERS";

    private static readonly TimeSpan LongestCall = TimeSpan.FromMinutes(2);

    public static void RequireInstalled()
    {
        if (!IsInstalled)
            throw new ScriptError(
                601,
                "sbatch not found, so slurm() cannot be used here",
                "run on a cluster's login node, or leave out slurm()"
            );
    }

    /// <summary>The most tasks that one array may have.</summary>
    public static int LargestArray()
    {
        var limits = ArrayLimit().Matches(Call("scontrol", ["show", "config"]).Output);
        return limits
            .Select(limit => int.Parse(limit.Groups[1].Value, CultureInfo.InvariantCulture))
            .DefaultIfEmpty(UsualArraySize)
            .Min();
    }

    public static Submission Submit(IEnumerable<string> arguments)
    {
        var (code, output, errors) = Call("sbatch", ["--parsable", .. arguments]);
        var message = (errors + output).Trim().ReplaceLineEndings("; ");
        return code == 0 && JobNumber().Match(output) is { Success: true } job
            ? new(job.Groups[1].Value, message, IsRefusal: false)
            : new(null, message, IsRefusal: code is > 0 and < 128 && !Passing().IsMatch(message));
    }

    /// <summary>This user's array tasks, those that ended lately too; null if the controller did not answer.</summary>
    public static List<QueuedTask>? Queue(CancellationToken cancel = default)
    {
        var (code, output, _) = Call(
            "squeue",
            ["--noheader", "--all", "--array", "--states=all", $"--user={Environment.UserName}", "--format=%F %K %T %o"],
            cancel
        );
        return code != 0
            ? null
            :
            [
                .. from line in output.Split('\n')
                let words = line.Trim().Split(' ', 4)
                where words.Length > 1
                select new QueuedTask(words[0], words[1], words.ElementAtOrDefault(2) ?? "", words.ElementAtOrDefault(3) ?? ""),
            ];
    }

    /// <summary>A busy controller gets a second chance.</summary>
    public static bool Cancel(IReadOnlyList<string> jobs) => Call("scancel", jobs).Code == 0 || Call("scancel", jobs).Code == 0;

    public static bool IsInstalled => Find("sbatch") is not null;

    private static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    private static (int Code, string Output, string Errors) Call(
        string program,
        IEnumerable<string> arguments,
        CancellationToken cancel = default
    )
    {
        var start = new ProcessStartInfo(Find(program) ?? throw new ScriptError(601, $"Slurm's {program} not found"), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A user's default filters would hide our tasks, which would then seem to have died.
        foreach (var name in start.Environment.Keys.Where(name => Filter().IsMatch(name)).ToList())
            start.Environment.Remove(name);
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(cancel), process.StandardError.ReadToEndAsync(cancel));
        try
        {
            return Task.WhenAll(output, errors, process.WaitForExitAsync(cancel)).Wait(LongestCall, cancel)
                ? (process.ExitCode, output.Result, errors.Result)
                : (-1, "", $"{program} timed out");
        }
        finally
        {
            process.Kill();
        }
    }

    [GeneratedRegex(@"(?:MaxArraySize|max_array_tasks)\s*=\s*(\d{1,9})")]
    private static partial Regex ArrayLimit();

    [GeneratedRegex(@"^(\d+)(;.*)?$", RegexOptions.Multiline)]
    private static partial Regex JobNumber();

    [GeneratedRegex($"^(SQUEUE_|SCANCEL_|SBATCH_WAIT$|{ClustersVariable}$)")]
    private static partial Regex Filter();

    [GeneratedRegex(
        "timed out|time-?out|unable to contact|temporarily|connection|zero bytes|standby mode",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Passing();
}

/// <param name="Job">Null if sbatch gave no number. Unless it refused, the job may have been queued all the same.</param>
internal sealed record Submission(string? Job, string Message, bool IsRefusal);

/// <summary>A line of squeue.</summary>
internal sealed record QueuedTask(string Job, string Index, string State, string Command)
{
    public bool HasEnded =>
        State
            is "COMPLETED"
                or "FAILED"
                or "CANCELLED"
                or "TIMEOUT"
                or "PREEMPTED"
                or "NODE_FAIL"
                or "OUT_OF_MEMORY"
                or "BOOT_FAIL"
                or "DEADLINE"
                or "REVOKED";
}
