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
        var interactive = input == Console.In && !Console.IsInputRedirected;
        session.Workspace.IsInteractive = interactive;
        var prompt = "";
        var reader = new StatementReader(() =>
        {
            if (interactive) screen.Write(prompt);
            screen.Flush();
            var line = input.ReadLine();
            if (!string.IsNullOrWhiteSpace(line)) prompt = "> ";
            return line;
        });

        if (interactive) screen.WriteLine("PanelScript. Type exit to leave.");
        while (!session.HasEnded)
        {
            prompt = "\n. ";
            if (session.RunNext(reader) is not 0 and var code && !interactive) return code;
        }
        return 0;
    }
}
