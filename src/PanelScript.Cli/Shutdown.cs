using System.Runtime.InteropServices;

namespace PanelScript.Cli;

/// <summary>
/// Turns a request to end the process into a break, so that jobs are cancelled, results saved and temporary files removed.
/// </summary>
internal sealed class Shutdown
{
    public const int HangUp = 1,
        Interrupt = 2,
        BrokenPipe = 13,
        Terminate = 15;

    // Slurm, by default, kills 30 seconds after it has asked.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(20);

    private Work? _work;

    /// <summary>128 and the signal, as shells report it; null unless the end was requested.</summary>
    public int? ExitCode { get; private set; }

    /// <summary>Runs a job that these signals may end.</summary>
    public int Around(Work work, Func<int> job)
    {
        _work = work;

        // The first Ctrl-C stops the command and lets it clean up; a second one ends the process.
        using var interrupt = On(PosixSignal.SIGINT, () =>
        {
            if (!work.Interrupt())
                Environment.Exit(128 + Interrupt);
        });
        using var terminate = On(PosixSignal.SIGTERM, () => Request(Terminate));
        using var hangUp = On(PosixSignal.SIGHUP, () => Request(HangUp));
        return job();
    }

    public void Request(int signal)
    {
        if (ExitCode is not null || _work is not { } work)
            return;
        ExitCode = 128 + signal;
        work.End();

        // A prompt that waits for input never returns, and neither may a C# loop or a write to a full pipe.
        _ = Task.Run(async () =>
        {
            var deadline = DateTime.UtcNow + Grace;
            while (work.IsBusy() && DateTime.UtcNow < deadline)
                await Task.Delay(50);
            await Task.Delay(500);
            Environment.Exit(ExitCode.Value);
        });
    }

    private static PosixSignalRegistration On(PosixSignal signal, Action action) =>
        PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            action();
        });

    /// <param name="Interrupt">Stops the present command; false if it has been asked already.</param>
    /// <param name="End">Stops it, and all that would follow.</param>
    internal sealed record Work(Func<bool> Interrupt, Action End, Func<bool> IsBusy);
}
