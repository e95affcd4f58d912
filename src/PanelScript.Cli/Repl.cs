using PanelScript.Interpreter;
using PanelScript.Syntax;

namespace PanelScript.Cli;

/// <summary>
/// Reads commands one at a time. On a terminal it prompts and goes on after an error; from a pipe it stops at the first.
/// </summary>
internal static class Repl
{
    public static int Run(Session session, TextReader input, TextWriter screen)
    {
        if (input != Console.In || Console.IsInputRedirected)
            return RunPiped(session, new(() => Wait(screen, input.ReadLine)));

        session.Workspace.IsInteractive = true;
        session.Workspace.OpenPlot = PlotViewer.Find(screen);
        screen.WriteLine($"PanelScript {Launcher.Version}. help lists the commands, Tab completes, and exit leaves.");
        if (screen is ProgressScreen && Environment.GetEnvironmentVariable("TERM") != "dumb" && Console.WindowWidth > 0)
            RunEdited(session, screen);
        else
            RunPlain(session, input, screen);
        return 0;
    }

    private static int RunPiped(Session session, StatementReader reader)
    {
        while (!session.HasEnded)
        {
            if (session.RunNext(reader) is not 0 and var code)
                return code;
        }
        return 0;
    }

    /// <summary>What is entered at once, as a paste is, stops at its first error, as a do-file does.</summary>
    private static void RunEdited(Session session, TextWriter screen)
    {
        var prompt = new LineEditor(session.Workspace).Open(History.File());
        while (!session.HasEnded)
        {
            screen.WriteLine();
            var entered = Wait(screen, () => prompt.ReadLineAsync().GetAwaiter().GetResult());
            if (!entered.IsSuccess)
                continue;
            session.Workspace.Output.WriteToLogs($"\n. {entered.Text.Replace("\n", "\n> ")}\n");
            session.Run(entered.Text);
        }
        prompt.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    /// <summary>For a terminal that cannot move its cursor, such as an editor's, or whose output is redirected.</summary>
    private static void RunPlain(Session session, TextReader input, TextWriter screen)
    {
        var prompt = "";
        var reader = new StatementReader(() =>
        {
            screen.Write(prompt);
            var line = Wait(screen, input.ReadLine);
            if (!string.IsNullOrWhiteSpace(line))
                prompt = "> ";
            return line;
        });
        while (!session.HasEnded)
        {
            prompt = "\n. ";
            session.RunNext(reader);
        }
    }

    private static T Wait<T>(TextWriter screen, Func<T> read)
    {
        screen.Flush();
        return screen is ProgressScreen progress ? progress.Waiting(read) : read();
    }
}
