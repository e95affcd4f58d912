namespace PanelScript.Tests;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    private static readonly string Root = FindRoot(AppContext.BaseDirectory);

    /// <summary>With PANELSCRIPT_REWRITE=1, tests rewrite their expected files, for review with git diff.</summary>
    public static bool Rewrites => Environment.GetEnvironmentVariable("PANELSCRIPT_REWRITE") == "1";

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "PanelScript.sln"))
            ? folder
            : FindRoot(
                Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("the tests must run inside the checkout")
            );
}
