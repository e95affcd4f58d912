using System.Diagnostics;

namespace PanelScript.Tests;

/// <summary>A folder in which shell scripts start the real program, as $PS. Its bin/ comes first on the path.</summary>
internal sealed class Sandbox : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("panelscript-test-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    public Sandbox With(string name, string text)
    {
        var path = Path.Combine(_folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text + "\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        return this;
    }

    /// <summary>What the script printed. In it, "await TEST" waits until the test holds.</summary>
    public string Run(string script)
    {
        const string Start = "exec 2>&1; await() { until eval \"$1\" >/dev/null 2>&1; do sleep .05; done; }\n";
        var start = new ProcessStartInfo("timeout", ["-s", "KILL", "300", "bash", "-c", Start + script])
        {
            WorkingDirectory = _folder,
            RedirectStandardOutput = true,
            Environment =
            {
                ["PS"] = Path.Combine(AppContext.BaseDirectory, "panelscript"),
                ["HERE"] = _folder,
                ["TMPDIR"] = Directory.CreateDirectory(Path.Combine(_folder, "tmp")).FullName,
                ["PATH"] = $"{_folder}/bin:{Environment.GetEnvironmentVariable("PATH")}",
                ["DOTNET_EnableDiagnostics"] = "0",
            },
        };
        using var process = Process.Start(start)!;
        return process.StandardOutput.ReadToEnd().Trim();
    }
}

internal sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "needs Linux's shell tools";
}

internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "needs Linux's shell tools";
}
