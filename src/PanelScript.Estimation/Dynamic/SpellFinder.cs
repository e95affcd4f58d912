namespace PanelScript.Estimation;

/// <summary>The periods of one unit that enter a fit together: a range of <see cref="SpellFinder.Order"/>.</summary>
internal sealed record Spell(int Start, int Length, double First, double Last)
{
    /// <summary>Its place among the spells that are kept.</summary>
    public int Number { get; set; }
}

/// <summary>Finds the spells: some initial periods, then the periods that can be modelled.</summary>
/// <param name="leftOut">Receives the count of what is left out, by <see cref="Exclusion"/>.</param>
internal sealed class SpellFinder(Panel panel, RowMarks marks, int initialPeriods, SampleRules rules, LeftOut[] leftOut)
{
    private readonly int[] rows = panel.Units.Rows;
    private readonly List<Spell> spells = new(panel.Units.Units);

    /// <summary>Rows of the data, by unit and period.</summary>
    public int[] Order { get; private set; } = panel.Units.Rows;

    /// <summary>Some unit that has a spell also has usable rows beyond a gap.</summary>
    public bool FoundGaps { get; private set; }

    public static void Leave(LeftOut[] leftOut, Exclusion reason, int rows)
    {
        leftOut[(int)reason].Units++;
        leftOut[(int)reason].Rows += rows;
    }

    public List<Spell> Find()
    {
        if (rules.Gaps == GapRule.Bridge)
            return Bridged();
        var runs = new List<Run>();
        for (var unit = 0; unit < panel.Units.Units; unit++)
        {
            var (start, end) = (panel.Units.Starts[unit], panel.Units.Starts[unit + 1]);
            if (IsOneSpell(panel.Units[unit]))
            {
                spells.Add(new(start, end - start, panel.Time[rows[start]], panel.Time[rows[end - 1]]));
                continue;
            }
            FindRuns(start, end, runs);
            var (incomplete, apart) = CountOthers(start, end, runs);
            leftOut[(int)Exclusion.MissingValues].Rows += incomplete;
            if (runs.Count == 0)
            {
                // Rows that are in no spell were too few, unless missing values alone account for the unit.
                leftOut[(int)Exclusion.ShortSpell].Rows += apart;
                leftOut[(int)(incomplete > 0 ? Exclusion.MissingValues : Exclusion.ShortSpell)].Units +=
                    incomplete + apart > 0 ? 1 : 0;
                continue;
            }
            FoundGaps |= apart > 0 || runs.Count > 1;
            leftOut[(int)(rules.Gaps == GapRule.Split ? Exclusion.ShortSpell : Exclusion.Gaps)].Rows += apart;
            if (apart > 0 && rules.Gaps == GapRule.Drop)
                Leave(leftOut, Exclusion.Gaps, runs[0].Length);
            else if (runs[0].Length < rules.MinPeriods)
                Leave(leftOut, Exclusion.ShortSpell, runs[0].Length);
            else
                foreach (var (first, length) in runs)
                    spells.Add(new(first, length, panel.Time[rows[first]], panel.Time[rows[first + length - 1]]));
        }
        return spells;
    }

    /// <summary>The usual case, in which nothing of a unit is left out.</summary>
    private bool IsOneSpell(ReadOnlySpan<int> own)
    {
        if (own.Length < rules.MinPeriods || own.Length <= initialPeriods || !panel.IsUnbroken(own))
            return false;
        var (opens, complete) = (marks.Opens, marks.Complete);
        for (var t = 0; t < own.Length; t++)
        {
            if (!(t < initialPeriods ? opens : complete)[own[t]])
                return false;
        }
        return opens[own[0]];
    }

