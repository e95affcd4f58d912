namespace PanelScript.Cli;

/// <summary>Where the prompt keeps what was typed, from one run to the next.</summary>
internal static class History
{
    /// <summary>Null if the file cannot be written; history then lasts for this run only.</summary>
    public static string? File()
    {
        try
        {
            var data = Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            );
            var path = Environment.GetEnvironmentVariable("PANELSCRIPT_HISTORY") ?? Path.Combine(data, "panelscript", "history");
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            var options = new FileStreamOptions
            {
                Mode = FileMode.Append,
                Access = FileAccess.Write,
                Share = FileShare.ReadWrite,
            };
            if (!OperatingSystem.IsWindows())
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            new FileStream(path, options).Dispose();
            return path;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
