using System.Diagnostics;

namespace PanelScript.Tests;

/// <summary>The built program's prompt, in a real terminal that belongs to one test.</summary>
internal sealed class Tmux : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("ps-").FullName;
    private string _socket = "";

    public Tmux(int width = 110, int height = 50, bool waits = true) => Start("", width, height, waits);

    public Tmux Restart(string variables)
    {
        Run("kill-server");
        Start(variables, 110, 50, waits: true);
        return this;
    }

    /// <summary>Sends text or tmux's names of keys, all at once.</summary>
    public Tmux Send(params string[] keys)
    {
        Run(["send-keys", .. keys]);
        return this;
    }

    public Tmux Paste(string text, bool marked)
    {
        var file = Path.Combine(_folder, "pasted");
        File.WriteAllText(file, text);
        Run("load-buffer", file);
        Run(marked ? ["paste-buffer", "-p"] : ["paste-buffer"]);
        return this;
    }

    public Tmux Expect(string text) => Until(screen => screen.Contains(text, StringComparison.Ordinal), text);

    /// <summary>Waits for some output, and for the empty prompt after it.</summary>
    public Tmux ExpectPromptAfter(string text) =>
        Until(screen => screen.Contains(text, StringComparison.Ordinal) && screen.TrimEnd() is [.., '\n', '.'], text);

    public Tmux Until(Func<string, bool> holds, string what)
    {
        for (var clock = Stopwatch.StartNew(); Screen() is var screen && !holds(screen); Thread.Sleep(50))
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), $"{what} never appeared:\n{screen}");
        return this;
    }

    public string Screen(params string[] options) => Run(["capture-pane", "-p", .. options]);

    public string ReadFile(string name) => File.ReadAllText(Path.Combine(_folder, name));

    public void Dispose()
    {
        Run("kill-server");
        Directory.Delete(_folder, recursive: true);
    }

    private void Start(string variables, int width, int height, bool waits)
    {
        _socket = Path.Combine(_folder, Path.GetRandomFileName());
        var program = Path.Combine(AppContext.BaseDirectory, "panelscript.dll");
        var shell =
            $"trap : INT; env -u NO_COLOR PANELSCRIPT_HISTORY=history {variables} dotnet \"$0\"; echo ended with $?; sleep 600";
        string[] size = ["-x", $"{width}", "-y", $"{height}"];
        Run(["-f", "/dev/null", "new-session", "-d", .. size, "-c", _folder, "sh", "-c", shell, program]);
        if (waits)
            ExpectPromptAfter("PanelScript");
    }

    private string Run(params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo("tmux", ["-S", _socket, .. arguments]) { RedirectStandardOutput = true }
        )!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return output;
    }
}
