using System.Buffers.Binary;
using System.Text;

namespace PanelScript.Data;

/// <summary>One data set of a transport file.</summary>
/// <param name="Formats">The SAS format of each variable, which may name value labels.</param>
internal sealed record XportMember(string Name, Dataset Data, List<string> Formats);

/// <summary>Reads SAS transport files of version 5, which consist of 80-byte cards.</summary>
internal sealed class XportReader(byte[] file, string name)
{
    private const int Card = 80;

    private static readonly string[] DateFormats = ["date", "yymmdd", "mmddyy", "ddmmyy", "e8601da", "is8601da", "monyy"];

    public static List<XportMember> Read(string path) =>
        InputFile.Read(
            path,
            stream =>
            {
                InputFile.RequireFormat(stream, path, "import sasxport5", "a SAS transport file of version 5");
                return new XportReader(InputFile.AllBytes(stream, path), path).Members();
            }
        );

    /// <summary>IBM's form: a sign, a power of 16 in excess of 64, and a fraction. Short numbers lack its last bytes.</summary>
    public static double Number(ReadOnlySpan<byte> cell)
    {
        Span<byte> whole = stackalloc byte[8];
        cell.CopyTo(whole);
        var fraction = BinaryPrimitives.ReadInt64BigEndian(whole) & 0x00FF_FFFF_FFFF_FFFF;
        return (fraction, (char)cell[0]) switch
        {
            (0, '.' or '_') => Missing.Value,
            (0, >= 'A' and <= 'Z') => Missing.FromCode(cell[0] - 'A' + 1),
            _ => Math.ScaleB(cell[0] < 128 ? fraction : -fraction, (4 * ((cell[0] & 127) - 64)) - 56),
        };
    }

    private List<XportMember> Members()
    {
        if (file.Length % Card != 0)
            throw Damaged("its length is not a multiple of 80 bytes");
        var members = new List<XportMember>();
        for (var at = 3 * Card; at < file.Length || members.Count == 0;)
            members.Add(Member(ref at));
        return members;
    }

    private XportMember Member(ref int at)
    {
        Require(at, "MEMBER");
        Require(at + (4 * Card), "NAMESTR");
        if (
            !int.TryParse(Text(at + 74, 4), out var size)
            || size < 88
            || !int.TryParse(Text(at + (4 * Card) + 54, 4), out var count)
        )
            throw Damaged($"the header at byte {at} is not valid");
        var (member, label, described) = (Text(at + (2 * Card) + 8, 8), Text(at + (3 * Card) + 32, 40), at + (5 * Card));
        var start = described + ((((Math.Max(count, 0) * size) + Card - 1) / Card) * Card) + Card;
        Require(start - Card, "OBS");
        for (at = start; at < file.Length && !IsHeader(at, "MEMBER");)
            at += Card;

        var fields = Enumerable.Range(0, Math.Max(count, 0)).Select(k => FieldAt(described + (k * size))).ToList();
        var width = fields.Sum(field => field.Width);
        if (width == 0 || fields.Exists(field => field.Offset < 0 || field.Offset > width - field.Width))
            throw Damaged($"the variables of {member} do not fit its rows");
        var data = new Dataset(RowCount(start, at, width)) { Label = label };
        var names = HeaderNames.From(fields.ConvertAll(field => field.Name), NameCase.Lower, k => $"v{k + 1}");
        foreach (var (field, own) in fields.Zip(names))
        {
            Interruption.ThrowIfRequested();
            var places = Array.ConvertAll(Rows.All(data.RowCount), row => start + (row * width) + field.Offset);
            var variable = data.Add(
                field.IsText
                    ? Variable.Text(own, Array.ConvertAll(places, place => Text(place, field.Width)))
                    : Variable.Compact(own, Array.ConvertAll(places, place => Number(file.AsSpan(place, field.Width))))
            );
            variable.Label = field.Label;
            variable.Format = !field.IsText && DateFormats.Contains(field.Format) ? "%td" : variable.Format;
        }
        return new(member.ToLowerInvariant(), data, fields.ConvertAll(field => field.Format));
    }

    /// <summary>The file does not give the count, and blanks fill its last card.</summary>
    private int RowCount(int start, int end, int width)
    {
        bool IsPadding(int from) => end - from < Card && !file.AsSpan(from..end).ContainsAnyExcept((byte)' ');
        var count = (end - start) / width;
        if (!IsPadding(start + (count * width)))
            throw Damaged("it ends inside a row");
        while (count > 0 && IsPadding(start + ((count - 1) * width)))
            count--;
        return count;
    }

    private Field FieldAt(int at)
    {
        var (type, width) = (file[at + 1], BinaryPrimitives.ReadInt16BigEndian(file.AsSpan(at + 4)));
        if (type is not (1 or 2) || width < 1 || (type == 1 && width > 8))
            throw Damaged($"the variable at byte {at} is not valid");
        var offset = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at + 84));
        return new(Text(at + 8, 8), Text(at + 16, 40), Text(at + 56, 8).ToLowerInvariant(), type == 2, width, offset);
    }

    private string Text(int at, int length) => TextCodec.Decode(file.AsSpan(at, length).TrimEnd(" \0"u8));

    private bool IsHeader(int at, string kind) =>
        at <= file.Length - Card
        && file[at] == 'H'
        && file.AsSpan(at).StartsWith(Encoding.ASCII.GetBytes($"HEADER RECORD*******{kind,-8}HEADER RECORD"));

    private void Require(int at, string kind)
    {
        if (!IsHeader(at, kind))
            throw Damaged($"there is no {kind} header at byte {at}");
    }

    private DataException Damaged(string cause) =>
        new(612, $"file {name} is a damaged SAS transport file: {cause}", "fetch it again, as a binary file");

    private sealed record Field(string Name, string Label, string Format, bool IsText, int Width, int Offset);
}
