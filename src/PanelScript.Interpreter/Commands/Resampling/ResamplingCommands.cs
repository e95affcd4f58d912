namespace PanelScript.Interpreter;

/// <summary>Simulation and the bootstrap.</summary>
internal static class ResamplingCommands
{
    public static CommandEntry[] All =>
    [
        new("simulate", () => new SimulateCommand()),
    ];
}
