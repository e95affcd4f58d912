namespace PanelScript.Tests;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    private static readonly string Root = FindRoot(AppContext.BaseDirectory);

    /// <summary>With PANELSCRIPT_REWRITE=1, tests rewrite their expected files, for review with git diff.</summary>
    public static bool Rewrites => Environment.GetEnvironmentVariable("PANELSCRIPT_REWRITE") == "1";

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>The folder of the test project that is running.</summary>
    public static string ProjectFolder => PathOf($"tests/{typeof(Repository).Assembly.GetName().Name}");

    /// <summary>The files of a kind under a folder, relative to it, without what the build wrote.</summary>
    public static IEnumerable<string> Files(string folder, string pattern) =>
        Directory
            .EnumerateFiles(folder, pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path))
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj" or "TestResults"))
            .Order(StringComparer.Ordinal);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "PanelScript.sln"))
            ? folder
            : FindRoot(
                Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("the tests must run inside the checkout")
            );
}
