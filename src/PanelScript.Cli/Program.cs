using PanelScript.Cli;
using PanelScript.Data;

// A large stack lets scripts reach the stated limits on nesting on every system.
const int StackBytes = 256 << 20;

var (exitCode, shutdown) = (0, new Shutdown());
var thread = new Thread(
    () =>
    {
        try
        {
            using var screen = new StandardOutput(shutdown);
            using var terminal = Console.IsOutputRedirected ? null : new ProgressScreen(screen);
            exitCode = new Launcher((TextWriter?)terminal ?? screen, () => Console.In, () => Console.Error)
            {
                Shutdown = shutdown,
            }.Run(args);
        }
        catch (IOException exception)
        {
            // The output itself failed, on a full disk for one, so the usual report of an error cannot be printed.
            Console.Error.WriteLine($"panelscript: {exception.Message}");
            exitCode = 1;
        }
    },
    StackBytes
);
thread.Start();
ColumnMemory.OwnsHeap = true;
Rehearsal.BeginIfWanted(args);
thread.Join();
return shutdown.ExitCode ?? exitCode;
