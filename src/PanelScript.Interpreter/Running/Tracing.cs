using System.Diagnostics;
using System.Globalization;

namespace PanelScript.Interpreter;

/// <summary>What set trace on and set rmsg on print.</summary>
internal static class Tracing
{
    public static bool IsOn(Workspace workspace) =>
        workspace.Settings.Traces && workspace.ProgramDepth <= workspace.Settings.TraceDepth;

    /// <summary>Shows a statement as it was written and, if macros change it, as it runs. Returns the latter.</summary>
    public static string Expand(Statement statement, Workspace workspace)
    {
        var brace = statement.Block?.Kind == BlockKind.Braces ? " {" : "";
        Show($"- {statement.Text}{brace}", workspace);
        var expanded = workspace.Runner.Expand(statement.Text);
        if (expanded != statement.Text)
            Show($"= {expanded}{brace}", workspace);
        return expanded;
    }

    /// <summary>A line across the screen, where a program begins or ends.</summary>
    public static void Mark(string edge, string program, Workspace workspace)
    {
        if (IsOn(workspace))
            Show($" {edge} {program} ---".PadLeft(Math.Max(0, Paragraph.Width - (2 * workspace.ProgramDepth)), '-'), workspace);
    }

    /// <summary>The seconds since the timestamp and the time of day, to follow "r;"; empty unless rmsg is on.</summary>
    public static string Timing(long started, Workspace workspace) =>
        workspace.Settings.ShowsTimes
            ? string.Create(
                CultureInfo.InvariantCulture,
                $" t={Stopwatch.GetElapsedTime(started).TotalSeconds:F2} {DateTime.Now:HH:mm:ss}"
            )
            : "";

    /// <summary>The line that fails is often under quietly or capture, so neither hides the trace.</summary>
    private static void Show(string line, Workspace workspace)
    {
        using var noisy = workspace.Output.At(Verbosity.Noisy);
        workspace.Output.Line((workspace.Output.Column > 0 ? "\n" : "") + new string(' ', 2 * workspace.ProgramDepth) + line);
    }
}
