namespace PanelScript.Interpreter;

/// <summary>Commands that tell what PanelScript has.</summary>
internal static class HelpCommands
{
    public static CommandEntry[] All =>
        [
            new("help", () => new HelpCommand()),
            new("search", () => new SearchCommand()),
            new("ssc install", () => new SscInstallCommand()),
        ];
}
