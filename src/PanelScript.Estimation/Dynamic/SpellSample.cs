using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>A group of the sample, with the earliest and latest period of its units, and any value that they share.</summary>
internal sealed record SampleGroup(int[] Units, double First, double Last, bool SameSpells, double Key)
{
    /// <summary>How many groups were pooled to make it.</summary>
    public int Parts { get; init; } = 1;
}

/// <summary>
/// The units of a dynamic model, each with one spell, in their groups; and what was left out, and why.
/// </summary>
internal sealed class SpellSample
{
    private readonly int[] order;
    private readonly SampleRules rules;
    private readonly double[]? copies;

    /// <param name="grouper">The variable for <see cref="Grouping.Variable"/>.</param>
    /// <param name="copies">Frequency weights, which count towards a group's size.</param>
    public SpellSample(
        Panel panel,
        RowMarks marks,
        int initialPeriods,
        SampleRules rules,
        UnitVariable? grouper = null,
        double[]? copies = null
    )
    {
        (Panel, InitialPeriods, this.rules, this.copies) = (panel, initialPeriods, rules, copies);
        LeftOut = NewTally();
        var finder = new SpellFinder(panel, marks, initialPeriods, rules, LeftOut);
        var spells = finder.Find();
        (order, FoundGaps) = (finder.Order, finder.FoundGaps);
        RequireSome(spells);
        if (rules.Balance == Balance.Units)
            spells = LongestSubpanel(spells);
        if (rules.Balance == Balance.Periods)
            spells = CommonPeriods(spells, marks);

        var members = Members(spells, rules.Grouping, grouper);
        double Size(List<Spell> group) => copies is null ? group.Count : group.Sum(spell => copies[order[spell.Start]]);
        var small = rules.Grouping == Grouping.None || rules.Pools ? [] : members.FindAll(group => Size(group) < rules.MinUnits);
        if (small.Count == members.Count)
        {
            throw new EstimationException(
                EstimationException.TooFewObservations,
                $"no unit is left: the largest of the {members.Count} groups has "
                    + $"{members.Max(Size)} units, and minunits({rules.MinUnits}) asks for more",
                "add keep(all), or small(pool) alone, to merge small groups with their neighbours"
            );
        }
        members.RemoveAll(small.Contains);
        spells = Keep(spells, [.. small.SelectMany(group => group)], Exclusion.SmallGroup);

        Spells = RowsOf(spells);
        Modelled = initialPeriods == 0 ? Spells : Spells.Slice(initialPeriods);
        (First, Last) = (new double[spells.Count], new double[spells.Count]);
        for (var number = 0; number < spells.Count; number++)
        {
            var spell = spells[number];
            (spell.Number, First[number], Last[number]) = (number, spell.First, spell.Last);
        }
        Groups = members.ConvertAll(group => GroupOf(group, grouper));
    }

    public Panel Panel { get; }

    /// <summary>How many periods at the start of each spell only supply lags.</summary>
    public int InitialPeriods { get; }

    public UnitRows Spells { get; }

    /// <summary>The first period of each unit's spell.</summary>
    public double[] First { get; }

    /// <summary>The last period of each unit's spell.</summary>
    public double[] Last { get; }

    /// <summary>The rows after the initial periods.</summary>
    public UnitRows Modelled { get; }

    /// <summary>By first period and then last, or by the grouping variable's value.</summary>
    public IReadOnlyList<SampleGroup> Groups { get; private set; }

    /// <summary>Indexed by <see cref="Exclusion"/>.</summary>
    public LeftOut[] LeftOut { get; }

    public int Units => Spells.Units;

    /// <summary>Some unit has a gap, whatever became of it.</summary>
    public bool FoundGaps { get; }

    /// <summary>The spells themselves have unseen periods.</summary>
    public bool IsBridged => FoundGaps && rules.Gaps == GapRule.Bridge;

    /// <summary>Merges small groups, if the rules say so, until each can carry this many terms of its own.</summary>
    public void Pool(int ownTerms)
    {
        // A unit with one modelled row cannot tell its effect from its error.
        double Size(int unit) => Modelled.Count(unit) < 2 ? 0 : Copies(unit);
        double Copies(int unit) => copies?[Spells[unit][0]] ?? 1;
        (double, double) Place(int unit) =>
            rules.Grouping switch
            {
                Grouping.Entry => (First[unit], 0),
                Grouping.Length => (Spells.Count(unit), 0),
                _ => (First[unit], Last[unit]),
            };
        if (rules.Pools)
            Groups = GroupPooling.Merge(Groups, Size, Copies, Place, ownTerms, rules.MinUnits);
    }

    /// <summary>Each unit's value of a column in one period of its spell, counted from 0.</summary>
    public double[] InPeriod(double[] values, int period)
    {
        var taken = new double[Units];
        for (var unit = 0; unit < taken.Length; unit++)
            taken[unit] = values[Spells.Rows[Spells.Starts[unit] + period]];
        return taken;
    }

