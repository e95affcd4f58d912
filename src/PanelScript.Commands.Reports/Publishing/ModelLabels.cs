namespace PanelScript.Commands.Reports;

/// <summary>The heading over each model.</summary>
internal static class ModelLabels
{
    /// <param name="given">Labels that were typed, for the first models.</param>
    /// <param name="byOutcome">Name the others by their outcomes, and not by their titles or stored names.</param>
    public static List<TableCell>? Of(
        List<TabulatedModel> models,
        List<string> given,
        bool byOutcome,
        OptionValues options,
        Dataset data
    )
    {
        if (options.Get(TableOptions.ModelLabels) is { } list)
        {
            if (list.IsNone)
                return null;
            given = list.Words;
            byOutcome = list.Options.Has(TableOptions.ByOutcome) || (byOutcome && !list.Options.Has(TableOptions.ByTitle));
        }
        var numbered = options.Get(TableOptions.ModelLabels)?.Options.Has(TableOptions.ByNumber) ?? false;
        var labels = models
            .Select(
                (model, m) =>
                    m < given.Count ? TableCell.Typed(given[m])
                    : !byOutcome ? TableCell.Typed(model.Title ?? model.Name)
                    : new(options.Has(TableOptions.Label) ? TermLabels.OfOutcomes(model.Outcome, data) : model.Outcome)
            )
            .Select((label, m) => numbered ? label with { Text = $"({m + 1}) {label.Text}" } : label)
            .ToList();
        return labels.TrueForAll(label => label.Text == "") ? null : labels;
    }
}
