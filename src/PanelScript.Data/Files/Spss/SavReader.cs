using System.Text;

namespace PanelScript.Data;

/// <summary>Reads SPSS system files, .sav and .zsav.</summary>
internal static class SavReader
{
    /// <summary>Each field of a long string counts for this much of its width.</summary>
    private const int BytesPerSegment = 252;

    public static LoadedData Read(string path, NameCase letterCase, Encoding? encoding = null) =>
        InputFile.Read(path, stream => Read(stream, path, letterCase, encoding));

    public static LoadedData Read(Stream stream, string name, NameCase letterCase, Encoding? encoding = null)
    {
        InputFile.RequireFormat(stream, name, "import spss", "an SPSS .sav file");
        var input = new SavInput(stream, name);
        var dictionary = new SavDictionary(input);
        var decode = Decoder(encoding ?? (dictionary.EncodingName is { } named ? TextCodec.Named(named) : null));
        var columns = Columns(dictionary, input, decode);
        var (rows, row, count) = (new SavRows(input, dictionary), new byte[8 * dictionary.CellCount], 0);
        for (; count != dictionary.RowCount && rows.Read(row); count++)
        {
            Interruption.ThrowIfRequested();
            columns.ForEach(column => column.Add(row));
        }
        if (count < dictionary.RowCount)
            throw input.Damaged($"it ends after {count:N0} of its {dictionary.RowCount:N0} rows");

        var longNames = Pairs(decode(dictionary.LongNames));
        var headings = columns.ConvertAll(column =>
            decode(column.Field.Name) is var own ? longNames.GetValueOrDefault(own, own) : ""
        );
        var names = HeaderNames.From(headings.ConvertAll(heading => heading.Replace('.', '_')), letterCase, k => $"v{k + 1}");
        var (data, notes) = (new Dataset(count) { Label = decode(dictionary.Label) }, new List<string>());
        foreach (var (column, own) in columns.Zip(names))
            AddLabels(data, data.Add(column.ToVariable(own)), column.Field, decode, notes);

        void Note(Func<SavColumn, int, bool> applies, Func<string, string> note)
        {
            if (names.Where((_, k) => applies(columns[k], k)).ToList() is [_, ..] some)
                notes.Add(note(string.Join(' ', some.Take(10)) + (some.Count > 10 ? $" and {some.Count - 10} more" : "")));
        }

        Note((_, k) => !names[k].Equals(headings[k], StringComparison.OrdinalIgnoreCase), some => $"renamed to be valid: {some}");
        Note(
            (column, _) => column.DeclaredMissing > 0,
            some => $"values that the file declares missing became . in {some}; {columns.Sum(c => c.DeclaredMissing):N0} in all"
        );
        Note((column, _) => column.DateFormat is not null, some => $"dates are %tc milliseconds in {some}; dofc() gives days");
        Note(
            (column, _) => column.Field.Cell == dictionary.WeightCell,
            some => $"SPSS weighted by {some}; here you must ask for it"
        );
        return new(data, notes);
    }

    /// <summary>SPSS cuts a text at a byte, perhaps inside a character, so a bad byte cannot be an error.</summary>
    private static Func<byte[], string> Decoder(Encoding? strict)
    {
        var lenient = (Encoding?)strict?.Clone();
        lenient?.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
        return bytes => (lenient?.GetString(bytes) ?? TextCodec.Decode(bytes)).TrimEnd(' ', '\0');
    }

    private static Dictionary<string, string> Pairs(string text) =>
        text.Split('\t')
            .Select(entry => entry.Trim('\0').Split('=', 2))
            .Where(pair => pair.Length == 2)
            .DistinctBy(pair => pair[0])
            .ToDictionary(pair => pair[0], pair => pair[1]);

    private static List<SavColumn> Columns(SavDictionary dictionary, SavInput input, Func<byte[], string> decode)
    {
        var (columns, widths, fields) = (new List<SavColumn>(), Pairs(decode(dictionary.LongStrings)), dictionary.Fields);
        for (int first = 0, count; first < fields.Count; first += count)
        {
            count = int.TryParse(widths.GetValueOrDefault(decode(fields[first].Name)), out var width)
                ? ((width - 1) / BytesPerSegment) + 1
                : 1;
            if (count < 1 || count > fields.Count - first)
                throw input.Damaged("a long string lacks some of its parts");
            columns.Add(new(fields.GetRange(first, count), input, decode));
        }
        return columns;
    }

    private static void AddLabels(
        Dataset data,
        Variable variable,
        SavField field,
        Func<byte[], string> decode,
        List<string> notes
    )
    {
        var usable = field.ValueLabels.FindAll(label => !variable.IsString && StorageType.Long.Store(label.Value) == label.Value);
        if (usable.Count < field.ValueLabels.Count)
            notes.Add($"only integers can have value labels, so {variable.Name} lost {field.ValueLabels.Count - usable.Count}");
        if (usable.Count == 0)
            return;
        variable.ValueLabel = variable.Name;
        data.SetValueLabel(variable.Name, new(usable.Select(label => KeyValuePair.Create(label.Value, decode(label.Text)))));
    }
}
