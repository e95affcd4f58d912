namespace PanelScript.Commands.Dynamic;

/// <summary>Says what became of every row and unit.</summary>
internal sealed class SampleAccount(FittedUnits units)
{
    public const double WorryingShare = 0.1;

    private readonly LeftOut[] _reasons = Array.FindAll(units.LeftOut, reason => reason.Rows > 0);

    private int AllRows => units.SpellRows + _reasons.Sum(reason => reason.Rows);

    /// <summary>The share of the rows with no missing value that the rules for spells and groups leave out.</summary>
    public static double LostShare(LeftOut[] leftOut, int rowsKept) =>
        leftOut.Where(reason => reason.Reason != Exclusion.MissingValues).Sum(reason => reason.Rows) is var lost
            ? lost / (double)(lost + rowsKept)
            : 0;

    public IEnumerable<string> Lines()
    {
        var initial = units.InitialRows > 0 ? $"{Numbers.Count(units.InitialRows)} give initial conditions; " : "";
        yield return $"Of {Numbers.Counted(AllRows, "row")}, "
            + $"{initial}{(_reasons.Length == 0 ? "none is left out." : "left out are")}";
        foreach (var reason in _reasons)
        {
            var whole = reason.Reason == Exclusion.SmallGroup && units.Rules.Gaps == GapRule.Split ? "spell" : "whole unit";
            yield return $"  {Numbers.Counted(reason.Rows, "row"),14} ({Numbers.Counted(reason.Units, whole)}) "
                + $"{Cause(reason.Reason)}";
        }
        if ((double)units.LeftOut[(int)Exclusion.MissingValues].Rows / AllRows is > WorryingShare and var share)
            yield return $"Warning: missing values cost {Percent(share)} of the rows; summarize shows where they are.";
        if (units.Rules.Gaps is GapRule.Split or GapRule.Bridge)
            yield return Paragraph.Wrapped(Gaps());
        if (units.Groups.Sum(group => group.Parts) is var parts && parts > units.GroupCount)
            yield return $"Small groups are pooled: {Numbers.Count(parts)} are merged into {Numbers.Count(units.GroupCount)}.";
    }

    /// <summary>Null unless more than a tenth of the usable rows were left out.</summary>
    public Caution? Dropped()
    {
        if (units.Remedy is not { } remedy)
            return null;
        var lost = _reasons.Where(reason => reason.Reason != Exclusion.MissingValues).OrderByDescending(r => r.Rows).ToList();
        var why = lost.Where(reason => reason.Rows * 4 >= lost[0].Rows).Select(reason => Why(reason.Reason)).ToList();
        return new(
            "dropped",
            $"{Percent(LostShare(units.LeftOut, units.SpellRows))} of the usable rows are left out, because "
                + $"{string.Join(why.Count > 2 ? "; " : ", and ", why)}. Those that remain may not be typical.",
            remedy.Advice(units.SpellRows)
        );
    }

    private static string Percent(double share) => $"{Numbers.Fixed(100 * share, 0)}%";

    private string Gaps() =>
        !units.FoundGaps ? "No unit has a gap."
        : units.Rules.Gaps == GapRule.Split
            ? $"Gaps are split: {Numbers.Counted(units.RealUnits, "unit")} give "
                + $"{Numbers.Counted(units.GroupOf.Length, "spell")}, "
                + "each with its own effect."
        : units.InitialPeriods == 0 ? "Gaps are bridged: a unit keeps one effect and all its rows."
        : $"Gaps are bridged: the outcomes of {Numbers.Counted(units.UnseenPeriods, "unseen period")} are summed out.";

    private string Cause(Exclusion reason) =>
        reason switch
        {
            Exclusion.MissingValues => units.Weights is null ? "for missing values" : "for missing values or zero weights",
            Exclusion.Gaps => units.Rules.Gaps == GapRule.Drop
                ? "of units with gaps"
                : "outside their unit's longest unbroken spell",
            Exclusion.ShortSpell => $"in spells shorter than minperiods({units.Rules.MinPeriods})",
            Exclusion.Unbalanced => $"by balance({(units.Rules.Balance == Balance.Units ? "units" : "periods")})",
            _ => $"in groups smaller than minunits({units.Rules.MinUnits})",
        };

    private string Why(Exclusion reason) =>
        reason switch
        {
            Exclusion.Gaps => units.Rules.Gaps == GapRule.Drop
                ? "units with gaps are dropped"
                : "a unit with gaps keeps only its longest unbroken spell",
            Exclusion.ShortSpell when Math.Max(units.Rules.MinPeriods, units.InitialPeriods + 1) is var least => units.Rules.Gaps
            == GapRule.Bridge
                ? $"many units are seen in fewer than {least} periods"
                : $"many spells last fewer than {least} periods in a row",
            Exclusion.Unbalanced => "the panel is cut to a balanced one",
            _ => $"many units share their group with fewer than {units.Rules.MinUnits} others",
        };
}
