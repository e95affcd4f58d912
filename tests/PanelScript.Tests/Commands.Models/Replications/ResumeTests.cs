using PanelScript.Interpreter;

namespace PanelScript.Tests;

public sealed class ResumeTests : IDisposable
{
    private const string Setup = $"{Studies.Program}\nsysuse wagepan, clear\nkeep in 1/80";

    private readonly Script _script = new Script().Run(Setup);

    public void Dispose() => _script.Dispose();

    [Theory]
    [InlineData($"{Studies.Simulate} OPTIONS: study")]
    [InlineData($"{Studies.Simulate} sequential OPTIONS: study")]
    [InlineData("regress lwage exper, vce(bootstrap, seed(7) cluster(nr) OPTIONS)")]
    public void An_interrupted_run_ends_with_the_same_results(string command)
    {
        var resumed = command.Replace("OPTIONS", "reps(120) saving(parts) resume");
        Interrupt(resumed);
        Assert.InRange(_script.Run("use parts, clear\nconfirm variable _replication").Number("_N"), 50, 119);

        string Finish(string run) => _script.Output($"sysuse wagepan, clear\nkeep in 1/80\n{run}\ndisplay runiform()");
        var (after, whole) = (Finish(resumed), Finish(command.Replace("OPTIONS", "reps(120) saving(whole)")));
        Assert.Contains("(resuming with", after);
        Assert.Equal(
            whole[whole.IndexOf("----+", StringComparison.Ordinal)..],
            after[after.IndexOf("----+", StringComparison.Ordinal)..]
        );
        Assert.Equal(_script.Run("use whole, clear").Cells(), _script.Run("use parts, clear").Cells());
    }

    [Fact]
    public void A_finished_run_can_be_made_longer()
    {
        var whole = _script.Run($"{Studies.Simulate} reps(30): study").Cells();
        _script.Run($"{Studies.Simulate} reps(10) saving(parts): study\n{Studies.Simulate} reps(30) saving(parts) resume: study");
        Assert.Equal(whole, _script.Cells());
    }

    [Theory]
    [InlineData("global slope 3", "seed(7) reps(20)", "now gives other values")]
    [InlineData("", "seed(8) reps(20)", "another seed")]
    [InlineData("", "seed(7) reps(5)", "more than 5")]
    [InlineData("", "seed(7) reps(20) sequential", "options have changed")]
    [InlineData("program drop study\nprogram study, rclass\n return scalar b = 1\nend", "seed(7) reps(20)", "its programs")]
    [InlineData("use parts, clear\nsort b\nsave parts, replace", "seed(7) reps(20)", "values have been changed")]
    [InlineData("sysuse keane, clear\nsave parts, replace", "seed(7) reps(20)", "not written by saving()")]
    public void Results_of_another_study_are_never_mixed_in(string change, string options, string message)
    {
        _script.Run($"simulate b=r(b), seed(7) reps(10) saving(parts): study\n{change}");
        var before = File.ReadAllBytes(Path.Combine(_script.Folder, "parts.dta"));
        Assert.Contains(message, _script.Failing(459, $"simulate b=r(b), {options} saving(parts) resume: study"));
        Assert.Equal(before, File.ReadAllBytes(Path.Combine(_script.Folder, "parts.dta")));
    }

    /// <summary>Runs in a session of its own, which gets Ctrl-C at the end of the first line of dots.</summary>
    private void Interrupt(string command)
    {
        using var screen = new Trigger("    50\n");
        using var workspace = new Workspace(TestCommands.Registry, screen, _script.Folder);
        var session = new Session(workspace);
        screen.Action = () => session.Interrupt();
        Assert.Equal(1, session.Run($"set processors 1\n{Setup}\n{command}"));
    }

    private sealed class Trigger(string text) : StringWriter
    {
        public Action? Action { get; set; }

        public override void Write(string? value)
        {
            if (value == text)
                Action?.Invoke();
        }
    }
}
