using System.ComponentModel;
using System.Diagnostics;

namespace PanelScript.Cli;

/// <summary>Opens pictures in the system's viewer.</summary>
internal static class PlotViewer
{
    /// <summary>Null on a machine with no display.</summary>
    public static Action<string>? Find(TextWriter screen) =>
        OperatingSystem.IsLinux() && string.IsNullOrEmpty(Variable("DISPLAY") + Variable("WAYLAND_DISPLAY"))
            ? null
            : path => Open(path, screen);

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name);

    private static void Open(string path, TextWriter screen)
    {
        try
        {
            Process.Start(new ProcessStartInfo(path) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            screen.WriteLine($"(no viewer could be started; the graph is in {path})");
        }
    }
}
