namespace PanelScript.Interpreter;

/// <summary>
/// An expression whose names are bound. Evaluate each row once and in ascending order: sum() and random draws have state.
/// </summary>
internal abstract class Node
{
    public abstract Value ValueAt(int row);
}

internal abstract class NumberNode : Node
{
    /// <summary>Rows per block: small enough that a tree's intermediate columns stay in the cache.</summary>
    protected const int BlockLength = 1024;

    /// <summary>The expression draws several random numbers per row, so only row order gives Stata's stream.</summary>
    public bool NeedsRowOrder { get; set; }

    public abstract double At(int row);

    public sealed override Value ValueAt(int row) => new(At(row));

    /// <summary>Evaluates a block of at most <see cref="BlockLength"/> rows.</summary>
    public virtual void Fill(ReadOnlySpan<int> rows, Span<double> values) => FillByRow(rows, values);

    /// <summary>One value for each of the rows.</summary>
    public double[] Evaluate(ReadOnlySpan<int> rows)
    {
        var values = ColumnMemory.Allocate<double>(rows.Length);
        Evaluate(rows, values);
        return values;
    }

    public void Evaluate(ReadOnlySpan<int> rows, Span<double> values)
    {
        for (var start = 0; start < rows.Length; start += BlockLength)
            FillBlock(rows[start..], values[start..]);
    }

    /// <summary>Those of the rows in which the value is not zero. Missing counts as true.</summary>
    public int[] Where(ReadOnlySpan<int> rows)
    {
        var (kept, values, count) = (ColumnMemory.Allocate<int>(rows.Length), new double[Math.Min(BlockLength, rows.Length)], 0);
        for (var start = 0; start < rows.Length; start += BlockLength)
        {
            var length = FillBlock(rows[start..], values);
            for (var i = 0; i < length; i++)
            {
                kept[count] = rows[start + i];
                count += values[i] != 0 ? 1 : 0;
            }
        }
        return count == kept.Length ? kept : kept[..count];
    }

    private int FillBlock(ReadOnlySpan<int> rows, Span<double> values)
    {
        var length = Math.Min(BlockLength, rows.Length);
        if (length == BlockLength)
            Interruption.ThrowIfRequested();
        if (NeedsRowOrder)
            FillByRow(rows[..length], values);
        else
            Fill(rows[..length], values[..length]);
        return length;
    }

    private void FillByRow(ReadOnlySpan<int> rows, Span<double> values)
    {
        for (var i = 0; i < rows.Length; i++)
            values[i] = At(rows[i]);
    }
}

internal abstract class StringNode : Node
{
    public abstract string At(int row);

    public sealed override Value ValueAt(int row) => new(At(row));

    public string[] Evaluate(ReadOnlySpan<int> rows)
    {
        var values = new string[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            if (i % 1024 == 1023)
                Interruption.ThrowIfRequested();
            values[i] = At(rows[i]);
        }
        return values;
    }
}
