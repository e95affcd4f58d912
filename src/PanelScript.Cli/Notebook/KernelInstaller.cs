using System.Text;
using System.Text.Json.Nodes;
using PanelScript.Data;

namespace PanelScript.Cli;

/// <summary>Tells Jupyter, and the programs that use its kernels, how to start this one.</summary>
internal static class KernelInstaller
{
    /// <summary>Returns the file that it wrote.</summary>
    public static string Install()
    {
        var program = Environment.ProcessPath!;
        string[] start = Path.GetFileNameWithoutExtension(program) == "dotnet"
            ? [program, Path.Combine(AppContext.BaseDirectory, "panelscript.dll")]
            : [program];
        string[] command = [.. start, NotebookKernel.Argument, "{connection_file}"];
        var kernel = new JsonObject
        {
            ["argv"] = new JsonArray([.. command.Select(word => (JsonNode)word)]),
            ["display_name"] = "PanelScript",
            ["language"] = "stata",
            ["interrupt_mode"] = "message",
        };

        // A Jupyter that is started from the desktop has not read the shell's settings.
        if (Variable("DOTNET_ROOT") is { } root)
            kernel["env"] = new JsonObject { ["DOTNET_ROOT"] = root };

        var folder = Directory.CreateDirectory(Path.Combine(DataFolder(), "kernels", "panelscript"));
        var path = Path.Combine(folder.FullName, "kernel.json");
        AtomicFile.Write(path, true, stream => stream.Write(Encoding.UTF8.GetBytes($"{kernel}\n")));
        return path;
    }

    private static string DataFolder()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        return Variable("JUPYTER_DATA_DIR")
            ?? (
                OperatingSystem.IsWindows() ? Path.Combine(Variable("APPDATA") ?? home, "jupyter")
                : OperatingSystem.IsMacOS() ? Path.Combine(home, "Library", "Jupyter")
                : Path.Combine(Variable("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share"), "jupyter")
            );
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
