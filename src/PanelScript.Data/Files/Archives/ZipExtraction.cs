using System.IO.Compression;
using System.IO.Hashing;

namespace PanelScript.Data;

/// <summary>Unpacks a zip file into a folder, and nowhere else.</summary>
internal static class ZipExtraction
{
    /// <summary>Each file's name, and whether it was written. Names and checksums are all verified before anything is.</summary>
    public static List<(string Name, bool Written)> Extract(
        Stream stream,
        string archiveName,
        string folder,
        bool replace,
        Predicate<string> wanted,
        Action<string> onWrite
    )
    {
        try
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            var entries = archive
                .Entries.Where(entry => wanted(entry.FullName))
                .Select(entry => (Entry: entry, Path: PathWithin(folder, entry, archiveName)))
                .ToList();
            entries.ForEach(entry => Copy(entry.Entry, Stream.Null, archiveName));

            var files = new List<(string, bool)>();
            foreach (var (entry, path) in entries)
            {
                var isFolder = entry.FullName[^1] is '/' or '\\';
                Directory.CreateDirectory(isFolder ? path : Path.GetDirectoryName(path)!);
                if (isFolder)
                    continue;
                var writes = replace || !File.Exists(path);
                if (writes)
                {
                    onWrite(path);
                    AtomicFile.Write(path, replace, file => Copy(entry, file, archiveName));
                }
                files.Add((entry.FullName, writes));
            }
            return files;
        }
        catch (InvalidDataException fault)
        {
            throw new DataException(612, $"file {archiveName} is not a zip file, or is damaged", fault.Message);
        }
    }

    /// <summary>A link that is in the folder already could lead out of it, so links are followed before the test.</summary>
    private static string PathWithin(string folder, ZipArchiveEntry entry, string archiveName)
    {
        var name = entry.FullName.Replace('\\', '/');
        var root = Path.TrimEndingDirectorySeparator(Links.Followed(folder));
        var isPlain = name is not ("" or ['/', ..] or [_, ':', ..]) && !name.Contains('\0') && !name.Split('/').Contains("..");
        return isPlain
            && Path.GetRelativePath(root, Links.Followed(Path.Combine(root, name))) is var relative
            && !Path.IsPathRooted(relative)
            && relative.Split(Path.DirectorySeparatorChar)[0] != ".."
            ? Path.Combine(root, name)
            : throw new DataException(
                608,
                $"{archiveName} holds {entry.FullName}, which would be written outside the working directory",
                "nothing was unpacked; ofilter() leaves an entry out"
            );
    }

    private static void Copy(ZipArchiveEntry entry, Stream target, string archiveName)
    {
        if (entry.IsEncrypted)
            throw new DataException(612, $"{entry.FullName} in {archiveName} needs a password", "unpack it with another program");
        using var content = entry.Open();
        var checksum = new Crc32();
        Gzip.Copy(content, target, checksum.Append);
        if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            throw new InvalidDataException($"the checksum of {entry.FullName} is wrong");
    }
}
