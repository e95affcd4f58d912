namespace PanelScript.Interpreter;

/// <summary>Settings, timers, folders, logs and text files.</summary>
internal static class SessionCommands
{
    public static CommandEntry[] All =>
    [
        new("set", () => new SetCommand()),
        new("timer", () => new TimerCommand()),
    ];
}
