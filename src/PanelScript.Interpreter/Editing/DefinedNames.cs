using System.Text.RegularExpressions;

namespace PanelScript.Interpreter;

internal enum NameKind
{
    Variable,
    Local,
    Global,
    Estimates,
    Program,
}

/// <summary>The names that a text would define if it ran. An editor has no data, so these are all that it knows.</summary>
internal static partial class DefinedNames
{
    private const string Storage = @"(?:(?:byte|int|long|float|double|str\d*|strL)[ \t]+)?";

    /// <summary>Each with the line that defines it.</summary>
    public static IEnumerable<Suggestion> In(string text, NameKind kind) =>
        from match in Definitions().Matches(text)
        where match.Index + match.Length < text.Length // a name at the very end is still being typed
        from name in match.Groups[kind.ToString()].Captures
        select new Suggestion(name.Value, LineAt(text, match.Index));

    private static string LineAt(string text, int index)
    {
        var end = text.IndexOf('\n', index);
        return text[(text.AsSpan(0, index).LastIndexOf('\n') + 1)..(end < 0 ? text.Length : end)].Trim();
    }

    [GeneratedRegex(
        @"(?<=(?:^|:)[ \t]*(?:(?:qui|cap|noi)\w*[ \t]+)*)(?:"
            + @"(?:g|ge|gen|gene|gener|generate|egen|clonevar|predict)[ \t]+" + Storage + @"(?<Variable>[\p{L}_]\w*)"
            + @"|(?:loc|loca|local|foreach|forv\w*|marksample)[ \t]+(?<Local>\w+)"
            + @"|(?:tempvar|tempname|tempfile|args)(?:[ \t]+(?<Local>\w+))+"
            + @"|(?:gl|glo|glob|global)[ \t]+(?<Global>\w+)"
            + @"|(?:eststo|est\w*[ \t]+sto\w*)[ \t]+(?!clear\b|drop\b)(?<Estimates>\w+)"
            + @"|(?:pr|pro|prog|program)[ \t]+(?:def\w*[ \t]+)?(?!drop\b|dir\b|list\b)(?<Program>\w+))",
        RegexOptions.Multiline
    )]
    private static partial Regex Definitions();
}
