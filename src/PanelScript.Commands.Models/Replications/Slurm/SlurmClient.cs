using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>Slurm's own commands. Each gets a list of arguments, and no shell stands between.</summary>
internal static partial class SlurmClient
{
    private const int UsualArraySize = 1001;

    public static void RequireInstalled()
    {
        if (Find("sbatch") is null)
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

    /// <summary>Submits an array, and returns its job's number.</summary>
    public static string Submit(IEnumerable<string> arguments)
    {
        var (code, output, errors) = Call("sbatch", ["--parsable", .. arguments]);
        return code == 0 && JobNumber().Match(output) is { Success: true } job
            ? job.Groups[1].Value
            : throw new ScriptError(691, $"sbatch refused the job: {(errors + output).Trim().ReplaceLineEndings("; ")}");
    }

    /// <summary>This user's array tasks that are waiting or running; null if the controller did not answer.</summary>
    public static HashSet<(string Job, string Task)>? Queue()
    {
        var (code, output, _) = Call(
            "squeue",
            ["--noheader", "--all", "--array", $"--user={Environment.UserName}", "--format=%F %K"]
        );
        return code != 0
            ? null
            : [.. output.Split('\n').Select(line => line.Trim().Split(' ')).Select(words => (words[0], words[^1]))];
    }

    public static bool Cancel(IEnumerable<string> jobs) => Call("scancel", jobs).Code == 0;

    private static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    private static (int Code, string Output, string Errors) Call(string program, IEnumerable<string> arguments)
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
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, errors.Result);
    }

    [GeneratedRegex(@"(?:MaxArraySize|max_array_tasks)\s*=\s*(\d{1,9})")]
    private static partial Regex ArrayLimit();

    [GeneratedRegex(@"^(\d+)(;.*)?$", RegexOptions.Multiline)]
    private static partial Regex JobNumber();

    [GeneratedRegex("^(SQUEUE_|SCANCEL_|SBATCH_WAIT$)")]
    private static partial Regex Filter();
}