    /// <summary>
    /// The unbroken runs of one unit that the rules would keep: all that are long enough under split, or else the longest, which
    /// is the earliest on a tie.
    /// </summary>
    private void FindRuns(int start, int end, List<Run> runs)
    {
        runs.Clear();
        var (current, openers, best) = (-1, 0, (Run?)null);
        for (var at = start; at <= end; at++)
        {
            var follows = at > start && at < end && panel.Follows(rows[at], rows[at - 1]);
            if (current >= 0 && !(follows && marks.Complete[rows[at]]))
            {
                var run = new Run(current, at - current);
                (best, current) = (run.Length > (best?.Length ?? 0) ? run : best, -1);
                if (rules.Gaps == GapRule.Split && run.Length >= rules.MinPeriods)
                {
                    // No row may serve two spells.
                    runs.Add(run);
                    openers = 0;
                }
            }
            if (at == end)
                break;
            openers = follows ? openers : 0;
            var begins = initialPeriods == 0 ? marks.Opens[rows[at]] : openers >= initialPeriods;
            if (current < 0 && begins && marks.Complete[rows[at]])
                current = at - initialPeriods;
            openers = marks.Opens[rows[at]] ? openers + 1 : 0;
        }
        if (runs.Count == 0 && best is not null)
            runs.Add(best);
    }

    /// <summary>The chosen rows outside the runs: those that lack values, and those that only lie apart.</summary>
    private (int Incomplete, int Apart) CountOthers(int start, int end, List<Run> runs)
    {
        var (incomplete, apart) = (0, 0);
        if (runs.Count == 1 && runs[0].Length == end - start)
            return (0, 0);
        for (var at = start; at < end; at++)
        {
            var (inside, touches) = (false, runs.Count == 0 && !marks.Opens[rows[at]]);
            foreach (var (first, length) in runs)
            {
                inside |= at >= first && at < first + length;

                // Only consecutive periods lie between the row and the run, so no gap parts them.
                touches |=
                    Math.Abs(panel.Time[rows[at]] - panel.Time[rows[first]] - ((at - first) * panel.Delta)) < panel.Delta / 2;
            }
            if (inside || !marks.Chosen[rows[at]])
                continue;
            if (marks.Complete[rows[at]] || (marks.Usable[rows[at]] && !touches))
                apart++;
            else
                incomplete++;
        }
        return (incomplete, apart);
    }

    /// <summary>One spell for each unit: the first row that can open it, and every complete row after that.</summary>
    private List<Spell> Bridged()
    {
        var (seen, opensLate) = (new List<int>(rows.Length), initialPeriods > 0 && !AnySecondRowIsComplete());
        for (var unit = 0; unit < panel.Units.Units; unit++)
        {
            var (start, chosen) = (seen.Count, 0);
            foreach (var row in panel.Units[unit])
            {
                chosen += marks.Chosen[row] ? 1 : 0;
                if (seen.Count > start ? marks.Complete[row] : marks.Opens[row] && (initialPeriods > 0 || marks.Complete[row]))
                    seen.Add(row);
                else if (opensLate && seen.Count == start + 1 && marks.Opens[row])
                    seen[start] = row;
            }
            var length = seen.Count - start;
            leftOut[(int)Exclusion.MissingValues].Rows += chosen - length;
            if (length >= Math.Max(rules.MinPeriods, initialPeriods + 1))
                spells.Add(new(start, length, panel.Time[seen[start]], panel.Time[seen[^1]]));
            else if (chosen > 0)
                Leave(leftOut, length == 0 ? Exclusion.MissingValues : Exclusion.ShortSpell, length);
        }
        Order = [.. seen];
        FoundGaps = spells.Exists(spell => spell.Last - spell.First > (spell.Length - 0.5) * panel.Delta);
        return spells;
    }

    /// <summary>A regressor such as L2.x is missing in every unit's second row. That is a late start, and no gap.</summary>
    private bool AnySecondRowIsComplete()
    {
        for (var unit = 0; unit < panel.Units.Units; unit++)
        {
            var openers = 0;
            foreach (var row in panel.Units[unit])
            {
                if (openers == 1 && marks.Complete[row])
                    return true;
                openers += marks.Opens[row] ? 1 : 0;
            }
        }
        return false;
    }

    private sealed record Run(int Start, int Length);
}
