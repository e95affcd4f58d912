namespace PanelScript.Data;

/// <summary>Reads .dta files of formats 104 to 121, in either byte order.</summary>
internal sealed class DtaReader
{
    private const int BlockSize = 1 << 17;
    private const int BinaryStrL = 129;

    private readonly DtaInput input;
    private readonly DtaHeader header;
    private readonly List<string> notes;

    private DtaReader(Stream stream, string name)
    {
        input = new(stream, name);
        header = new(input, name);
        notes = [.. header.Notes];
    }

    private DtaLayout Layout => header.Layout;

    /// <param name="choose">Picks the variables to load from an outline that has no rows; null loads them all.</param>
    public static LoadedData Read(
        string path,
        Func<Dataset, IEnumerable<Variable>>? choose = null,
        CancellationToken cancel = default
    ) => InputFile.Read(path, stream => Read(stream, path, choose, cancel));

    public static LoadedData Read(
        Stream stream,
        string name,
        Func<Dataset, IEnumerable<Variable>>? choose = null,
        CancellationToken cancel = default
    ) => new DtaReader(stream, name).Load(choose, cancel);

    private LoadedData Load(Func<Dataset, IEnumerable<Variable>>? choose, CancellationToken cancel)
    {
        var chosen = (choose?.Invoke(header.Outline) ?? header.Outline.Variables).ToHashSet();
        var columns = ReadRows(chosen, cancel);
        var strLs = ReadStrLs();
        var data = header.Outline.CopyWithoutVariables(header.RowCount);
        foreach (var (outline, column) in columns)
        {
            var variable = column.ToVariable(outline.Name, key =>
                strLs.GetValueOrDefault(key)
                ?? throw input.Corrupt($"a cell of {outline.Name} refers to a long string that is not there")
            );
            data.Add(variable.DescribedLike(outline));
        }
        ReadValueLabels(data);

        var keys = header.SortedBy.Select(data.Find).TakeWhile(key => key is not null).OfType<Variable>().ToList();
        data.DeclareSorted(keys.Count > 0 && RowOrder.IsAscending(keys, data.RowCount) ? keys : []);
        data.Changed = false;
        return new(data, notes);
    }

    private List<(Variable Outline, DtaColumn Column)> ReadRows(HashSet<Variable> chosen, CancellationToken cancel)
    {
        input.Section = "data";
        input.Tag(Layout.IsTagged ? "<data>" : "");
        var rowSize = header.Outline.Variables.Sum(variable => variable.Type.Width);
        if (rowSize > 0 && input.Remaining / rowSize < header.RowCount)
        {
            throw input.Corrupt($"it ends after {input.Remaining / rowSize:N0} of {header.RowCount:N0} observations");
        }
        var columns = new List<(Variable, DtaColumn)>();
        var (offset, isCrowded) = (0, chosen.Count > WideColumns.Room(header.RowCount) && Layout.HasExtendedMissing);
        foreach (var variable in header.Outline.Variables)
        {
            if (chosen.Contains(variable))
            {
                var narrow = isCrowded ? NarrowCells.For(variable.Type, header.RowCount) : null;
                columns.Add((variable, new DtaColumn(Layout, input.BigEndian, variable.Type, offset, header.RowCount, narrow)));
            }
            offset += variable.Type.Width;
        }
        var blockRows = Math.Min(Math.Max(BlockSize / Math.Max(rowSize, 1), 1), header.RowCount);
        var (buffer, scratch) = (new byte[blockRows * rowSize], new double[isCrowded ? blockRows : 0]);
        for (var row = 0; row < header.RowCount && rowSize > 0; row += blockRows)
        {
            cancel.ThrowIfCancellationRequested();
            var block = buffer.AsSpan(0, Math.Min(blockRows, header.RowCount - row) * rowSize);
            input.Fill(block);
            foreach (var (_, column) in columns)
            {
                column.Decode(block, rowSize, row, scratch);
            }
        }
        input.Tag(Layout.IsTagged ? "</data>" : "");
        return columns;
    }

    private Dictionary<(long Variable, long Row), string> ReadStrLs()
    {
        var strLs = new Dictionary<(long, long), string>();
        if (!Layout.IsTagged)
        {
            return strLs;
        }
        input.Section = "long strings";
        input.Tag("<strls>");
        var altered = 0;
        while (input.TryTag("GSO"))
        {
            var key = (input.Unsigned(4), input.Unsigned(Layout.RowCountSize));
            var binary = input.Unsigned(1) == BinaryStrL;
            var content = input.Bytes(input.Unsigned(4));
            strLs[key] = TextCodec.Decode(binary ? content : DtaInput.UpToZero(content));
            altered += binary && !System.Text.Unicode.Utf8.IsValid(content) ? 1 : 0;
        }
        input.Tag("</strls>");
        if (altered > 0)
        {
            notes.Add($"{altered:N0} binary strL values were read as Windows-1252 text, and would be saved as text");
        }
        return strLs;
    }

    private void ReadValueLabels(Dataset data)
    {
        input.Section = "value labels";
        input.Tag(Layout.IsTagged ? "<value_labels>" : "");
        while (Layout.IsTagged ? input.TryTag("<lbl>") : input.Remaining > 0)
        {
            var (name, table) = Layout.Release <= 105 ? ReadOldestValueLabel() : ReadValueLabel();
            data.SetValueLabel(name, table);
            input.Tag(Layout.IsTagged ? "</lbl>" : "");
        }
        input.Tag(Layout.IsTagged ? "</value_labels></stata_dta>" : "");
    }

    private (string, ValueLabel) ReadValueLabel()
    {
        var size = input.Unsigned(4);
        var name = input.Text(Layout.NameSize);
        input.Skip(3);
        var (count, textSize) = (input.Unsigned(4), input.Unsigned(4));
        var slack = size - 8 - (8 * count) - textSize;
        if (slack < 0)
        {
            throw input.Corrupt($"the sizes in value label {name} do not add up");
        }
        input.Require(size - 8);
        var offsets = Enumerable.Range(0, (int)count).Select(_ => input.Unsigned(4)).ToArray();
        var values = Array.ConvertAll(offsets, _ => (int)input.Unsigned(4));
        var text = input.Bytes(textSize);
        input.Skip(slack);
        var pool = new StringPool();
        return (
            name,
            new(
                values.Zip(offsets, (value, offset) =>
                    KeyValuePair.Create(
                        value < DtaLayout.FirstMissingLong ? value : Missing.FromCode(value - DtaLayout.FirstMissingLong),
                        offset <= textSize
                            ? pool.Decode(
                                DtaInput.UpToZero(text.AsSpan((int)offset, (int)Math.Min(textSize - offset, ValueLabel.MaxBytes)))
                            )
                            : throw input.Corrupt($"value label {name} points outside its text")
                    )
                )
            )
        );
    }

    private (string, ValueLabel) ReadOldestValueLabel()
    {
        var count = (int)input.Unsigned(2);
        var name = input.Text(9);
        input.Skip(1);
        var values = Enumerable.Range(0, count).Select(_ => (double)(short)input.Unsigned(2)).ToArray();
        return (name, new(values.Select(value => KeyValuePair.Create(value, input.Text(8)))));
    }
}
