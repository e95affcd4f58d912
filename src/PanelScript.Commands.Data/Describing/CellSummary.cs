namespace PanelScript.Commands.Data;

/// <summary>A statistic that <c>tabulate, summarize()</c> shows for each cell.</summary>
internal sealed record CellSummary(string Head, string Title, Func<WeightedSample, string> Show)
{
    public static readonly Option<bool> NoFrequency = Option.Flag("NOFreq", "leave out the frequencies");

    private static readonly Option<bool> Means = Option.Flag("MEans", "with summarize(): show the means");
    private static readonly Option<bool> Standard = Option.Flag("STandard", "with summarize(): show the standard deviations");
    private static readonly Option<bool> Frequency = Option.Flag("Freq", "with summarize(): show the frequencies");
    private static readonly Option<bool> Observations = Option.Flag("Obs", "with summarize(): show the numbers of observations");
    private static readonly Option<bool> NoMeans = Option.Flag("NOMeans", "with summarize(): leave out the means");
    private static readonly Option<bool> NoStandard = Option.Flag(
        "NOStandard",
        "with summarize(): leave out standard deviations"
    );
    private static readonly Option<bool> NoObservations = Option.Flag("NOObs", "with summarize(): leave out the observations");

    public static Option[] Options => [Means, Standard, Frequency, Observations, NoMeans, NoStandard, NoObservations];

    /// <summary>Those asked for by name; failing that, the usual ones that were not declined.</summary>
    public static List<CellSummary> Chosen(Invocation call)
    {
        (Option Wanted, Option Declined, bool IsUsual, CellSummary Summary)[] all =
        [
            (Means, NoMeans, true, new("Mean", "Means", cell => cell.N == 0 ? "." : Numbers.General(cell.Mean, 10))),
            (
                Standard,
                NoStandard,
                true,
                new("Std. Dev.", "Standard Deviations", cell => Numbers.General(cell.N == 1 ? 0 : cell.StandardDeviation, 10))
            ),
            (Frequency, NoFrequency, true, new("Freq.", "Frequencies", cell => Numbers.Count(cell.SumOfWeights))),
            (
                Observations,
                NoObservations,
                call.WeightKind == WeightKinds.Analytic,
                new("Obs.", "Number of Observations", cell => Numbers.Count(cell.N))
            ),
        ];
        var named = Array.Exists(all, entry => call.Has(entry.Wanted));
        return
        [
            .. all.Where(entry =>
                    call.OneOf(entry.Wanted, entry.Declined) is { } given ? given == entry.Wanted : !named && entry.IsUsual
                )
                .Select(entry => entry.Summary),
        ];
    }
}
