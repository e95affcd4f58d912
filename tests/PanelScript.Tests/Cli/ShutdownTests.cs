namespace PanelScript.Tests;

public sealed class ShutdownTests : IDisposable
{
    private const string WithTemporaryFile = "set obs 1\ngenerate x = 1\ntempfile t\nsave `t'\nsave started\n";

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [LinuxTheory]
    [InlineData("TERM", 143)]
    [InlineData("HUP", 129)]
    public void A_signal_saves_the_replications_and_removes_temporary_files(string signal, int code) =>
        Assert.Equal(
            $"{code} left:\nsaved",
            _sandbox
                .With(
                    "job.do",
                    WithTemporaryFile
                        + "program one, rclass\n sleep 20\n return scalar b = 1\nend\n"
                        + "capture simulate, reps(99999) saving(s, every(2)): one\nsave later"
                )
                .Run(
                    $"""
                    env --default-signal $PS job.do >/dev/null & await 'ls s.dta'; rm s.dta; kill -{signal} $!; wait $!
                    echo $? left: $(ls -A tmp) $(ls later.dta 2>/dev/null); [ -f s.dta ] && echo saved
                    """
                )
        );

    [LinuxFact]
    public void A_signal_ends_a_session_that_waits_for_input() =>
        Assert.Equal(
            "143 left:",
            _sandbox
                .With("job.do", WithTemporaryFile)
                .Run(
                    "mkfifo in; $PS <in >/dev/null & exec 3>in; cat job.do >&3; await 'ls started.dta'; "
                        + "kill $!; wait $!; echo $? left: $(ls -A tmp)"
                )
        );

    [LinuxFact]
    public void A_closed_pipe_ends_an_endless_loop() =>
        Assert.Equal(
            "141 left:",
            _sandbox
                .With("job.do", WithTemporaryFile + "while 1 {\n capture noisily display 1\n}")
                .Run("$PS job.do | head -50 >/dev/null; echo ${PIPESTATUS[0]} left: $(ls -A tmp)")
        );

    [LinuxFact] // Not even root can make a file in /proc.
    public void Postfile_finds_out_at_once_that_it_cannot_write() =>
        Assert.Matches(
            @"could not be written.*\nr\(6.3\);$",
            _sandbox.Run("$PS -e 'postfile h b using /proc/results' -e 'display 1'")
        );
}
