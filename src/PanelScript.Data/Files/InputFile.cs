namespace PanelScript.Data;

/// <summary>Data read from a file, with what the user should be told about how they were read.</summary>
internal sealed record LoadedData(Dataset Data, IReadOnlyList<string> Notes);

/// <summary>Opens users' files, and words the ways in which that fails.</summary>
internal static class InputFile
{
    /// <summary>Gives <paramref name="read"/> a stream that can seek.</summary>
    public static T Read<T>(string path, Func<Stream, T> read)
    {
        try
        {
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                1 << 16
            );
            if (file.CanSeek)
            {
                return read(file);
            }
            using var piped = new MemoryStream();
            file.CopyTo(piped);
            piped.Position = 0;
            return read(piped);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new DataException(601, $"file {path} not found", Similar(path));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new DataException(
                603,
                $"file {path} could not be opened",
                Directory.Exists(path) ? "it is a folder" : fault.Message
            );
        }
    }

    /// <summary>The command that reads a file which starts with these bytes; null if they mark no binary format.</summary>
    public static string? CommandFor(ReadOnlySpan<byte> start) =>
        start switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => "import excel",
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 32, ..] => "import parquet",
            [>= 102 and <= 115, 1 or 2, 1, ..] => "use",
            _ => start.StartsWith("<stata_dta>"u8) ? "use" : null,
        };

    /// <summary>Do-files written on Windows often differ from a file's name in case alone.</summary>
    private static string? Similar(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        if (!Directory.Exists(folder))
        {
            return $"the folder {folder} does not exist";
        }
        var stem = Path.GetFileNameWithoutExtension(path);
        var similar = Directory
            .EnumerateFiles(folder, "*", new EnumerationOptions())
            .Select(Path.GetFileName)
            .Order()
            .FirstOrDefault(name =>
                stem.Equals(Path.GetFileNameWithoutExtension(name), StringComparison.OrdinalIgnoreCase)
                && Path.GetExtension(name) is not (".do" or ".log")
            );
        return similar is null ? null : $"there is a file named {similar}";
    }
}
