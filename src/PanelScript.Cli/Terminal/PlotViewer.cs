using System.ComponentModel;
using System.Diagnostics;

namespace PanelScript.Cli;

/// <summary>Opens pictures in the system's viewer. Their files last as long as the prompt.</summary>
internal sealed class PlotViewer(TextWriter screen) : IDisposable
{
    private const int Pixels = 1200;

    private DirectoryInfo? _folder;

    public void Show(string name, Func<int, byte[]> drawPng)
    {
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Variable("DISPLAY") + Variable("WAYLAND_DISPLAY")))
        {
            screen.WriteLine("(there is no display; graph export plot.png writes the graph to a file)");
            return;
        }
        _folder ??= Directory.CreateTempSubdirectory("panelscript-");
        var path = Path.Combine(_folder.FullName, $"{name}-{_folder.GetFiles().Length + 1}.png");
        File.WriteAllBytes(path, drawPng(Pixels));
        try
        {
            Process.Start(new ProcessStartInfo(path) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            screen.WriteLine($"(no viewer could be started; the graph is in {path})");
        }
    }

    public void Dispose()
    {
        try
        {
            _folder?.Delete(recursive: true);
        }
        catch (IOException)
        {
            // A viewer still holds a picture, which then stays among the system's temporary files.
        }
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name);
}
