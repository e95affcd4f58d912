namespace PanelScript.Data;

/// <summary>Writes a file whole or not at all: the content goes to a temporary file, which is flushed and then renamed.</summary>
internal static class AtomicFile
{
    /// <summary>Returns whether an older file was replaced.</summary>
    public static bool Write(string path, bool replace, Action<Stream> write)
    {
        var existed = RequireWritable(path, replace);
        string? temporary = null;
        try
        {
            // Renaming over a link would replace the link, and leave the file that it points to as it was.
            var target = (existed ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null)
                ?? Path.GetFullPath(path);
            temporary = Path.Combine(Path.GetDirectoryName(target)!, $".panelscript-{Guid.NewGuid():N}.tmp");
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                if (File.Exists(target) && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            File.Move(temporary, target, replace);
            return existed;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var cause =
                fault is UnauthorizedAccessException ? "permission denied" : fault.Message.Replace($" : '{temporary}'", "");
            throw new DataException(
                fault is IOException ? 693 : 603,
                $"file {path} could not be written: {cause}",
                existed ? "the old file is unchanged" : null
            );
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <summary>Throws if <see cref="Write"/> would refuse the path, and returns whether the file exists.</summary>
    public static bool RequireWritable(string path, bool replace)
    {
        var file = new FileInfo(path);
        if (Directory.Exists(path) || file.Directory is not { Exists: true } || file.Directory.FullName == "/dev")
        {
            throw new DataException(
                603,
                $"file {path} could not be opened",
                file.Directory is { Exists: false }
                    ? $"the folder {file.DirectoryName} does not exist"
                    : "it is a folder or a device"
            );
        }
        if (file.Exists && !replace)
        {
            throw new DataException(602, $"file {path} already exists", "add the replace option to overwrite it");
        }
        return file.Exists && file.IsReadOnly
            ? throw new DataException(608, $"file {path} cannot be modified or erased", "it is read-only")
            : file.Exists;
    }
}
