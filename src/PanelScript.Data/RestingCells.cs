namespace PanelScript.Data;

/// <summary>
/// A column's cells in another form than one array of doubles or strings, which is made only if a command asks for it. They
/// never change, so any number of variables may share them.
/// </summary>
internal abstract class RestingCells(int length)
{
    public int Length { get; } = length;

    /// <summary>Fills the target with the numbers from a row on.</summary>
    public abstract void CopyTo(int first, Span<double> target);
}

/// <summary>1 in a few rows and 0 in all others, at a cost that does not grow with the others.</summary>
/// <param name="marked">In ascending order.</param>
internal sealed class MarkedCells(int length, int[] marked) : RestingCells(length)
{
    public override void CopyTo(int first, Span<double> target)
    {
        target.Clear();
        var found = Array.BinarySearch(marked, first);
        for (var at = found < 0 ? ~found : found; at < marked.Length && marked[at] - first < target.Length; at++)
            target[marked[at] - first] = 1;
    }
}

/// <summary>Columns one below the other, so that adding rows does not copy those that are there.</summary>
internal sealed class StackedCells : RestingCells
{
    // A null part is all missing.
    private readonly Variable?[] parts;
    private readonly int[] ends;

    private StackedCells(Variable?[] parts, int[] ends)
        : base(ends[^1]) => (this.parts, this.ends) = (parts, ends);

    /// <summary>Takes over the variable.</summary>
    public static StackedCells Of(Variable top) => new([top], [top.Length]);

    /// <param name="below">Is taken over; null for missing values.</param>
    public StackedCells Above(Variable? below, int rows) => new([.. parts, below], [.. ends, Length + rows]);

    public override void CopyTo(int first, Span<double> target)
    {
        var found = Array.BinarySearch(ends, first);
        for (var part = found < 0 ? ~found : found + 1; !target.IsEmpty; part++)
        {
            var count = Math.Min(target.Length, ends[part] - first);
            if (parts[part] is { } cells)
                cells.CopyTo(first - ends[part] + cells.Length, target[..count]);
            else
                target[..count].Fill(Missing.Value);
            first += count;
            target = target[count..];
        }
    }

    public string[] ToStrings()
    {
        var strings = new string[Length];
        Array.Fill(strings, "");
        for (var part = 0; part < parts.Length; part++)
            parts[part]?.StringArray.CopyTo(strings, ends[part] - parts[part]!.Length);
        return strings;
    }
}
