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
            return RunPiped(session, new(() => ProgressScreen.Waiting(screen, input.ReadLine)));

        session.Workspace.IsInteractive = true;
        var movesCursor =
            screen is ProgressScreen && Environment.GetEnvironmentVariable("TERM") != "dumb" && Console.WindowWidth > 0;
        var keyboard = movesCursor ? new Keyboard(() => Console.ReadKey(intercept: true), () => Console.KeyAvailable) : null;
        using var frontEnd = new TerminalFrontEnd(session.Workspace, screen, keyboard);
        session.Workspace.FrontEnd = frontEnd;
        screen.WriteLine($"PanelScript {Launcher.Version}. help lists the commands, Tab completes, and exit leaves.");
        if (keyboard is not null)
            RunEdited(session, screen, keyboard);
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
    private static void RunEdited(Session session, TextWriter screen, Keyboard keyboard)
    {
        var editor = new LineEditor(session.Workspace, keyboard, History.File());
        screen.Write(Keyboard.MarkPastes);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => StopMarkingPastes();
        while (!session.HasEnded)
        {
            screen.WriteLine();
            if (ProgressScreen.Waiting(screen, editor.Read) is not { } entered)
                continue;
            session.Workspace.Output.WriteToLogs($"\n. {entered.Replace("\n", "\n> ")}\n");
            session.Run(entered);
        }
        editor.Close();
    }

    private static void StopMarkingPastes()
    {
        try
        {
            Console.Out.Write(Keyboard.StopMarking);
        }
        catch (IOException)
        {
            // The terminal has gone.
        }
    }

    /// <summary>For a terminal that cannot move its cursor, such as an editor's, or whose output is redirected.</summary>
    private static void RunPlain(Session session, TextReader input, TextWriter screen)
    {
        var prompt = "";
        var reader = new StatementReader(() =>
        {
            screen.Write(prompt);
            var line = ProgressScreen.Waiting(screen, input.ReadLine);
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
}
