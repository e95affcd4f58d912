using System.Text;
using PanelScript.Cli;

// A large stack lets scripts reach the stated limits on nesting on every system.
const int StackBytes = 256 << 20;

var exitCode = 0;
var thread = new Thread(
    () =>
    {
        try
        {
            using var screen = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 14);
            using var terminal = Console.IsOutputRedirected ? null : new ProgressScreen(screen);
            var output = (TextWriter?)terminal ?? screen;
            exitCode = new Launcher(output, () => Console.In, () => Console.Error) { OwnsProcess = true }.Run(args);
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
thread.Join();
return exitCode;
