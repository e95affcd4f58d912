using System.Diagnostics;

namespace PanelScript.Tests;

/// <summary>Drives the built program in a real terminal.</summary>
public sealed class TerminalTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("ps-").FullName;

    [TmuxFact]
    public void A_user_completes_enters_blocks_pastes_interrupts_and_finds_the_history_again()
    {
        Start("");
        Type("sysuse keane", "Enter").Expect("Keane and Wolpin");
        Type("summari").Expect("summarize").Type("Tab").Type(" enr").Expect("enroll").Type("Tab", "Enter").Expect("12,723");
        Assert.Matches("\u001b\\[[0-9;]*msysuse", Screen("-e"));

        Type("forvalues i = 41/42 {", "Enter")
            .Expect("41/42 {")
            .Type("display `i' * 2", "Enter")
            .Expect("* 2")
            .Type("}", "Enter")
            .Expect("82\n84");
        Tmux("set-buffer", "scalar a = 111\ndisplay a * 3");
        Tmux("paste-buffer", "-p");
        Expect("a * 3").Type("Enter").Expect("333");

        Type("while 1 {", "Enter").Expect("while 1 {").Type("}", "Enter").Expect("working for").Type("C-c").Expect("--Break--");
        Type("display _N + 1", "Enter").Expect("12724");
        Assert.DoesNotContain("working for", Screen());
        Type("C-d").Expect("ended with 0");

        Tmux("kill-server");
        Start("NO_COLOR=1");
        Type("Up").Expect("display _N + 1");
        Assert.DoesNotMatch("\u001b\\[[0-9;]*mdisplay", Screen("-e"));
    }

    public void Dispose()
    {
        if (TmuxFactAttribute.IsInstalled)
            Tmux("kill-server");
        Directory.Delete(_folder, recursive: true);
    }

    private string Socket { get; set; } = "";

    private void Start(string variables)
    {
        Socket = Path.Combine(_folder, Path.GetRandomFileName());
        var program = Path.Combine(AppContext.BaseDirectory, "panelscript.dll");
        var shell =
            $"trap : INT; env -u NO_COLOR PANELSCRIPT_HISTORY=history {variables} dotnet \"$0\"; echo ended with $?; sleep 60";
        Tmux("-f", "/dev/null", "new-session", "-d", "-x", "110", "-y", "50", "-c", _folder, "sh", "-c", shell, program);
        Expect("exit leaves.\n\n.");
    }

    /// <summary>Keys that arrive together are taken for a paste, so each waits a little for the one before.</summary>
    private TerminalTests Type(params string[] keys)
    {
        foreach (var key in keys)
        {
            foreach (
                var piece in key is "Enter" or "Tab" or "Up" or "C-c" or "C-d"
                    ? [key]
                    : new[] { key[..^1], key[^1..] }.Where(text => text != "")
            )
            {
                Tmux("send-keys", piece);
                Thread.Sleep(250);
            }
        }
        return this;
    }

    private TerminalTests Expect(string text)
    {
        SpinWait.SpinUntil(() => Screen().Contains(text, StringComparison.Ordinal), TimeSpan.FromSeconds(60));
        Assert.True(Screen().Contains(text, StringComparison.Ordinal), $"{text} never appeared:\n{Screen()}");
        return this;
    }

    private string Screen(params string[] options) => Tmux(["capture-pane", "-p", .. options]);

    private string Tmux(params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo("tmux", ["-S", Socket, .. arguments]) { RedirectStandardOutput = true }
        )!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return output;
    }
}

internal sealed class TmuxFactAttribute : FactAttribute
{
    public TmuxFactAttribute() => Skip = IsInstalled ? null : "tmux is not installed";

    public static bool IsInstalled =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, "tmux")));
}
