using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

/// <summary>Reads what stands between a dictionary's braces: <c>_column(4) int year :label %4f "Year"</c> and the like.</summary>
internal static partial class InfileDictionary
{
    private const string Hint = "write _column(#) [type] name [%fmt] [\"label\"]";

    public static FixedLayout Parse(string text, StorageType usual)
    {
        var (layout, declared) = (new FixedLayout(), (int?)null);
        var place = new FixedField("", null, Line: 0) { Column = 0 };
        for (var at = 0; !text.AsSpan(at).IsWhiteSpace();)
        {
            var item = Item().Match(text, at);
            if (!item.Success)
                throw InfixSpecification.NotUnderstood(text[at..].TrimStart(), Hint);
            at += item.Length;
            var count = item.Groups["count"].Success ? InfixSpecification.Positive(item.Groups["count"].Value) : 1;
            switch (item.Groups["directive"].Value)
            {
                case "":
                    layout.Fields.Add(Field(item, place, usual));
                    place = place with { Column = null, Skip = 0 };
                    break;
                case "lines":
                    declared = count;
                    break;
                case "lrecl":
                    layout.LineLength = count;
                    break;
                case "skip":
                    place = place with { Skip = place.Skip + count };
                    break;
                case "col" or "column":
                    place = place with { Column = count - 1, Skip = 0 };
                    break;
                case ("line" or "newline") and var move:
                    place = place with { Line = move == "line" ? count - 1 : place.Line + count, Column = 0, Skip = 0 };
                    layout.LinesPerRecord = Math.Max(layout.LinesPerRecord, place.Line + 1);
                    break;
                default:
                    layout.FirstLine = count - 1;
                    break;
            }
        }
        return InfixSpecification.Finished(layout, declared);
    }

    private static FixedField Field(Match item, FixedField place, StorageType usual)
    {
        string Part(string group) => item.Groups[group].Value;
        int? Count(string group) => Part(group).TrimStart('0') == "" ? null : InfixSpecification.Positive(Part(group));
        var field = place with
        {
            Name = Part("name"),
            Type = Part("type") != "" ? StorageType.Parse(Part("type")) : Part("kind") is "s" or "S" ? null : usual,
            Width = Count("width"),
            Decimals = Count("decimals") ?? 0,
            KeepsBlanks = Part("kind") == "S",
            Label = Part("label"),
            ValueLabel = Part("values"),
        };
        return field.IsText || Part("kind") is not ("s" or "S")
            ? field
            : throw Errors.TypeMismatch($"{field.Name} is {field.Type}, but has a string's format");
    }

    [GeneratedRegex(
        """
        \G\s*(?: _(?<directive>firstlineoffile|firstline|first|lrecl|lines|line|column|col)\s*\(\s*(?<count>\d+)\s*\)
        | _(?<directive>newline|skip)\b(?:\s*\(\s*(?<count>\d+)\s*\))?
        | (?:(?<type>byte|int|long|float|double|str(?:\d+|L)?)\s+)? (?<name>[\p{L}_]\w*) (?:\s*:\s*(?<values>\w+))?
          (?:\s*%(?<width>\d*)(?:\.(?<decimals>\d+))?(?<kind>[fgesS]))? (?:\s*(?:`"(?<label>.*?)"'|"(?<label>[^"\r\n]*)"))? )
        """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Item();
}
