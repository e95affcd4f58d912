using System.Text;
using CsvHelper;

namespace PanelScript.Data;

/// <summary>
/// Steps through the records of delimited text, empty ones too, so that they are numbered as a spreadsheet's rows are.
/// </summary>
internal sealed class RecordCursor : IDisposable
{
    /// <summary>An unmatched quote makes one record of the rest of the file; this bounds the memory that it takes.</summary>
    private const int MaxRecordBytes = 100_000_000;

    private readonly CsvReader reader;
    private readonly DelimitedOptions options;
    private readonly string? fileName;
    private readonly bool ordinaryQuotes;
    private long misquotedRecord;

    /// <param name="fileName">Null for a sample, which may end inside a quoted value.</param>
    public RecordCursor(TextReader text, char separator, DelimitedOptions options, string? fileName)
    {
        (this.options, this.fileName) = (options, fileName);
        ordinaryQuotes = options is { BindQuotes: true, StripQuotes: QuoteStripping.Enclosing };
        reader = CsvReader.Create(
            options.Binding == QuoteBinding.WithinLine ? new LineBoundQuotes(text, separator) : text,
            new CsvReaderOptions
            {
                Separator = separator,
                HasHeader = false,
                DetectSeparatorHint = false,
                SkipEmptyLines = false,
                Mode = options.BindQuotes ? CsvMode.Rfc4180 : CsvMode.NoEscape,
                TrimWhitespace = true,
                MaxRecordSize = MaxRecordBytes,
                OnMalformedRecord = NoteMalformed,
            }
        );
    }

    /// <summary>From 1.</summary>
    public int Number { get; private set; }

    public int FieldCount => reader.FieldCount;

    /// <summary>Under <see cref="QuoteBinding.WithinLine"/>, a quote in this record was not closed on its line.</summary>
    public bool HasUnboundQuote { get; private set; }

    public int LineCount =>
        reader.RawRecord.ContainsAny((byte)'\r', (byte)'\n')
            ? Math.Max(reader.RawRecord.Count((byte)'\n'), reader.RawRecord.Count((byte)'\r')) + 1
            : 1;

    /// <summary>A lone "" is not blank: it is how a row with one missing value is written.</summary>
    public bool IsLoneEmptyValue => reader.RawRecord.SequenceEqual("\"\""u8);

    /// <summary>The field as UTF-8; empty past the end of the record.</summary>
    public ReadOnlySpan<byte> this[int field] =>
        HasUnboundQuote ? WithQuoteShown(Unusual(field))
        : ordinaryQuotes && misquotedRecord != Number ? reader.GetSpan(field)
        : Unusual(field);

    public bool Read()
    {
        Number++;
        try
        {
            var hasRecord = reader.Read() && reader.RawRecord is not [0x1A]; // DOS programs end a file with Ctrl-Z
            HasUnboundQuote =
                hasRecord
                && options.Binding == QuoteBinding.WithinLine
                && reader.RawRecord.Contains((byte)LineBoundQuotes.HiddenQuote);
            return hasRecord;
        }
        catch (CsvFormatException)
        {
            throw new DataException(
                5101,
                $"row {Number} of file {fileName} is longer than {MaxRecordBytes:N0} bytes",
                "look for an unmatched quote"
            );
        }
    }

    public string[] Fields()
    {
        var fields = new string[FieldCount];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = Encoding.UTF8.GetString(this[i]);
        }
        return fields;
    }

    public void Dispose() => reader.Dispose();

    private byte[] WithQuoteShown(ReadOnlySpan<byte> field) =>
        Encoding.UTF8.GetBytes(
            Encoding.UTF8.GetString(field)
                .Replace($"{LineBoundQuotes.HiddenQuote}", options.StripQuotes == QuoteStripping.All ? "" : "\"")
        );

    private ReadOnlySpan<byte> Unusual(int field)
    {
        var raw = field < FieldCount ? reader.GetRawSpan(field).Trim(" \t"u8) : [];
        return options.StripQuotes switch
        {
            QuoteStripping.All => raw.ToArray().Where(b => b != '"').ToArray(),
            QuoteStripping.Enclosing when raw is [(byte)'"', .. var inner, (byte)'"'] => options.BindQuotes
                ? reader.GetSpan(field)
                : inner,
            _ => raw,
        };
    }

    /// <summary>A stray quote on one line is kept as text. One that swallows a line end would lose rows.</summary>
    private void NoteMalformed(CsvMalformedRecord record)
    {
        misquotedRecord = Number;
        var swallowsLines =
            record.Reason == CsvMalformedReason.UnterminatedQuote
            || (record.Reason == CsvMalformedReason.TextAfterClosingQuote && record.RawRecord.AsSpan().ContainsAny('\r', '\n'));
        if (swallowsLines && fileName is not null)
        {
            throw new DataException(
                5101,
                $"file {fileName} has an unmatched quote in row {Number}",
                "mend the row, or use bindquotes(loose) to keep each quote to its own line"
            );
        }
    }
}
