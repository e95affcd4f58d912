using System.Runtime.CompilerServices;

namespace PanelScript.Data;

/// <summary>
/// A column as it comes from the file. Most hold plain numbers and never become strings; one that turns out to hold anything
/// else is scanned again as text. In a wide table, a column takes one byte a row for as long as its numbers allow.
/// </summary>
internal sealed class ScannedColumn
{
    private readonly StringPool? pool;
    private double[] numbers = [];
    private string[] texts = [];
    private sbyte[]? bytes;

    /// <param name="width">How many columns the table has.</param>
    public ScannedColumn(bool asText, int rows, int width = 1)
    {
        Capacity = rows;
        if (asText)
            (pool, texts) = (new(), new string[rows]);
        else if (width > WideColumns.Room(rows))
            bytes = ColumnMemory.Allocate<sbyte>(rows);
        else
            numbers = ColumnMemory.Allocate<double>(rows);
    }

    public bool IsText => pool is not null;

    public int Capacity { get; private set; }

    /// <summary>Empty if the cells are text, or <see cref="Bytes"/>.</summary>
    public double[] Numbers => numbers;

    public NarrowCells? Bytes => bytes is null ? null : NarrowCells.OfBytes(bytes);

    public string[] Texts => texts;

    /// <summary>Those of the cells that were read as numbers.</summary>
    public CellTraits Traits { get; private set; }

    public void Resize(int count)
    {
        Capacity = count;
        if (IsText)
            Array.Resize(ref texts, count);
        else if (bytes is not null)
            Array.Resize(ref bytes, count);
        else
            Array.Resize(ref numbers, count);
    }

    public void Put(int row, ReadOnlySpan<byte> cell)
    {
        if (pool is not null)
        {
            texts[row] = pool.Decode(cell);
            return;
        }
        var traits = NumberCell.Parse(cell, out var value);
        Put(row, value, traits);
    }

    /// <summary>Rows must come in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(int row, double value, CellTraits traits)
    {
        Traits |= traits;
        if (bytes is null)
            numbers[row] = value;
        else if (value is >= -127 and < DtaLayout.FirstMissingByte && value == Math.Floor(value))
            bytes[row] = (sbyte)value;
        else if (Missing.Is(value))
            bytes[row] = (sbyte)(DtaLayout.FirstMissingByte + Missing.Code(value));
        else
            Widened(row)[row] = value;
    }

    private double[] Widened(int filled)
    {
        numbers = ColumnMemory.Allocate<double>(Capacity);
        Bytes!.CopyTo(0, numbers.AsSpan(0, filled));
        bytes = null;
        return numbers;
    }
}

/// <summary>The columns from one pass over a file, and notes on rows that were not like the rest.</summary>
internal sealed record ScannedTable(List<ScannedColumn> Columns, int RowCount, string[] Notes);
