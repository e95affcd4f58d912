namespace PanelScript.Data;

/// <summary>
/// Writes a file whole or not at all: the content goes to a draft, which is flushed and then renamed. Where a rename would part
/// the file from its owner, its other names or a pipe's reader, the finished draft is copied into it.
/// </summary>
internal static class AtomicFile
{
    private const int MostRenames = 10;

    /// <summary>Returns whether an older file was replaced.</summary>
    public static bool Write(string path, bool replace, Action<Stream> write)
    {
        var existed = Check(path, replace);
        WithDraft(path, existed, (draft, target, old) =>
        {
            var mayRename = true;
            if (existed && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(target));
                mayRename = old is null || (old.IsRegular && old.TryPassTo(draft.SafeFileHandle));
            }
            write(draft);
            draft.Flush(flushToDisk: true);
            draft.Dispose();
            if (!mayRename)
                CopyInto(target, draft.Name);
            else if (OperatingSystem.IsWindows())
                Patiently(() => File.Move(draft.Name, target, replace), Thread.Sleep);
            else
                File.Move(draft.Name, target, replace);
        });
        return existed;
    }

    /// <summary>Throws now if <see cref="Write"/> could not start, so that no work is done in vain.</summary>
    public static void RequireWritable(string path, bool replace) => WithDraft(path, Check(path, replace), (_, _, _) => { });

    /// <summary>On Windows a virus scanner holds a new file open for a moment. This waits five seconds in all.</summary>
    public static void Patiently(Action rename, Action<int> sleep)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                rename();
                return;
            }
            catch (Exception fault) when (attempt < MostRenames && IsHeld(fault))
            {
                sleep(5 << attempt);
            }
        }

        // Windows' errors 32 and 33 are violations of sharing and of a lock.
        static bool IsHeld(Exception fault) =>
            fault is UnauthorizedAccessException || (fault is IOException && (fault.HResult & 0xFFFF) is 32 or 33);
    }

    private static void WithDraft(string path, bool existed, Action<FileStream, string, FileIdentity?> use)
    {
        string? draft = null;
        void Discard(object? sender, EventArgs reason)
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
        AppDomain.CurrentDomain.ProcessExit += Discard;
        try
        {
            var old = FileIdentity.Of(path);
            var target = old is { IsRegular: false } ? path : Links.Followed(path);
            var folder = old is { IsRegular: false } ? Path.GetTempPath() : Path.GetDirectoryName(target)!;
            draft = Path.Combine(folder, $".panelscript-{Guid.NewGuid():N}.tmp");
            using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
            use(stream, target, old);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var cause = fault is UnauthorizedAccessException ? "permission denied" : fault.Message.Replace($" : '{draft}'", "");
            throw new DataException(
                fault is IOException ? 693 : 603,
                $"file {path} could not be written: {cause}",
                existed ? "the old file is unchanged" : null
            );
        }
        finally
        {
            AppDomain.CurrentDomain.ProcessExit -= Discard;
            Discard(null, EventArgs.Empty);
        }
    }

    private static void CopyInto(string target, string draft)
    {
        using var file = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (!file.CanSeek)
        {
            Copy(draft);
            return;
        }

        // Until the copy is whole, the new content stands under a name that nothing cleans up.
        var spare = Path.Combine(Path.GetDirectoryName(draft)!, $"recovered-{Guid.NewGuid():N}{Path.GetExtension(target)}");
        File.Move(draft, spare);
        try
        {
            Copy(spare);
            file.SetLength(file.Position);
            file.Flush(flushToDisk: true);
        }
        catch (IOException fault)
        {
            throw new DataException(
                693,
                $"file {target} was left half written: {fault.Message}",
                $"the new content is in {spare}"
            );
        }
        File.Delete(spare);

        void Copy(string source)
        {
            using var content = File.OpenRead(source);
            content.CopyTo(file);
        }
    }

    /// <summary>Returns whether the file exists.</summary>
    private static bool Check(string path, bool replace)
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
        file = file.LinkTarget is null || FileIdentity.Of(path) is { IsRegular: false } ? file : new(Links.Followed(path));
        if (file.Exists && !replace)
            throw new DataException(602, $"file {path} already exists", "add the replace option to overwrite it");
        return file.Exists && file.IsReadOnly
            ? throw new DataException(608, $"file {path} cannot be modified or erased", "it is read-only")
            : file.Exists;
    }
}
