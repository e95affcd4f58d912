namespace PanelScript.Tests;

/// <summary>A test that drives another program, and is skipped where that is not installed.</summary>
internal sealed class NeedsFactAttribute : FactAttribute
{
    public NeedsFactAttribute(string program)
    {
        Program = program;
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (!OperatingSystem.IsLinux() || !folders.Any(folder => File.Exists(Path.Combine(folder, program))))
            Skip = $"needs {program} on Linux";
    }

    public string Program { get; }
}
