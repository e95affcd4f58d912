namespace PanelScript.Data;

/// <summary>Data read from a file, with what the user should be told about how they were read.</summary>
internal sealed record LoadedData(Dataset Data, IReadOnlyList<string> Notes);

/// <summary>Opens users' files, and words the ways in which that fails.</summary>
internal static class InputFile
{
    /// <summary>Gives <paramref name="read"/> a stream that can seek, unpacked if the file is packed by gzip.</summary>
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
                return Unpacked(file);
            }
            using var piped = new MemoryStream();
            file.CopyTo(piped);
            piped.Position = 0;
            return Unpacked(piped);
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

        T Unpacked(Stream stream)
        {
            using var content = Gzip.Marks(stream) ? Gzip.Unpack(stream, path) : null;
            return read(content ?? stream);
        }
    }

    public static byte[] AllBytes(Stream stream, string name)
    {
        if (stream.Length > Array.MaxLength)
        {
            throw new DataException(901, $"file {name} is over 2 GB, which is too large in this format", "split it");
        }
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Throws unless the file is one that the command reads. Leaves the stream at its start.</summary>
    public static void RequireFormat(Stream stream, string name, string command, string format)
    {
        var start = new byte[80];
        var fitting = CommandFor(start.AsSpan(0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)));
        stream.Position = 0;
        if (fitting != command)
        {
            throw new DataException(610, $"file {name} is not {format}", fitting is null ? null : $"read it with {fitting}");
        }
    }

    /// <summary>The command that reads a file which starts with these bytes; null if they mark no binary format.</summary>
    public static string? CommandFor(ReadOnlySpan<byte> start) =>
        start switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => "import excel",
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 32, ..] => "import parquet",
            [>= 102 and <= 115, 1 or 2, 1, ..] => "use",
            [(byte)'$', (byte)'F', (byte)'L', (byte)'2' or (byte)'3', ..] => "import spss",
            _ when start.StartsWith("HEADER RECORD*******LIBRARY HEADER"u8) => "import sasxport5",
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
