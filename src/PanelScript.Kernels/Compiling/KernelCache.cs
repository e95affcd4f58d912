using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace PanelScript.Kernels;

/// <summary>
/// Compiled kernels on disk. An entry is a checksum, then the assembly. Any trouble here costs only a compilation.
/// </summary>
/// <param name="folder">Null for no cache.</param>
internal sealed class KernelCache(string? folder)
{
    public const string FolderVariable = "PANELSCRIPT_CACHE";
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    public static KernelCache OfUser => new(UserFolder() is { } root ? Path.Combine(root, "kernels") : null);

    public byte[] GetOrAdd(string source, Func<string, byte[]> compile)
    {
        // The module's id changes with every build of the engine, whatever its version says.
        var engine = typeof(IDensity).Assembly;
        var key = SHA256.HashData(
            Encoding.UTF8.GetBytes(
                $"{engine.FullName} {engine.ManifestModule.ModuleVersionId} {Environment.Version} "
                    + $"{RuntimeInformation.ProcessArchitecture} {Machine.WidestVector}\n{source}"
            )
        );
        if (folder is null || !Succeeds(() => IsPrivate(folder)))
            return compile(source);

        var path = Path.Combine(folder, Convert.ToHexStringLower(key) + ".kernel");
        byte[] image = [];
        if (Succeeds(() => TryRead(path, key, out image)))
            return image;
        image = compile(source);
        Succeeds(() => Write(path, [.. Checksum(key, image), .. image]));
        return image;
    }

    private static string? UserFolder()
    {
        if (Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } chosen)
            return chosen;
        var root =
            OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
            : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } caches ? caches
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");
        return Path.IsPathRooted(root) ? Path.Combine(root, "panelscript") : null;
    }

    /// <summary>Entries are run as code, so a folder that others could write to is not used.</summary>
    private static bool IsPrivate(string folder) =>
        OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder).Exists
            : (Directory.CreateDirectory(folder, Private).UnixFileMode & (UnixFileMode)0b111_111) == 0;

    private static bool TryRead(string path, byte[] key, out byte[] image)
    {
        var entry = File.Exists(path) ? File.ReadAllBytes(path) : [];
        image = entry[Math.Min(entry.Length, SHA256.HashSizeInBytes)..];
        return entry.AsSpan().StartsWith(Checksum(key, image));
    }

    /// <summary>The rename is atomic, so another process sees a whole entry or none.</summary>
    private static bool Write(string path, byte[] entry)
    {
        var temporary = $"{path}.{Guid.NewGuid():N}";
        try
        {
            File.WriteAllBytes(temporary, entry);
            File.Move(temporary, path, overwrite: true);
            return true;
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private static byte[] Checksum(byte[] key, byte[] image) => SHA256.HashData([.. key, .. image]);

    private static bool Succeeds(Func<bool> attempt)
    {
        try
        {
            return attempt();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
