namespace PanelScript.Interpreter;

/// <summary>Commands that work after any estimator.</summary>
internal static class PostestimationCommands
{
    public static CommandEntry[] All =>
    [
        new("margins", () => new MarginsCommand()),
        new("predict", () => new PredictCommand()),
    ];
}
