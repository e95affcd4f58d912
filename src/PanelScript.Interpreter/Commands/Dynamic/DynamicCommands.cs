namespace PanelScript.Interpreter;

/// <summary>Dynamic panel models, and what follows them.</summary>
internal static class DynamicCommands
{
    public static CommandEntry[] All =>
    [
        new("xtunbal", () => new XtunbalCommand()),
    ];
}
