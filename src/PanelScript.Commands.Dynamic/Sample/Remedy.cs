namespace PanelScript.Commands.Dynamic;

/// <summary>What a user can do about rows that were left out.</summary>
/// <param name="Line">The command with keep(all); null if it has no such option.</param>
/// <param name="Rows">How many rows keep(all) would keep.</param>
/// <param name="Renumbering">The lines that number irregular waves, with the reason; null if the waves are regular.</param>
internal sealed record Remedy(string? Line, int Rows, string? Renumbering)
{
    private const string Indent = "\n    ";

    public static Remedy Of(SampleRequest request, Dataset data, bool[] usable, Func<int> rowsKeepingAll)
    {
        int rows;
        try
        {
            rows = rowsKeepingAll();
        }
        catch (EstimationException)
        {
            rows = 0;
        }
        return new(request.LineKeepingAll, rows, RenumberingOf(data, usable));
    }

    /// <summary>Null if there is nothing to suggest.</summary>
    public string? Advice(int rowsKept)
    {
        var keeping =
            Rows <= rowsKept ? null
            : Line is null ? $"xtunbal with keep(all) would keep {Numbers.Counted(Rows, "row")}."
            : $"To keep {Numbers.Counted(Rows, "row")}, type{Indent}{Line}";
        return keeping is null && Renumbering is null
            ? null
            : string.Join("\n  ", new[] { keeping, Renumbering }.OfType<string>());
    }

    private static string? RenumberingOf(Dataset data, bool[] usable)
    {
        var (panel, (unit, time, delta)) = (SampleRequest.PanelOf(data), data.Panel!);
        var waves = Observed.Levels(panel.Time, PanelScript.Data.Rows.Where(usable));
        var empty = waves.Length == 0 ? 0 : Math.Round((waves[^1] - waves[0]) / delta) + 1 - waves.Length;
        if (empty == 0)
            return null;

        // Waves that have rows but no outcome must get no number.
        var held = Observed.Levels(panel.Time, Array.FindAll(panel.Units.Rows, row => !Missing.Is(panel.Time[row])));
        var name = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(k => k == 1 ? "wave" : $"wave{k}")
            .First(name => data.Find(name) is null);
        var skipped = held.Where(period => period > waves[0] && period < waves[^1] && !waves.Contains(period)).ToList();
        var condition = skipped.Count == 0 ? "" : $" if !inlist({time}, {string.Join(", ", skipped.Select(Numbers.ForMacro))})";
        return Paragraph.Wrapped(
                $"Nobody is seen in {Numbers.Counted(empty, "period")} between the waves. To take the lag as the wave before, "
                    + "however long ago that was, first type"
            ) + $"{Indent}egen {name} = group({time}){condition}{Indent}xtset {unit} {name}";
    }
}
