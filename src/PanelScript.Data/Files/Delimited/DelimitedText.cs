using System.Text;
using System.Text.RegularExpressions;

namespace PanelScript.Data;

/// <summary>A delimited file in a known encoding, which can be read more than once.</summary>
internal sealed class DelimitedText(Stream stream, string name, Encoding encoding, DelimitedOptions options)
{
    /// <summary>ASCII's unit separator, which stands in for delimiters that CsvHelper cannot take.</summary>
    private const char StandIn = '\u001F';

    public string Name => name;

    public Stream Stream => stream;

    public long Length => stream.Length;

    public DelimitedOptions Options => options;

    /// <summary>Whether lines without quotes can be split at a single byte, with nothing more to do.</summary>
    public bool IsPlain(string delimiter) => (encoding is UTF8Encoding || encoding.IsSingleByte) && IsOneCharacter(delimiter);

    /// <summary>The first lines: enough to tell the layout from.</summary>
    public List<string> FirstLines(int count)
    {
        using var reader = Open();
        var lines = new List<string>();
        while (lines.Count < count && reader.ReadLine() is { } line)
        {
            lines.Add(line);
        }
        return lines;
    }

    /// <summary>Exact for most files, so that columns are allocated once and a large file needs no spare memory.</summary>
    public int EstimateLines()
    {
        var (buffer, lines, last) = (new byte[1 << 16], 0L, (byte)'\n');
        stream.Position = 0;
        for (int length; (length = stream.Read(buffer)) > 0; last = buffer[length - 1])
        {
            lines += buffer.AsSpan(0, length).Count((byte)'\n');
        }
        return (int)Math.Min(lines + (last == '\n' ? 0 : 1), Dataset.MaxRows);
    }

    public RecordCursor Records(string delimiter) => Cursor(Open(), delimiter, name);

    /// <summary>The records in some first lines.</summary>
    public List<string[]> Records(List<string> lines, string delimiter)
    {
        return IsPlain(delimiter) && !lines.Exists(line => line.Contains('"'))
            ? lines.ConvertAll(line => line.Split(delimiter, StringSplitOptions.TrimEntries))
            : QuotedRecords(lines, delimiter);
    }

    private List<string[]> QuotedRecords(List<string> lines, string delimiter)
    {
        using var cursor = Cursor(new StringReader(string.Join('\n', lines)), delimiter, null);
        var records = new List<string[]>();
        while (cursor.Read())
        {
            records.Add(cursor.Fields());
        }
        return records;
    }

    private StreamReader Open()
    {
        // A UTF-8 mark is no part of the text, in whatever encoding the user has that read.
        Span<byte> start = stackalloc byte[3];
        stream.Position = 0;
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = start.SequenceEqual(Encoding.UTF8.Preamble) ? start.Length : 0;
        var reader = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 15, leaveOpen: true);
        while (reader.Peek() == '\uFEFF')
        {
            reader.Read();
        }
        return reader;
    }

    private bool IsOneCharacter(string delimiter) =>
        delimiter is [< '\u0080' and not ('"' or '\r' or '\n')]
        && options is { CollapseDelimiters: false, Delimiters: null or [_] };

    private RecordCursor Cursor(TextReader reader, string delimiter, string? fileName) =>
        IsOneCharacter(delimiter)
            ? new(reader, delimiter[0], options, fileName)
            : new(WithStandIn(reader, delimiter), StandIn, options, fileName);

    private StringReader WithStandIn(TextReader reader, string delimiter)
    {
        var any = $"(?:{string.Join('|', (options.Delimiters ?? [delimiter]).Select(Regex.Escape))})";
        var pattern = options.CollapseDelimiters ? $@"(?<edge>^{any}+|(?>{any}+)(?=\r?$))|{any}+" : any;
        var unquotable = options.Binding == QuoteBinding.WithinLine ? @"\r\n" : "";
        using (reader)
        {
            return new(
                Regex.Replace(
                    reader.ReadToEnd(),
                    options.BindQuotes ? $"(?<quoted>\"[^\"{unquotable}]*\")|{pattern}" : pattern,
                    match =>
                        match.Groups["quoted"].Success ? match.Value
                        : match.Groups["edge"].Success ? ""
                        : $"{StandIn}",
                    RegexOptions.Multiline
                )
            );
        }
    }
}
