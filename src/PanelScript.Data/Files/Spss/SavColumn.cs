namespace PanelScript.Data;

/// <summary>Gathers one variable of an SPSS file. A string of over 255 bytes has several fields.</summary>
internal sealed class SavColumn(List<SavField> fields, SavInput input, Func<byte[], string> decode)
{
    /// <summary>SPSS counts seconds from 14 October 1582.</summary>
    private static readonly double SecondsBefore1960 = -86_400 * StataCalendar.Days(new DateOnly(1582, 10, 14));

    private readonly List<double> _numbers = [];
    private readonly List<string> _texts = [];
    private readonly double[] _declared = [.. fields[0].MissingValues.Chunk(8).Select(cell => input.Number(cell))];

    public SavField Field => fields[0];

    /// <summary>How many values the file declares to be missing.</summary>
    public int DeclaredMissing { get; private set; }

    public string? DateFormat =>
        ((Field.Format >> 16) & 255) switch
        {
            20 or 23 or 24 or 28 or 29 or 30 or 38 or 39 => "%tcDDmonCCYY",
            22 or 41 => "%tc",
            _ => null,
        };

    public void Add(byte[] row)
    {
        if (Field.Width > 0)
        {
            _texts.Add(decode([.. fields.SelectMany(field => new ArraySegment<byte>(row, 8 * field.Cell, field.Width))]));
            return;
        }
        var value = input.Number(row.AsSpan(8 * Field.Cell, 8));
        var isDeclared = value != SavRows.SystemMissing && IsDeclaredMissing(value);
        DeclaredMissing += isDeclared ? 1 : 0;
        _numbers.Add(
            isDeclared || !(Math.Abs(value) < Missing.Value) ? Missing.Value
            : DateFormat is null ? value
            : Math.Round(1000 * (value - SecondsBefore1960))
        );
    }

    public Variable ToVariable(string name)
    {
        var variable =
            Field.Width > 0 ? Variable.Text(name, [.. _texts])
            : DateFormat is null ? Variable.Compact(name, [.. _numbers])
            : Variable.Numeric(name, StorageType.Double, [.. _numbers]);
        variable.Format = Field.Width > 0 ? variable.Format : DateFormat ?? variable.Format;
        variable.Label = decode(Field.Label);
        return variable;
    }

    private bool IsDeclaredMissing(double value) =>
        Field.MissingCount < 0
            ? (value >= _declared[0] && value <= _declared[1]) || (_declared.Length == 3 && value == _declared[2])
            : _declared.Contains(value);
}
