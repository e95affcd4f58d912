using System.Text;

namespace PanelScript.Data;

/// <summary>A variable record. A row is a run of 8-byte cells, and a string takes as many as its width needs.</summary>
/// <param name="Width">0 for a number.</param>
/// <param name="MissingCount">Negative if the first two of the missing values are the ends of a range.</param>
internal sealed record SavField(
    byte[] Name,
    int Width,
    int Cell,
    int Format,
    byte[] Label,
    int MissingCount,
    byte[] MissingValues
)
{
    public List<(double Value, byte[] Text)> ValueLabels { get; set; } = [];
}

/// <summary>Everything in an SPSS system file before its rows. Texts stay bytes, since their encoding is named last.</summary>
internal sealed class SavDictionary
{
    private readonly SavInput _input;
    private readonly Dictionary<int, byte[]> _extensions = [];

    public SavDictionary(SavInput input)
    {
        _input = input;
        input.Bytes(64);
        input.IsBigEndian = input.Int() is not (2 or 3);
        input.Int(); // the cells in a row, which some writers get wrong
        (Compression, WeightCell, RowCount, Bias) = (input.Int(), input.Int() - 1, input.Int(), input.Number(input.Bytes(8)));
        Label = input.Bytes(84)[17..81];
        for (int type; (type = input.Int()) != 999;)
            ReadRecord(type);
        input.Int();
        if (CellCount == 0 || Compression is < 0 or > 2)
            throw input.Damaged("its header describes no data");
        if (Fields.Exists(field => (8 * field.Cell) + field.Width > 8 * CellCount))
            throw input.Damaged("a string is wider than its row");
    }

    /// <summary>0 for none, 1 for byte codes, and 2 for byte codes within zlib.</summary>
    public int Compression { get; }

    public int WeightCell { get; }

    /// <summary>-1 if the writer did not know.</summary>
    public int RowCount { get; }

    public double Bias { get; }

    public byte[] Label { get; }

    public List<SavField> Fields { get; } = [];

    public int CellCount { get; private set; }

    public string? EncodingName => _extensions.TryGetValue(20, out var name) ? Encoding.ASCII.GetString(name) : CodePage;

    /// <summary>Entries SHORT=Long.</summary>
    public byte[] LongNames => _extensions.GetValueOrDefault(13, []);

    /// <summary>Entries SHORT=width, for strings that are stored in several fields.</summary>
    public byte[] LongStrings => _extensions.GetValueOrDefault(14, []);

    private string? CodePage =>
        _extensions.GetValueOrDefault(3) is { Length: 32 } facts
        && _input.Over(new MemoryStream(facts[28..])).Int() is >= 1250 and <= 1258 and var page
            ? $"windows-{page}"
            : null;

    private void ReadRecord(int type)
    {
        switch (type)
        {
            case 2:
                ReadField();
                break;
            case 3:
                ReadValueLabels();
                break;
            case 6:
                _input.Bytes(80L * _input.Int()); // documents
                break;
            case 7:
                _extensions[_input.Int()] = _input.Bytes((long)_input.Int() * _input.Int());
                break;
            default:
                throw _input.Damaged($"there is a record of unknown type before byte {_input.Stream.Position}");
        }
    }

    private void ReadField()
    {
        var (width, hasLabel, missingCount, format) = (_input.Int(), _input.Int(), _input.Int(), _input.Int());
        if (width is < -1 or > 255 || missingCount is < -3 or -1 or > 3)
            throw _input.Damaged($"the variable before byte {_input.Stream.Position} is not valid");
        var name = _input.Bytes(12)[4..];
        var label = hasLabel == 0 ? [] : _input.Bytes(_input.Int());
        _input.Bytes(-label.Length & 3);
        var missing = _input.Bytes(8 * Math.Abs(missingCount));
        if (width >= 0)
            Fields.Add(new(name, width, CellCount, format, label, missingCount, missing));
        CellCount++;
    }

    private void ReadValueLabels()
    {
        var labels = new List<(double, byte[])>();
        for (var count = _input.Int(); count > 0; count--)
        {
            var (value, text) = (_input.Number(_input.Bytes(8)), _input.Bytes(_input.Bytes(1)[0]));
            _input.Bytes(-(text.Length + 1) & 7);
            labels.Add((value, text));
        }
        if (_input.Int() != 4)
            throw _input.Damaged("value labels name no variables");
        for (var count = _input.Int(); count > 0; count--)
        {
            var cell = _input.Int() - 1;
            (Fields.Find(field => field.Cell == cell) ?? throw _input.Damaged("value labels name no variable")).ValueLabels =
                labels;
        }
    }
}
