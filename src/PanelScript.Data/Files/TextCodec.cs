using System.Text;
using System.Text.Unicode;

namespace PanelScript.Data;

/// <summary>Text in files that do not say how it is encoded.</summary>
internal static class TextCodec
{
    public static Encoding StrictUtf8 { get; } =
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>
    /// UTF-8 if the bytes are valid as that, which other text hardly ever is by chance; otherwise Windows-1252.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252).GetString(bytes);

    /// <summary>A whole file's text, without its mark. In a marked file, a byte that is not valid becomes U+FFFD.</summary>
    public static string DecodeFile(ReadOnlySpan<byte> bytes) =>
        Marked(bytes) is { } marked ? Encoding.GetEncoding(marked.CodePage).GetString(bytes).TrimStart('\uFEFF') : Decode(bytes);

    /// <summary>
    /// Windows-1252, which readers of old formats assume, if <see cref="Decode"/> would give the text back; else null.
    /// </summary>
    public static byte[]? EncodeLegacy(string text) =>
        Windows1252.GetBytes(text) is var bytes && Decode(bytes) == text ? bytes : null;

    /// <summary>Whether more of the stream's non-ASCII characters are valid UTF-8 than are not.</summary>
    public static bool IsMostlyUtf8(Stream stream)
    {
        stream.Position = 0;
        using var reader = new StreamReader(stream, Encoding.UTF8, leaveOpen: true);
        var balance = 0L;
        for (int c; (c = reader.Read()) >= 0;)
        {
            balance +=
                c == '\uFFFD' ? -1
                : c > 127 ? 1
                : 0;
        }
        return balance > 0;
    }

    /// <summary>What a byte-order mark, or the zero bytes of UTF-16, say the encoding is; null if there is no sign.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => StrictUtf8,
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => new UnicodeEncoding(
                bigEndian: false,
                byteOrderMark: true,
                throwOnInvalidBytes: true
            ),
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => new UnicodeEncoding(
                bigEndian: true,
                byteOrderMark: true,
                throwOnInvalidBytes: true
            ),
            _ => null,
        };

    /// <summary>The encoding that a user names. It throws on bytes that are not valid in it.</summary>
    public static Encoding Named(string name)
    {
        var standard = name.ToLowerInvariant().Replace('_', '-') switch
        {
            "utf8" => "utf-8",
            "utf16" => "utf-16",
            "latin-1" or "iso8859-1" => "latin1",
            "macroman" or "mac" => "macintosh",
            "shift-jis" => "shift_jis",
            ['c', 'p', '1', '2', '5', var last] => $"windows-125{last}",
            var other => other,
        };
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(
                standard,
                EncoderFallback.ExceptionFallback,
                DecoderFallback.ExceptionFallback
            ) ?? Encoding.GetEncoding(standard, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new DataException(
                198,
                $"encoding {name} is not known",
                "common ones are utf-8, utf-16, windows-1252 and latin1"
            );
        }
    }
}
