namespace PanelScript.Interpreter;

/// <summary>A folder that only this user can read, removed with the workspace, or with the process if that ends first.</summary>
internal sealed class TemporaryFiles : IWorkspaceState, IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("panelscript-");
    private int _count;

    public TemporaryFiles() => AppDomain.CurrentDomain.ProcessExit += Remove;

    /// <summary>The name has an extension already, so that save and use add none.</summary>
    public string Next(Frame frame)
    {
        var path = Path.Combine(_folder.FullName, $"St{++_count:D6}.tmp").Replace('\\', '/');
        frame.OnExit(() => Quietly(() => File.Delete(path)));
        return path;
    }

    public bool Holds(string path) => Path.GetDirectoryName(path) == _folder.FullName;

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= Remove;
        Remove(this, EventArgs.Empty);
    }

    private void Remove(object? sender, EventArgs reason) => Quietly(() => _folder.Delete(recursive: true));

    private static void Quietly(Action delete)
    {
        try
        {
            delete();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // A file that is still open or already gone must not turn a finished run into a failure.
        }
    }
}
