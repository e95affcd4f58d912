using System.Text;

namespace PanelScript.Data;

/// <summary>Reads delimited text, detecting whatever the options leave open, and says what it detected.</summary>
internal static class DelimitedReader
{
    public static LoadedData Read(string path, DelimitedOptions options) =>
        InputFile.Read(path, stream => Read(stream, path, options));

    public static LoadedData Read(Stream stream, string name, DelimitedOptions options)
    {
        var start = new byte[Math.Min(stream.Length, 512)];
        stream.ReadExactly(start);
        var marked = TextCodec.Marked(start);

        // "utf-16" does not say which byte order, so there the file's own mark decides.
        var obeysMark = options.Encoding is null || options.Encoding.GetType() == marked?.GetType();
        var encoding = (obeysMark ? marked : null) ?? options.Encoding ?? TextCodec.StrictUtf8;
        RefuseBinary(start, name, isUnicode: (marked ?? encoding) is UnicodeEncoding or UTF32Encoding);
        List<string> notes =
            marked is not null && !obeysMark ? [$"the file is marked as {marked.WebName}, but was read as encoding() says"]
            : encoding is UnicodeEncoding ? ["the text is UTF-16"]
            : [];
        try
        {
            return Read(new DelimitedText(stream, name, encoding, options), notes);
        }
        catch (DecoderFallbackException) when (encoding is UTF8Encoding && TextCodec.IsMostlyUtf8(stream))
        {
            return Read(
                new DelimitedText(stream, name, Encoding.UTF8, options),
                ["the text is UTF-8 except for some bytes, which were read as the character \uFFFD"]
            );
        }
        catch (DecoderFallbackException) when (marked is null && options.Encoding is null)
        {
            return Read(
                new DelimitedText(stream, name, TextCodec.Windows1252, options),
                ["the text is not UTF-8, and was read as Windows-1252; if letters look wrong, name the right encoding()"]
            );
        }
        catch (DecoderFallbackException fault)
        {
            throw new DataException(
                198,
                $"file {name} is not valid {encoding.WebName}: it has the bytes {Convert.ToHexString(fault.BytesUnknown ?? [])}",
                marked is null || !obeysMark
                    ? "leave encoding() out to have it detected"
                    : "it may be damaged, or joined from files in different encodings"
            );
        }
    }

    private static void RefuseBinary(ReadOnlySpan<byte> start, string name, bool isUnicode)
    {
        var command = InputFile.CommandFor(start);
        if (command is not null || (!isUnicode && start.Contains((byte)0)))
        {
            throw new DataException(
                610,
                $"file {name} is not text",
                command is null ? "if it is compressed, unpack it" : $"read it with {command}"
            );
        }
    }

    private static LoadedData Read(DelimitedText text, List<string> notes)
    {
        var (options, layout) = (text.Options, new DelimitedLayout(text, notes));
        var table = Scan(text, layout);
        var typing = new ColumnTyping(layout, options);

        var headings = new string[table.Columns.Count];
        for (var i = 0; i < headings.Length; i++)
        {
            headings[i] = i < layout.Header.Length ? layout.Header[i].Trim().ReplaceLineEndings(" ") : "";
        }
        var first = Math.Min(options.ColumnRange.First - 1, headings.Length);
        headings = headings[first..Math.Min(options.ColumnRange.Last, headings.Length)];
        var names = HeaderNames.From(headings, options.Case, i => $"v{i + 1}");
        var data = new Dataset(names.Length == 0 ? 0 : table.RowCount);
        for (var i = 0; i < names.Length; i++)
        {
            data.Add(typing.ToVariable(table.Columns[first + i], names[i], first + i + 1)).Label =
                headings[i] == names[i] ? "" : headings[i];
        }
        return new(data, [.. notes, .. table.Notes, .. typing.Notes]);
    }

    /// <summary>
    /// Scans until every column that needs its text has it. One pass is the rule; a word far down a column costs another.
    /// </summary>
    private static ScannedTable Scan(DelimitedText text, DelimitedLayout layout)
    {
        var declared = NumberStyle.From(text.Options);
        var textColumns = new HashSet<int>();
        foreach (var record in layout.Sample)
        {
            for (var i = 0; i < record.Length; i++)
            {
                if (NumberCell.Parse(record[i], out _) == CellTraits.Text)
                {
                    textColumns.Add(i);
                }
            }
        }
        while (true)
        {
            var table = (Array.Exists(Rows.All(layout.Header.Length), AsText) ? null : PlainNumbers.TryScan(text, layout))
                ?? new TableScanner(text, layout, AsText).Table;
            var pointsAreInDoubt = declared is { DecimalMark: not '.' };
            var needsText = CellTraits.Text | CellTraits.TooLong | (pointsAreInDoubt ? CellTraits.Point : CellTraits.None);
            var known = textColumns.Count;
            for (var i = 0; i < table.Columns.Count; i++)
            {
                if ((table.Columns[i].Traits & needsText) != 0)
                {
                    textColumns.Add(i);
                }
            }
            if (textColumns.Count == known)
            {
                return table;
            }
        }

        bool AsText(int column) => textColumns.Contains(column) || text.Options.IsStringColumn(column + 1);
    }
}
