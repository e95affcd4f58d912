namespace PanelScript.Commands.Dynamic;

/// <summary>One group of a fitted sample, as it is shown. The key is its value of a grouping variable.</summary>
internal sealed record GroupSummary(string Label, double First, double Last, double Units, double Observations, double Key)
{
    /// <inheritdoc cref="SampleGroup.Parts"/>
    public int Parts { get; init; } = 1;
}

/// <summary>
/// The units of a fit by identifier and period, so that their rows are found again after the data are sorted or added to.
/// </summary>
internal sealed class FittedUnits : IGroupedUnits
{
    private readonly double[] _ids,
        _first,
        _last;
    private readonly double _lead;

    // Only where spells have unseen periods.
    private readonly PanelRows? _seen;

    public FittedUnits(DrawnSample sample, UnitRows counted, int ownTerms, Dataset data)
    {
        var (spells, panel) = (sample.Spells, sample.Spells.Panel);
        (UnitVariable, TimeVariable, Delta) = (data.Panel!.Unit!, data.Panel.Time!, panel.Delta);
        (_ids, _first, _last) = (spells.InPeriod(panel.Ids, 0), spells.First, spells.Last);
        (_lead, GroupOf, Weights) = (spells.InitialPeriods * panel.Delta, new int[spells.Units], sample.Weights);
        (LeftOut, Rules, SpellRows) = (spells.LeftOut, sample.Request.Rules, spells.Spells.Rows.Length);
        InitialRows = SpellRows - counted.Rows.Length;
        (Offered, Remedy, OwnTerms) = (sample.Offered, sample.Remedy, ownTerms);
        (InitialPeriods, FoundGaps) = (spells.InitialPeriods, spells.FoundGaps);
        _seen = spells.IsBridged ? PanelRows.Of(panel, spells.Spells) : null;
        var format = DisplayFormat.Of(data[TimeVariable]);
        var groups = new List<GroupSummary>();
        foreach (var group in spells.Groups)
        {
            double units = 0,
                observations = 0;
            foreach (var unit in group.Units)
            {
                GroupOf[unit] = groups.Count;
                (units, observations) = (units + sample.Copies(unit), observations + (sample.Copies(unit) * counted.Count(unit)));
            }
            var periods = $"{format.Text(group.First)}-{format.Text(group.Last)}{(group.SameSpells ? "" : "*")}";
            var label =
                group.Parts > 1 ? $"{group.Parts} pooled: {periods}"
                : sample.Request.GroupVariable is { } name ? $"{Cells.Show(data, data[name], group.Key)}: {periods}"
                : Rules.Grouping == Grouping.Length ? $"seen {Numbers.General(group.Key)}: {periods}"
                : periods;
            groups.Add(new(label, group.First, group.Last, units, observations, group.Key) { Parts = group.Parts });
        }
        Groups = groups;
    }

    public string UnitVariable { get; }

    public string TimeVariable { get; }

    public double Delta { get; }

    public IReadOnlyList<GroupSummary> Groups { get; }

    /// <summary>For each unit, counted from 0.</summary>
    public int[] GroupOf { get; }

    public double[]? Weights { get; }

    public LeftOut[] LeftOut { get; }

    public SampleRules Rules { get; }

    /// <summary>The rows of all spells, and those of them that only supply initial conditions.</summary>
    public int SpellRows { get; }

    /// <inheritdoc cref="SpellRows"/>
    public int InitialRows { get; }

    public int InitialPeriods { get; }

    /// <summary>How many coefficients each group has of its own.</summary>
    public int OwnTerms { get; }

    /// <inheritdoc cref="DrawnSample.Offered"/>
    public PanelRows Offered { get; }

    /// <inheritdoc cref="DrawnSample.Remedy"/>
    public Remedy? Remedy { get; }

    /// <inheritdoc cref="SpellSample.FoundGaps"/>
    public bool FoundGaps { get; }

    public bool IsBridged => _seen is not null;

    /// <summary>Fewer than the spells, where gaps are split.</summary>
    public int RealUnits => _ids.Distinct().Count();

    public double UnseenPeriods => Math.Round(_first.Zip(_last, (first, last) => ((last - first) / Delta) + 1).Sum()) - SpellRows;

    public double Observations => Groups.Sum(group => group.Observations);

    public double Units => Groups.Sum(group => group.Units);

