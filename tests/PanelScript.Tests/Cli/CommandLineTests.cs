using PanelScript.Cli;

namespace PanelScript.Tests;

public sealed class CommandLineTests : IDisposable
{
    private readonly Script _script = new();

    public void Dispose() => _script.Dispose();

    [Theory]
    [InlineData(0, "3\n", "-e", "local a 3", "-e", "display `a'")]
    [InlineData(1, "r(111);", "-e", "display absent")]
    [InlineData(2, "usage:", "-e")]
    [InlineData(2, "file absent.do not found", "absent.do")]
    [InlineData(0, ". display \"`2'\"\nb c\n", "job.do", "a", "b c")]
    public void The_exit_code_says_how_the_run_went(int code, string shown, params string[] arguments)
    {
        var (actual, output) = Launch("display \"`2'\"", arguments);
        Assert.Equal(code, actual);
        Assert.Contains(shown, output);
    }

    [Fact]
    public void Exit_can_leave_every_do_file_at_once()
    {
        string Output(string leaving) => Launch(leaving, "-e", "program both\nrun job\ndisplay 6 * 7\nend\nboth").Item2;
        Assert.Contains("42", Output("exit"));
        Assert.DoesNotContain("42", Output("exit, stata"));
    }

    [Fact]
    public void Batch_mode_writes_a_log_and_nothing_else()
    {
        Assert.Equal((0, ""), Launch("display 6 * 7", "-b", "do", "job"));
        Assert.Contains("42", File.ReadAllText(Path.Combine(_script.Folder, "job.log")));
    }

    [Fact]
    public void Check_lists_what_could_not_run_with_its_line()
    {
        var (code, output) = Launch(
            """
            mkdir made
            local how detial
            summarize x, `how'
            foreach command in count stcrreg {
                quietly `command'
            }
            generate y = sqr(x)
            summarize `r(varlist)', wrong
            if 1 {
            """,
            "--check",
            "job.do"
        );

        Assert.Equal(1, code);
        Assert.Equal(
            ["job.do:3", "job.do:5", "job.do:7", "job.do:8", "job.do:9"],
            output.Split('\n')[..^2].Select(line => line[..8])
        );
        Assert.False(Directory.Exists(Path.Combine(_script.Folder, "made")));
    }

    [Fact]
    public void Check_does_not_guess_at_macros_that_are_set_at_run_time()
    {
        var (code, output) = Launch(
            """
            local how nonsense
            if r(N) > 1 local how detail
            summarize x, `how'
            program mine
                syntax varlist [if]
                count `if'
            end
            mine x
            """,
            "--check",
            "job.do"
        );
        Assert.True(code == 0, output);
    }

    private (int Code, string Output) Launch(string job, params string[] arguments)
    {
        File.WriteAllText(Path.Combine(_script.Folder, "job.do"), job);
        var screen = new StringWriter();
        return (
            new Launcher(screen, () => TextReader.Null, () => screen) { Directory = _script.Folder }.Run(arguments),
            screen.ToString()
        );
    }
}
