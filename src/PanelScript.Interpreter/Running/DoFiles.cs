namespace PanelScript.Interpreter;

/// <summary>Finds, decodes and runs do-files.</summary>
internal static class DoFiles
{
    /// <summary>Runs a do-file with local macros of its own.</summary>
    public static void Run(Workspace workspace, string name, string arguments, bool echo, bool stopsAtError = true)
    {
        var reader = Open(workspace, name);
        workspace.InFrame(new Frame(arguments), () => workspace.Runner.Run(reader, echo, stopsAtError));
    }

    public static StatementReader Open(Workspace workspace, string name, string extension = ".do")
    {
        var path = workspace.PathOf(name, extension);
        if (!File.Exists(path) && File.Exists(workspace.PathOf(name)))
            path = workspace.PathOf(name);
        if (!File.Exists(path))
            throw Errors.FileNotFound(Path.HasExtension(name) ? name : name + extension);
        var text = TextCodec.DecodeFile(File.ReadAllBytes(path));
        return text.Contains('\0')
            ? throw new ScriptError(
                610,
                $"file {name} is not a text file",
                name.EndsWith(".dta", StringComparison.Ordinal) ? "read data with use" : null
            )
            : StatementReader.Of(text, Path.HasExtension(name) || path == workspace.PathOf(name) ? name : name + extension);
    }
}
