namespace PanelScript.Data;

/// <summary>
/// A column as it comes from the file. Most hold plain numbers and never become strings; one that turns out to hold anything
/// else is scanned again as text.
/// </summary>
internal sealed class ScannedColumn(bool asText, int rows)
{
    private readonly StringPool? pool = asText ? new() : null;
    private double[] numbers = asText ? [] : ColumnMemory.Allocate<double>(rows);
    private string[] texts = asText ? new string[rows] : [];

    public bool IsText => asText;

    public double[] Numbers => numbers;

    public string[] Texts => texts;

    /// <summary>Those of the cells in <see cref="Numbers"/>.</summary>
    public CellTraits Traits { get; set; }

    public void Resize(int count)
    {
        Array.Resize(ref numbers, asText ? 0 : count);
        Array.Resize(ref texts, asText ? count : 0);
    }

    public void Put(int row, ReadOnlySpan<byte> cell)
    {
        if (asText)
        {
            texts[row] = pool!.Decode(cell);
        }
        else
        {
            Traits |= NumberCell.Parse(cell, out numbers[row]);
        }
    }
}

/// <summary>The columns from one pass over a file, and notes on rows that were not like the rest.</summary>
internal sealed record ScannedTable(List<ScannedColumn> Columns, int RowCount, string[] Notes);
