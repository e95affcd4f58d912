using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

/// <summary>Reads <c>2 lines 1: id 1-3 str name 4-20 / wage 1-8</c>.</summary>
internal static partial class InfixSpecification
{
    public static FixedLayout Parse(string text, StorageType usual)
    {
        var (layout, line, declared) = (new FixedLayout(), 0, (int?)null);
        for (var at = Lexical.SkipSpaces(text = text.ReplaceLineEndings(" ").Replace('\t', ' '), 0); at < text.Length;)
        {
            var item = Item().Match(text, at);
            if (!item.Success)
                throw NotUnderstood(text[at..], "write [type] name first-last, as in str name 4-20");
            int? Number(string group) => item.Groups[group].Success ? Positive(item.Groups[group].Value) : null;
            line = item.Groups["next"].Success ? line + 1 : Number("line") - 1 ?? line;
            layout.FirstLine = Number("skipped") - 1 ?? layout.FirstLine;
            declared = Number("lines") ?? declared;
            if (Number("from") is { } from)
            {
                var (name, type, to) = (item.Groups["name"].Value, item.Groups["type"].Value, Number("to") ?? from);
                if (to < from)
                    throw Errors.Invalid($"the columns of {name} end before they start");
                StorageType? stored = type == "" ? usual : StorageType.Parse(type);
                layout.Fields.Add(new(name, stored, line) { Column = from - 1, Width = to - from + 1 });
            }
            layout.LinesPerRecord = Math.Max(layout.LinesPerRecord, line + 1);
            at = Lexical.SkipSpaces(text, at + item.Length);
        }
        return Finished(layout, declared);
    }

    public static int Positive(string digits) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out var number) && number is > 0 and <= 100_000_000
            ? number
            : throw Errors.Invalid($"{digits} is not a line or column number");

    public static ScriptError NotUnderstood(string rest, string hint) =>
        Errors.Invalid($"the layout cannot be read from '{TextTable.Cut(rest.Split('\r', '\n')[0], 30).Trim()}' on", hint);

    /// <param name="lines">The lines in a record, if they were declared.</param>
    public static FixedLayout Finished(FixedLayout layout, int? lines)
    {
        if (layout.Fields.Count == 0)
            throw Errors.Invalid("the layout names no variables");
        if (layout.Fields.Find(field => field.Line >= lines) is { } beyond)
            throw Errors.Invalid($"{beyond.Name} is in line {beyond.Line + 1} of a record that has {lines}");
        layout.LinesPerRecord = lines ?? layout.LinesPerRecord;
        return layout;
    }

    [GeneratedRegex(
        """
        \G(?: (?<skipped>\d+)\s*first(?:line(?:offile)?)?\b | (?<lines>\d+)\s*lines?\b | (?<line>\d+)\s*: | (?<next>/)
        | (?:(?<type>byte|int|long|float|double|str(?:\d+|L)?)\s+)? (?<name>[\p{L}_]\w*) \s+
          (?:(?<line>\d+)\s*:\s*)? (?<from>\d+) (?:\s*-\s*(?<to>\d+))? )
        """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Item();
}
