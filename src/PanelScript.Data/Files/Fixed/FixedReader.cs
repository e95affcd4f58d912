using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace PanelScript.Data;

/// <summary>Reads text whose values stand in given columns.</summary>
internal sealed class FixedReader(FixedLayout layout)
{
    private const int MaxComplaints = 10;

    private readonly List<string> _notes = [];
    private int _unread;

    /// <summary>A file's bytes without any mark, and as UTF-8 if they were UTF-16.</summary>
    public static byte[] Content(string path) =>
        InputFile.Read(
            path,
            stream =>
            {
                var bytes = InputFile.AllBytes(stream, path);
                return InputFile.CommandFor(bytes) is { } command
                        ? throw new DataException(610, $"file {path} is not a text file", $"read it with {command}")
                    : TextCodec.Marked(bytes) is null ? bytes
                    : Encoding.UTF8.GetBytes(TextCodec.DecodeFile(bytes));
            }
        );

    public LoadedData Read(ReadOnlyMemory<byte> content)
    {
        var lines = Lines(content).Skip(layout.FirstLine).ToList();
        while (lines is [.., var last] && last.Span.Trim(" \t\x1A"u8).IsEmpty)
            lines.RemoveAt(lines.Count - 1);
        if (lines.Count == 0)
            throw new DataException(612, "the file has no lines of data");
        NoteFirst(lines, line => line.Span.Trim(" \t"u8).IsEmpty, "is empty, and gives missing values");
        if (layout.Fields.Exists(field => field.Width is not null))
        {
            NoteFirst(lines, line => line.Span.Contains((byte)'\t'), "has a tab, which counts as one column");
            NoteFirst(
                lines,
                line => !Ascii.IsValid(line.Span) && Utf8.IsValid(line.Span),
                "has a character of several bytes; columns count bytes, so check the values after it"
            );
        }
        if (lines.Count % layout.LinesPerRecord != 0)
            _notes.Add($"the last record has only {lines.Count % layout.LinesPerRecord} of its {layout.LinesPerRecord} lines");

        var data = new Dataset((lines.Count + layout.LinesPerRecord - 1) / layout.LinesPerRecord);
        var ends = new int[lines.Count];
        foreach (var field in layout.Fields)
        {
            Interruption.ThrowIfRequested();
            ReadOnlySpan<byte> Cell(int row) =>
                LineOf(field, row) is var line && line < lines.Count ? Cut(lines[line].Span, field, ref ends[line]) : [];
            var variable = data.Add(field.IsText ? Texts(field, data.RowCount, Cell) : Numbers(field, data.RowCount, Cell));
            (variable.Label, variable.ValueLabel) = (field.Label, field.ValueLabel);
        }
        if (_unread > MaxComplaints)
            _notes.Add($"{_unread - MaxComplaints:N0} more values are not numbers, and became missing");
        return new(data, _notes);
    }

    private static ReadOnlySpan<byte> Cut(ReadOnlySpan<byte> line, FixedField field, ref int end)
    {
        var start = (field.Column ?? end) + field.Skip;
        var rest = line[Math.Min(start, line.Length)..];
        if (field.Width is not null || field.KeepsBlanks)
        {
            var cell = rest[..Math.Min(field.Width ?? rest.Length, rest.Length)];
            end = start + (field.Width ?? rest.Length);
            return field.KeepsBlanks ? cell : cell.Trim(" \t"u8);
        }
        rest = rest.TrimStart(" \t"u8);
        var isQuoted = rest is [(byte)'"' or (byte)'\'', ..] && rest[1..].Contains(rest[0]);
        var length =
            isQuoted ? rest[1..].IndexOf(rest[0]) + 2
            : rest.IndexOfAny(" \t,"u8) is >= 0 and var stop ? stop
            : rest.Length;
        var after = rest[length..].TrimStart(" \t"u8);
        end = after is [(byte)',', ..] ? line.Length - after.Length + 1 : line.Length - rest.Length + length;
        return isQuoted ? rest[1..(length - 1)] : rest[..length];
    }

    private int LineOf(FixedField field, int row) => (row * layout.LinesPerRecord) + field.Line;

    private Variable Texts(FixedField field, int rows, Func<int, ReadOnlySpan<byte>> cellOf)
    {
        var texts = Array.ConvertAll(Rows.All(rows), row => TextCodec.Decode(cellOf(row)));
        var stored = field.Type is { } type ? Array.ConvertAll(texts, type.Store) : texts;
        if (!stored.SequenceEqual(texts))
            _notes.Add($"some values of {field.Name} were cut to fit {field.Type}");
        return Variable.Text(field.Name, stored, field.Type);
    }

    private Variable Numbers(FixedField field, int rows, Func<int, ReadOnlySpan<byte>> cellOf)
    {
        var (values, type, changed) = (new double[rows], field.Type!.Value, 0);
        for (var row = 0; row < rows; row++)
        {
            var cell = cellOf(row);
            if (NumberCell.Parse(cell, out var value) is CellTraits.Text or CellTraits.MissingWord && _unread++ < MaxComplaints)
            {
                var line = layout.FirstLine + LineOf(field, row) + 1;
                _notes.Add($"'{TextCodec.Decode(cell)}' in line {line} is not a number, so {field.Name}[{row + 1}] is missing");
            }
            if (field.Decimals > 0 && !Missing.Is(value) && !cell.Contains((byte)'.'))
                value /= Math.Pow(10, field.Decimals);
            values[row] = value;
            changed += type.Store(value) != value && (type.IsInteger || double.IsInteger(value)) ? 1 : 0;
        }
        if (changed > 0)
            _notes.Add($"{type} cannot hold {changed:N0} of the values of {field.Name}, which changed; declare it double");
        return Variable.Numeric(field.Name, type, values);
    }

    private IEnumerable<ReadOnlyMemory<byte>> Lines(ReadOnlyMemory<byte> rest)
    {
        while (!rest.IsEmpty)
        {
            var length =
                layout.LineLength is { } fixedLength ? Math.Min(fixedLength, rest.Length)
                : rest.Span.IndexOfAny("\r\n"u8) is >= 0 and var end ? end
                : rest.Length;
            yield return rest[..length];
            rest = rest[length..];
            rest = rest[
                (
                    rest.Span.StartsWith("\r\n"u8) ? 2
                    : rest.Span is [(byte)'\r' or (byte)'\n', ..] ? 1
                    : 0
                )..
            ];
        }
    }

    private void NoteFirst(List<ReadOnlyMemory<byte>> lines, Predicate<ReadOnlyMemory<byte>> applies, string what)
    {
        if (lines.FindIndex(applies) is >= 0 and var first)
        {
            var others = lines.FindAll(applies).Count - 1;
            _notes.Add(
                string.Create(CultureInfo.InvariantCulture, $"line {layout.FirstLine + first + 1} {what}")
                    + (others > 0 ? $"; {others:N0} more like it" : "")
            );
        }
    }
}
