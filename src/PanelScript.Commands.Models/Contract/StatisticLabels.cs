namespace PanelScript.Commands.Models;

/// <summary>How predictions are named in output and in variable labels.</summary>
internal static class StatisticLabels
{
    public static string Label(this Statistic statistic, Outcome outcome) =>
        statistic.Kind switch
        {
            StatisticKind.Mean => outcome.IsBinary ? $"Pr({outcome.Variable}=1)" : $"E({outcome.Variable})",
            StatisticKind.Category => $"Pr({outcome.Variable}={Numbers.General(outcome.Categories[statistic.Category])})",
            _ => statistic.Label(outcome.Variable),
        };

    /// <summary>For a statistic of a normal outcome between two limits.</summary>
    public static string Label(this Statistic statistic, string outcome)
    {
        var range =
            statistic.Lower is not { } lower || statistic.Upper is not { } upper
                ? $"{outcome} not censored"
                : (double.IsFinite(lower) ? $"{Numbers.General(lower)}<" : "")
                    + outcome
                    + (double.IsFinite(upper) ? $"<{Numbers.General(upper)}" : "");
        return statistic.Kind switch
        {
            StatisticKind.Between => $"Pr({range})",
            StatisticKind.Truncated => $"E({outcome}|{range})",
            _ => $"E({outcome}*|{range})",
        };
    }
}
