namespace PanelScript.Estimation;

/// <summary>A run of consecutive periods: a range of the panel's ordered rows.</summary>
internal sealed record Spell(int Unit, int Start, int Length, double First, double Last);

/// <summary>Finds each unit's longest spell: its initial periods, then the periods that can be modelled.</summary>
internal sealed class SpellFinder(Panel panel, RowMarks marks, int initialPeriods)
{
    private readonly int[] order = panel.Units.Rows;

    /// <summary>Counts what it leaves out in <paramref name="leftOut"/>, which is indexed by <see cref="Exclusion"/>.</summary>
    public List<Spell> Find(SampleRules rules, LeftOut[] leftOut)
    {
        var spells = new List<Spell>(panel.Units.Units);
        for (var unit = 0; unit < panel.Units.Units; unit++)
        {
            var (start, end) = (panel.Units.Starts[unit], panel.Units.Starts[unit + 1]);
            var (first, length) = Longest(start, end);
            var (incomplete, apart) = (0, 0);
            for (var at = start; at < end && length < end - start; at++)
            {
                if (!marks.Chosen[order[at]] || (at >= first && at < first + length))
                    continue;
                if (marks.Complete[order[at]] || (marks.Usable[order[at]] && !Touches(at, first, length)))
                    apart++;
                else
                    incomplete++;
            }

            leftOut[(int)Exclusion.MissingValues].Rows += incomplete;
            if (length == 0)
            {
                // Rows that are in no spell were too few, unless missing values alone account for the unit.
                leftOut[(int)Exclusion.ShortSpell].Rows += apart;
                leftOut[(int)(incomplete > 0 ? Exclusion.MissingValues : Exclusion.ShortSpell)].Units +=
                    incomplete + apart > 0 ? 1 : 0;
                continue;
            }
            leftOut[(int)Exclusion.Gaps].Rows += apart;
            if (apart > 0 && rules.DropsGaps)
                Leave(leftOut, Exclusion.Gaps, length);
            else if (length < rules.MinPeriods)
                Leave(leftOut, Exclusion.ShortSpell, length);
            else
                spells.Add(new(unit, first, length, panel.Time[order[first]], panel.Time[order[first + length - 1]]));
        }
        return spells;
    }

    public static void Leave(LeftOut[] leftOut, Exclusion reason, int rows)
    {
        leftOut[(int)reason].Units++;
        leftOut[(int)reason].Rows += rows;
    }

    /// <summary>The earliest on a tie; of length 0 if no row can be modelled.</summary>
    private (int Start, int Length) Longest(int start, int end)
    {
        int best = start,
            bestLength = 0,
            current = -1,
            openers = 0;
        for (var at = start; at < end; at++)
        {
            var row = order[at];
            if (at == start || !panel.Follows(row, order[at - 1]))
                (current, openers) = (-1, 0);
            var begins = initialPeriods == 0 ? marks.Opens[row] : openers >= initialPeriods;
            current =
                !marks.Complete[row] ? -1
                : current >= 0 ? current
                : begins ? at - initialPeriods
                : -1;
            if (current >= 0 && at - current + 1 > bestLength)
                (best, bestLength) = (current, at - current + 1);
            openers = marks.Opens[row] ? openers + 1 : 0;
        }
        return (best, bestLength);
    }

    /// <summary>Whether only consecutive periods lie between a row and the spell, so that no gap parts them.</summary>
    private bool Touches(int at, int first, int length) =>
        length == 0
            ? !marks.Opens[order[at]]
            : Math.Abs(panel.Time[order[at]] - panel.Time[order[first]] - ((at - first) * panel.Delta)) < panel.Delta / 2;
}
