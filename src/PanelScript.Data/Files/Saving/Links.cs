namespace PanelScript.Data;

/// <summary>
/// Paths as the system reads them. .NET cancels ".." against the name before it, which leads to another folder if that is a link.
/// </summary>
internal static class Links
{
    private const int MostHops = 40;

    /// <summary>The full path. Links are followed only as far as the last "..", so most paths stay as they were typed.</summary>
    public static string FullPath(string name, string folder)
    {
        var path = Path.Combine(folder, name);
        var last = (path + "/").LastIndexOf("/../", StringComparison.Ordinal);
        return last < 0 || OperatingSystem.IsWindows()
            ? Path.GetFullPath(name, folder)
            : Path.GetFullPath(Path.Join(Followed(path[..(last + 3)]), path[(last + 3)..]));
    }

    /// <summary>The path with every link followed, a last one to a file that does not exist yet too.</summary>
    public static string Followed(string path)
    {
        var hops = 0;
        return Follow(Path.IsPathRooted(path) ? "" : Environment.CurrentDirectory, path);

        string Follow(string reached, string rest)
        {
            var root = Path.GetPathRoot(rest) ?? "";
            reached = root == "" ? reached : root;
            foreach (
                var step in rest[root.Length..].Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries)
            )
            {
                var next = Path.GetFullPath(Path.Join(reached, step));
                reached =
                    step is "." or ".." || new FileInfo(next).LinkTarget is not { } target ? next
                    : ++hops > MostHops ? throw new IOException($"the links in {path} form a loop")
                    : Follow(reached, target);
            }
            return reached;
        }
    }
}
