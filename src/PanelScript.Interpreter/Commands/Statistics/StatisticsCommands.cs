namespace PanelScript.Interpreter;

/// <summary>Descriptions of the data, summary statistics and simple tests.</summary>
internal static class StatisticsCommands
{
    public static CommandEntry[] All =>
    [
        new("count", () => new CountCommand()),
        new("summarize", () => new SummarizeCommand()),
        new("summarise", () => new SummarizeCommand()),
    ];
}
