namespace PanelScript.Data;

/// <summary>Everything in a .dta file that comes before the rows.</summary>
internal sealed class DtaHeader
{
    private readonly DtaInput input;
    private readonly List<string> notes = [];

    public DtaHeader(DtaInput input, string fileName)
    {
        this.input = input;
        var variableCount = input.TryTag("<stata_dta>") ? ReadTaggedStart(fileName) : ReadPlainStart(fileName);
        ReadVariables(variableCount);
        ReadCharacteristics();
    }

    public DtaLayout Layout { get; private set; }

    public int RowCount { get; private set; }

    /// <summary>The variables and their descriptions, with no rows.</summary>
    public Dataset Outline { get; } = new();

    /// <summary>The order that the file claims, which may be untrue.</summary>
    public IReadOnlyList<string> SortedBy { get; private set; } = [];

    public IReadOnlyList<string> Notes => notes;

    private int ReadTaggedStart(string fileName)
    {
        input.Tag("<header><release>");
        Layout = new(int.TryParse(input.Text(3), out var release) ? release : throw input.Corrupt("the release is not a number"));
        if (!Layout.IsKnown || !Layout.IsTagged)
        {
            throw new DataException(
                610,
                $"file {fileName} is in .dta format {release}; formats 104 to 121 can be read",
                "in Stata, save it again with saveold"
            );
        }
        input.Tag("</release><byteorder>");
        input.BigEndian = input.TryTag("MSF");
        input.Tag(input.BigEndian ? "</byteorder><K>" : "LSF</byteorder><K>");
        var variableCount = input.Unsigned(Layout.VariableCountSize);
        input.Tag("</K><N>");
        ReadRowCount();
        input.Tag("</N><label>");
        Outline.Label = input.Text(input.Unsigned(Layout.Release == 117 ? 1 : 2));
        input.Tag("</label><timestamp>");
        Outline.Timestamp = input.Text(input.Unsigned(1));
        input.Tag("</timestamp></header><map>");
        input.Skip(14 * sizeof(long)); // real files have wrong maps, so the sections are read in sequence
        input.Tag("</map>");
        return variableCount <= Dataset.MaxVariables
            ? (int)variableCount
            : throw input.Corrupt($"it claims {variableCount:N0} variables");
    }

    private int ReadPlainStart(string fileName)
    {
        var start = input.Bytes(Math.Min(input.Remaining, 4));
        if (start is not [var release, 1 or 2, 1, _] || new DtaLayout(release) is not { IsKnown: true, IsTagged: false })
        {
            var command = start is [(byte)'P', (byte)'A', (byte)'R', (byte)'1'] ? "import parquet" : InputFile.CommandFor(start);
            throw new DataException(
                610,
                $"file {fileName} not Stata format",
                start switch
                {
                    [] => "the file is empty",
                    [(byte)'<', (byte)'s', ..] => "it was cut short or damaged in its first bytes",
                    _ when command == "use" => $"it seems to be in format {start[0]}; formats 104 to 121 can be read",
                    _ => command is null ? "if it is text, read it with import delimited" : $"read it with {command}",
                }
            );
        }
        (Layout, input.BigEndian) = (new(release), start[1] == 1);
        var variableCount = (int)input.Unsigned(2);
        ReadRowCount();
        Outline.Label = input.Text(Layout.LabelSize);
        Outline.Timestamp = release == 104 ? "" : input.Text(18);
        return variableCount;
    }

    private void ReadRowCount()
    {
        var rows = input.Unsigned(Layout.RowCountSize);
        RowCount = rows is >= 0 and <= Dataset.MaxRows
            ? (int)rows
            : throw input.Corrupt($"it claims {(ulong)rows:N0} observations");
    }

    private void ReadVariables(int count)
    {
        var types = ReadList<StorageType?>("variable_types", count, () =>
            (int)input.Unsigned(Layout.TypeCodeSize) is var code && code == DtaLayout.AliasCode && Layout.Release >= 120
                ? null
                : Layout.TypeOf(code) ?? throw input.Corrupt($"{code} is not a storage type")
        );
        var written = ReadList("varnames", count, () => input.Text(Layout.NameSize));
        var sortList = ReadList("sortlist", count + 1, () => input.Unsigned(Layout.VariableCountSize));
        var formats = ReadList("formats", count, () => input.Text(Layout.FormatSize));
        var valueLabels = ReadList("value_label_names", count, () => input.Text(Layout.NameSize));
        var labels = ReadList("variable_labels", count, () => input.Text(Layout.LabelSize));

        var names = HeaderNames.From(written, NameCase.Preserve, i => $"v{i + 1}");
        for (var i = 0; i < count; i++)
        {
            if (types[i] is not { } type)
            {
                notes.Add($"{names[i]} was left out: it is an alias of values in another frame, which Stata's frunalias copies");
                continue;
            }
            var variable = Outline.Add(Variable.AllMissing(names[i], type, 0));
            (variable.Label, variable.ValueLabel) = (labels[i], valueLabels[i]);
            variable.Format = formats[i].StartsWith('%') ? formats[i] : variable.Format;
            if (names[i] != written[i])
            {
                notes.Add($"the name \"{written[i]}\" is invalid or repeated; the variable is now {names[i]}");
            }
        }
        SortedBy =
        [
            .. sortList.TakeWhile(number => number >= 1 && number <= count).Select(number => names[number - 1]).Distinct(),
        ];
    }

    private T[] ReadList<T>(string tag, int count, Func<T> read)
    {
        input.Section = $"list of {tag.Replace('_', ' ')}";
        input.Tag(Layout.IsTagged ? $"<{tag}>" : "");
        input.Require(count);
        var items = new T[count];
        for (var i = 0; i < count; i++)
        {
            items[i] = read();
        }
        input.Tag(Layout.IsTagged ? $"</{tag}>" : "");
        return items;
    }

    private void ReadCharacteristics()
    {
        input.Section = "characteristics";
        var entries = new List<(string Owner, string Key, string Text)>();
        if (Layout.IsTagged)
        {
            input.Tag("<characteristics>");
            while (input.TryTag("<ch>"))
            {
                entries.Add(ReadCharacteristic(input.Unsigned(4)));
                input.Tag("</ch>");
            }
            input.Tag("</characteristics>");
        }
        while (
            Layout.Release is > 104 and < 117
            && (input.Unsigned(1), input.Unsigned(Layout.Release <= 108 ? 2 : 4)) is var (kind, size)
            && (kind, size) != (0, 0)
        )
        {
            if (kind == 1)
            {
                entries.Add(ReadCharacteristic(size));
            }
            else
            {
                input.Skip(size);
            }
        }
        foreach (var owned in entries.GroupBy(entry => entry.Owner, entry => KeyValuePair.Create(entry.Key, entry.Text)))
        {
            if (owned.Key == "_dta")
            {
                Outline.Characteristics = new([.. owned]);
            }
            Outline.Find(owned.Key)?.Characteristics = new([.. owned]);
        }
    }

    private (string Owner, string Key, string Text) ReadCharacteristic(long size) =>
        size >= 2 * Layout.NameSize
            ? (input.Text(Layout.NameSize), input.Text(Layout.NameSize), input.Text(size - (2 * Layout.NameSize)))
            : throw input.Corrupt("a characteristic is too short for its names");
}
