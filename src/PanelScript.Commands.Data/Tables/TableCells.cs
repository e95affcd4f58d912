namespace PanelScript.Commands.Data;

/// <summary>The rows of the data in each cell of a table of any number of variables. A cell is one level of each.</summary>
internal sealed class TableCells(List<Variable> keys, Selection selection)
{
    /// <summary>In place of a level: all of them.</summary>
    public const int Total = int.MaxValue;

    private readonly Dictionary<string, ILookup<string, int>> _rowsByTotalled = [];

    public List<Levels> Levels { get; } = keys.ConvertAll(key => new Levels(key, selection.Rows));

    public Selection this[int[] cell]
    {
        get
        {
            Interruption.ThrowIfRequested();
            var totalled = Key(cell.Select(level => level == Total ? 1 : 0));
            if (!_rowsByTotalled.TryGetValue(totalled, out var rows))
            {
                _rowsByTotalled[totalled] = rows = Rows.All(selection.Count)
                    .ToLookup(
                        k => Key(cell.Select((level, d) => level == Total ? Total : Levels[d].Membership[k])),
                        k => selection.Rows[k]
                    );
            }
            return selection with { Rows = [.. rows[Key(cell)]] };
        }
    }

    /// <summary>The combinations that some variables take, in order, with the totals of those that have one.</summary>
    public List<int[]> Margin(int first, int count, Predicate<int> hasTotal)
    {
        var places = Rows.From(first, count);
        var seen = Rows.All(selection.Count)
            .Select(k => Array.ConvertAll(places, d => Levels[d].Membership[k]))
            .DistinctBy(Key)
            .ToList();
        foreach (var d in Array.FindAll(places, hasTotal))
            seen =
            [
                .. seen.Concat(
                    seen.Select(cell => cell.Select((level, k) => first + k == d ? Total : level).ToArray())
                ).DistinctBy(Key),
            ];
        seen.Sort((a, b) => a.AsSpan().SequenceCompareTo(b));
        return seen;
    }

    public static string Key(IEnumerable<int> cell) => string.Join(' ', cell);
}
