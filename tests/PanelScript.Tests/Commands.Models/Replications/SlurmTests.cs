using System.Diagnostics;
using PanelScript.Commands.Dynamic;
using PanelScript.Interpreter;

namespace PanelScript.Tests;

/// <summary>These need a real cluster, which .ci/with-slurm starts.</summary>
public sealed class SlurmTests : IDisposable
{
    // Task 1 stands still while the file "hold" exists, so that a test can act on it while it runs.
    private const string Programs =
        Studies.Program
        + """

            program held, rclass
                local task : environment SLURM_ARRAY_TASK_ID
                while "`task'" == "1" & fileexists("hold") {
                    sleep 50
                }
                study
                return add
            end
            """;

    private readonly Script _script = new Script().Run(Programs);
    private readonly string _name = $"test-{Guid.NewGuid():N}";

    private string Hold => Path.Combine(_script.Folder, "hold");

    private string Slurm => $"slurm(jobs(2) options(\"--job-name={_name} --cpus-per-task 1\"))";

    public void Dispose() => _script.Dispose();

    [SlurmFact]
    public async Task Results_are_the_same_through_Slurm_with_one_task_killed()
    {
        var (local, expected) = (_script.Output($"{Studies.Simulate} reps(60) nodots: held"), _script.Cells());
        await File.WriteAllTextAsync(Hold, "");
        var run = Task.Run(() => _script.Output($"{Studies.Simulate} reps(60) nodots {Slurm}: held"));
        var job = await RunningJob(run);
        Assert.Contains("with 1 processor", await File.ReadAllTextAsync(Logs().Single()));
        Call("scancel", $"{job}_1");
        await Until(() => !Call("squeue", "-h", "-r", "-n", _name, "-o", "%F_%K").Contains($"{job}_1"), run);
        File.Delete(Hold);

        Assert.Equal(local, (await run).Replace("note: Slurm task 1 died, and is submitted again\n", ""));
        Assert.Contains("died", await run);
        Assert.Equal(expected, _script.Cells());
        Assert.Empty(Directory.GetDirectories(_script.Folder, "panelscript-slurm-*"));
    }

    [SlurmFact]
    public async Task An_interruption_cancels_the_jobs_and_the_run_resumes_without_them()
    {
        var expected = _script.Run($"{Studies.Simulate} reps(60): held").Cells();
        await File.WriteAllTextAsync(Hold, "");
        var session = new Session(_script.Workspace);
        var run = Task.Run(() => session.Run($"{Studies.Simulate} reps(60) saving(parts) {Slurm}: held"));
        await RunningJob(run);
        session.Interrupt();
        Assert.Equal(1, await run);
        await Until(() => Call("squeue", "-h", "-n", _name) == "", Task.Delay(Timeout.Infinite));
        Assert.Equal(expected, _script.Run($"{Studies.Simulate} reps(60) saving(parts) resume: held").Cells());
    }

    [SlurmFact]
    public void A_bootstrap_with_a_users_family_runs_in_a_folder_whose_name_is_shell_text()
    {
        _script.Workspace.Directory = Directory.CreateDirectory(Path.Combine(_script.Folder, "a b; $(touch x) 'c' %j")).FullName;
        _script.Run($"{FamilyDefineCommand.Example}\nsysuse wagepan, clear\nkeep in 1/800\nxtset nr year");
        const string Model = "xtunbal union L.union, family(myprobit) vce(bootstrap, reps(8) seed(1)";
        var expected = _script.Run($"{Model})").Workspace.E.V!.Cells();
        _script.Run($"{Model} slurm(jobs(6)))"); // more jobs than the test cluster allows in an array
        Assert.Equal(expected, _script.Workspace.E.V!.Cells());
        Assert.Empty(Directory.GetFileSystemEntries(_script.Workspace.Directory));
    }

    [SlurmFact]
    public void What_cannot_work_is_explained()
    {
        Assert.Contains(
            "invalid partition",
            _script.Failing(691, "simulate, reps(9) slurm(jobs(2) options(\"-p absent\")): study")
        );
        _script.Run("program where, rclass\n return scalar task = 0`: environment SLURM_JOB_ID'\nend");
        Assert.Contains("gives other values", _script.Failing(459, "simulate, reps(9) slurm(jobs(1)): where"));

        // The program cannot even start, so every attempt dies.
        var broken = "slurm(jobs(1) options(\"--export=ALL,DOTNET_STARTUP_HOOKS=absent\"))";
        Assert.Contains("died 4 times", _script.Failing(691, $"simulate, reps(9) {broken}: study"));
    }

    private static string Call(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        return process.StandardOutput.ReadToEnd().Trim();
    }

    private static async Task Until(Func<bool> condition, Task run)
    {
        for (var waits = 0; !condition(); waits++)
        {
            Assert.True(waits < 1200 && !run.IsCompleted, "the run ended, or the cluster stood still");
            await Task.Delay(100);
        }
    }

    private string[] Logs() => Directory.GetFiles(_script.Folder, "task-1.log", SearchOption.AllDirectories);

    private async Task<string> RunningJob(Task run)
    {
        await Until(() => Logs().Any(log => new FileInfo(log).Length > 0), run);
        return Call("squeue", "-h", "-n", _name, "-o", "%F").Split('\n')[0];
    }
}

/// <summary>Skipped unless SLURM_CONF names a cluster, so that an installed client alone never sends jobs anywhere.</summary>
internal sealed class SlurmFactAttribute : FactAttribute
{
    public SlurmFactAttribute()
    {
        if (!File.Exists(Environment.GetEnvironmentVariable("SLURM_CONF")))
            Skip = "needs Slurm: run it through .ci/with-slurm";
    }
}
