namespace PanelScript.Interpreter;

/// <summary>Macros, control flow, prefixes and programs.</summary>
internal static class LanguageCommands
{
    public static CommandEntry[] All =>
    [
        new("display", () => new DisplayCommand()),
        new("quietly", () => new QuietlyCommand()),
        new("noisily", () => new NoisilyCommand()),
        new("capture", () => new CaptureCommand()),
        new("by", () => new ByCommand("by")),
        new("bysort", () => new ByCommand("BYSort", sorts: true)),
        new("qby", () => new ByCommand("qby", quiet: true)),
        new("qbys", () => new ByCommand("qbys", sorts: true, quiet: true)),
    ];
}
