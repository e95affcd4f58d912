namespace PanelScript.Interpreter;

/// <summary>The logs and text files that a workspace has open, by name.</summary>
internal sealed class OpenFiles : IWorkspaceState, IDisposable
{
    public static Option<bool> Replace { get; } = Option.Flag("replace", "overwrite the file");

    public static Option<bool> Append { get; } = Option.Flag("APPend", "add to the file");

    public Dictionary<string, (string Path, TextWriter Writer)> Logs { get; } = [];

    /// <summary>Each is a <see cref="TextReader"/> or a <see cref="TextWriter"/>.</summary>
    public Dictionary<string, IDisposable> Handles { get; } = [];

    /// <summary>Every write goes straight to the file, so that a run that is killed leaves all that it had written.</summary>
    public static StreamWriter Create(string path, string shownAs, OptionValues options)
    {
        if (options.OneOf(Replace, Append) is null && File.Exists(path))
            throw Errors.FileExists(shownAs);
        return Directory.Exists(Path.GetDirectoryName(path))
            ? new StreamWriter(path, options.Has(Append)) { AutoFlush = true }
            : throw new ScriptError(603, $"file {shownAs} could not be opened", "its folder does not exist");
    }

    public void Clear()
    {
        foreach (var handle in Handles.Values)
            handle.Dispose();
        Handles.Clear();
    }

    public void Dispose()
    {
        Clear();
        foreach (var log in Logs.Values)
            log.Writer.Dispose();
    }
}