    private SampleGroup GroupOf(List<Spell> spells, UnitVariable? grouper)
    {
        var (units, first, last, same) = (new int[spells.Count], spells[0].First, spells[0].Last, true);
        for (var k = 0; k < units.Length; k++)
        {
            units[k] = spells[k].Number;
            same &= spells[k].First == first && spells[k].Last == last;
            (first, last) = (Math.Min(first, spells[k].First), Math.Max(last, spells[k].Last));
        }
        var key = rules.Grouping == Grouping.Length ? spells[0].Length : grouper?.Values[order[spells[0].Start]] ?? double.NaN;
        return new(units, first, last, same, key);
    }

    private static LeftOut[] NewTally() =>
        [
            new(Exclusion.MissingValues),
            new(Exclusion.Gaps),
            new(Exclusion.ShortSpell),
            new(Exclusion.Unbalanced),
            new(Exclusion.SmallGroup),
        ];

    private void RequireSome(List<Spell> spells)
    {
        if (spells.Count > 0)
            return;
        var (missing, gaps, brief) = (LeftOut[0].Units, LeftOut[1].Units, LeftOut[2].Units);
        throw missing + gaps + brief == 0
            ? new EstimationException(EstimationException.NoObservations, "no observations", "check if and in")
            : new(
                EstimationException.NoObservations,
                $"no unit is left: {missing} lack values, {gaps} have gaps, and {brief} have "
                    + $"fewer than {Math.Max(rules.MinPeriods, InitialPeriods + 1)} "
                    + $"{(rules.Gaps == GapRule.Bridge ? "" : "consecutive ")}periods",
                missing > gaps + brief ? "summarize shows which variables are missing" : "check xtset's delta(), or add keep(all)"
            );
    }

    private List<Spell> Keep(List<Spell> spells, List<Spell> leaving, Exclusion reason)
    {
        if (leaving.Count == 0)
            return spells;
        leaving.ForEach(spell => SpellFinder.Leave(LeftOut, reason, spell.Length));
        return [.. spells.Except(leaving)];
    }

    private List<Spell> LongestSubpanel(List<Spell> spells)
    {
        var kept = Members(spells, Grouping.Subpanel, null)
            .OrderByDescending(group => group[0].Length)
            .ThenByDescending(group => group.Count)
            .First();
        return Keep(spells, [.. spells.Except(kept)], Exclusion.Unbalanced);
    }

    private List<Spell> CommonPeriods(List<Spell> spells, RowMarks marks)
    {
        var (first, last) = (spells.Max(spell => spell.First), spells.Min(spell => spell.Last));
        var length = (int)Math.Max(0, Math.Round((last - first) / Panel.Delta) + 1);
        if (length < Math.Max(rules.MinPeriods, InitialPeriods + 1))
        {
            throw new EstimationException(
                EstimationException.TooFewObservations,
                length == 0
                    ? "balance(periods): there is no period in which all units are seen"
                    : $"balance(periods): all units are seen in only {length} period(s)"
            );
        }
        LeftOut[(int)Exclusion.Unbalanced].Rows += spells.Sum(spell => spell.Length - length);
        var cut = spells.ConvertAll(spell => new Spell(
            spell.Start + (int)Math.Round((first - spell.First) / Panel.Delta),
            length,
            first,
            last
        ));
        bool Opens(Spell spell) => Enumerable.Range(spell.Start, Math.Max(1, InitialPeriods)).All(at => marks.Opens[order[at]]);
        cut = Keep(cut, cut.FindAll(spell => !Opens(spell)), Exclusion.MissingValues);
        RequireSome(cut);
        return cut;
    }

    private List<List<Spell>> Members(List<Spell> spells, Grouping grouping, UnitVariable? grouper)
    {
        var values = grouping == Grouping.Variable ? grouper!.ByUnit(RowsOf(spells), Panel.Ids) : null;
        var groups = new Dictionary<GroupKey, List<Spell>>();
        var (key, members) = (new GroupKey(double.NaN, 0), new List<Spell>());
        for (var unit = 0; unit < spells.Count; unit++)
        {
            var spell = spells[unit];
            var major = values?[unit]
                ?? (
                    grouping == Grouping.None ? 0
                    : grouping == Grouping.Length ? spell.Length
                    : spell.First
                );
            var minor = grouping == Grouping.Subpanel ? spell.Last : 0;

            // Neighbours are mostly in one group.
            if (major != key.Major || minor != key.Minor)
                members = groups.GetValueOrDefault(key = new(major, minor)) ?? (groups[key] = []);
            members.Add(spell);
        }
        List<GroupKey> keys = [.. groups.Keys];
        keys.Sort((a, b) => a.Major != b.Major ? a.Major.CompareTo(b.Major) : a.Minor.CompareTo(b.Minor));
        return keys.ConvertAll(key => groups[key]);
    }

    private UnitRows RowsOf(List<Spell> spells)
    {
        var starts = new int[spells.Count + 1];
        for (var unit = 0; unit < spells.Count; unit++)
            starts[unit + 1] = starts[unit] + spells[unit].Length;
        var rows = ColumnMemory.Allocate<int>(starts[^1]);
        for (var unit = 0; unit < spells.Count; unit++)
            Array.Copy(order, spells[unit].Start, rows, starts[unit], spells[unit].Length);
        return new(rows, starts);
    }

    private sealed record GroupKey(double Major, double Minor);
}