    /// <summary>The first and last period of a unit's spell.</summary>
    public (double First, double Last) SpellOf(int unit) => (_first[unit], _last[unit]);

    /// <summary>The unbroken parts of a unit's spell.</summary>
    public IEnumerable<(double First, double Last)> SeenIn(int unit) =>
        _seen?.RunsOf(_ids[unit], _first[unit], _last[unit]) ?? [SpellOf(unit)];

    /// <summary>
    /// For each row of the data, its unit; -1 if that was not in the fit. Where gaps are split, it is the last spell to have
    /// begun, or else the first.
    /// </summary>
    public int[] UnitOfRow(ModelData data)
    {
        var ids = data.Values(UnitVariable);
        var units = new int[ids.Length];
        for (var row = 0; row < ids.Length; row++)
        {
            units[row] = row > 0 && ids[row] == ids[row - 1] ? units[row - 1] : Math.Max(-1, Array.BinarySearch(_ids, ids[row]));
        }
        if (Rules.Gaps != GapRule.Split)
            return units;
        var time = data.Values(TimeVariable);
        for (var row = 0; row < ids.Length; row++)
        {
            while (units[row] > 0 && _ids[units[row] - 1] == ids[row] && _first[units[row]] > time[row])
                units[row]--;
            while (
                units[row] is >= 0 and var unit
                && unit + 1 < _ids.Length
                && _ids[unit + 1] == ids[row]
                && _first[unit + 1] <= time[row]
            )
                units[row]++;
        }
        return units;
    }

    public int GroupCount => Groups.Count;

    public bool GroupsRecur => Rules.Grouping == Grouping.None || !(Rules.Pools || (Rules.Gaps == GapRule.Split && FoundGaps));

    public double[] OfferedRuns => Offered.Runs;

    public int[] GroupOfRow(ModelData data) => GroupOfRow(UnitOfRow(data));

    public int[] GroupOfRow(int[] unitOfRow) => Rows.Take(GroupOf, unitOfRow, absent: -1);

    /// <summary>Those of some rows that lie in their unit's spell: all of it, or what follows the initial periods.</summary>
    public int[] InSpells(int[] rows, ModelData data, bool withInitial)
    {
        var (units, time, lead) = (UnitOfRow(data), data.Values(TimeVariable), withInitial ? 0 : _lead);
        return Array.FindAll(rows, row =>
            units[row] is >= 0 and var unit
            && time[row] >= _first[unit] + lead
            && time[row] <= _last[unit]
            && _seen?.Has(_ids[unit], time[row]) != false
        );
    }

    /// <summary>The rows of each spell that are in the data, in order of time.</summary>
    public UnitRows Spells(ModelData data)
    {
        var time = data.Values(TimeVariable);
        var seen = InSpells(Rows.All(time.Length), data, withInitial: true).OrderBy(row => time[row]);
        return UnitRows.By(Array.ConvertAll(UnitOfRow(data), unit => (double)unit), [.. seen]);
    }

    /// <summary>The fit's spells in the data as they now stand, to fit them again.</summary>
    public Selection Again(ModelData data, ModelWeight? weight, Workspace workspace)
    {
        var rows = InSpells(Rows.All(data.Data.RowCount), data, withInitial: true);
        return rows.Length == SpellRows && data.Data.Panel == new PanelSettings(UnitVariable, TimeVariable, Delta)
            ? new(rows, weight?.Values(workspace), weight?.Kind ?? WeightKinds.None)
            : throw new ScriptError(459, "the data have changed since the model was fitted", "fit it again");
    }

    /// <summary>All the rows that the fit could have used, to draw another sample from them.</summary>
    public Selection OfferedAgain(ModelData data, ModelWeight? weight, Workspace workspace)
    {
        var spells = Again(data, weight, workspace);
        return new(Offered.In(data.Data), spells.Weights, spells.WeightKind);
    }

    /// <summary>The group's number, from 1, in every row of a spell.</summary>
    public Variable GroupNumbers(string name, ModelData data)
    {
        var (numbers, units) = (new double[data.Data.RowCount], UnitOfRow(data));
        Array.Fill(numbers, Missing.Value);
        foreach (var row in InSpells(Rows.All(numbers.Length), data, withInitial: true))
            numbers[row] = GroupOf[units[row]] + 1;
        var variable = Variable.Compact(name, numbers);
        variable.Label = "Group in the dynamic model";
        return variable;
    }
}
