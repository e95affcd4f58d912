namespace PanelScript.Commands.Data;

/// <summary>
/// The rows of the master and of the using data that share each value of the keys, in ascending order of the keys.
/// </summary>
internal sealed class KeyMatch
{
    private readonly Groups _groups;
    private readonly int _masterRows;

    /// <summary>Where the using rows start in each group. The sort is stable, so the master's come first.</summary>
    private readonly int[] _splits;

    public KeyMatch(Dataset master, Dataset other, List<string> keys)
    {
        _masterRows = master.RowCount;
        _groups = Groups.Of(
            keys.ConvertAll(key => Stacked(master[key], other[key])),
            Dataset.RequireRoomFor((double)_masterRows + other.RowCount)
        );
        _splits = new int[_groups.Count];
        for (var group = 0; group < _splits.Length; group++)
        {
            var (start, end) = (_groups.Starts[group], _groups.Starts[group + 1]);
            var split = end;
            while (split > start && _groups.Order[split - 1] >= _masterRows)
                split--;
            _splits[group] = split;
            if (split - start > 1 && RepeatedInMaster < 0)
                RepeatedInMaster = _groups.Order[start];
            if (end - split > 1 && RepeatedInUsing < 0)
                RepeatedInUsing = _groups.Order[split] - _masterRows;
        }
    }

    /// <summary>A row whose key occurs again, or <see cref="Rows.None"/>.</summary>
    public int RepeatedInMaster { get; } = Rows.None;

    /// <inheritdoc cref="RepeatedInMaster"/>
    public int RepeatedInUsing { get; } = Rows.None;

    /// <summary>
    /// merge: the rows of a key are paired off in turn, and the shorter side repeats its last. As in Stata, every master row
    /// comes
    /// first, and rows that the using data add follow at the end.
    /// </summary>
    public RowPairs InTurn()
    {
        var (order, added) = (_groups.Order, 0);
        for (var group = 0; group < _splits.Length; group++)
            added += Math.Max(UsingCount(group) - MasterCount(group), 0);
        var (master, other) = (new int[_masterRows + added], new int[_masterRows + added]);
        for (int group = 0, next = 0, nextAdded = _masterRows; group < _splits.Length; group++)
        {
            var (own, theirs) = (MasterCount(group), UsingCount(group));
            for (var i = 0; i < Math.Max(own, theirs); i++)
            {
                var row = i < own ? next++ : nextAdded++;
                master[row] = own == 0 ? Rows.None : order[_groups.Starts[group] + Math.Min(i, own - 1)];
                other[row] = theirs == 0 ? Rows.None : order[_splits[group] + Math.Min(i, theirs - 1)] - _masterRows;
            }
        }
        return new(master, other);
    }

    /// <summary>joinby: every master row of a key with every using row of it.</summary>
    public RowPairs Crossed(bool unmatchedMaster, bool unmatchedUsing)
    {
        var groups = Enumerable.Range(0, _splits.Length);
        var pairs = new List<(int, int)>(
            Dataset.RequireRoomFor(groups.Sum(group => (double)MasterCount(group) * UsingCount(group)))
        );
        foreach (var group in groups)
        {
            var rows = _groups[group];
            var own = MasterCount(group) == 0 && unmatchedUsing ? [Rows.None] : rows[..MasterCount(group)];
            var theirs = UsingCount(group) == 0 && unmatchedMaster ? [Rows.None + _masterRows] : rows[MasterCount(group)..];
            foreach (var master in own)
            {
                foreach (var other in theirs)
                    pairs.Add((master, other - _masterRows));
            }
        }
        return RowPairs.From(pairs);
    }

    private int MasterCount(int group) => _splits[group] - _groups.Starts[group];

    private int UsingCount(int group) => _groups.Starts[group + 1] - _splits[group];

    private static Variable Stacked(Variable own, Variable theirs) =>
        own.IsString != theirs.IsString
            ? throw new ScriptError(
                106,
                $"key variable {own.Name} is {own.Type} in master but {theirs.Type} in using data",
                "convert one of them with destring or tostring"
            )
            : Variable.Concatenated(own.Name, [own, theirs]);
}
