using System.Text.RegularExpressions;

namespace PanelScript.Interpreter;

/// <summary>The macro function <c>list</c>, which treats macros as lists of words.</summary>
internal static partial class MacroLists
{
    public static string Evaluate(string text, Workspace workspace)
    {
        var tokens = Token().Matches(text).Select(match => match.Value).ToArray();
        return tokens switch
        {
            [var a, "|", var b] => Join([.. List(a), .. Without(List(b), List(a))]),
            [var a, "&", var b] => Join(Without(List(a), List(b), keepsOthers: false)),
            [var a, "-", var b] => Join(Without(List(a), List(b))),
            [var a, "==", var b] => Truth(List(a).Select(Lexical.Unquote).SequenceEqual(List(b).Select(Lexical.Unquote))),
            [var a, "===", var b] => Truth(List(a).Count == List(b).Count && Without(List(a), List(b)).Count == 0),
            [var a, "in", var b] => Truth(Without(List(a), List(b)).Count == 0),
            ["uniq", var a] => Join(List(a).DistinctBy(Lexical.Unquote)),
            ["dups", var a] => Join(Without(List(a), [.. List(a).DistinctBy(Lexical.Unquote)])),
            ["sort", var a] => Join(List(a).OrderBy(Lexical.Unquote, StringComparer.Ordinal)),
            ["retokenize" or "retok", var a] => Join(List(a)),
            ["clean", var a] => Join(
                List(a).Select(Lexical.Unquote).Select(word => word == "" || word.Contains(' ') ? Lexical.Quote(word) : word)
            ),
            ["sizeof", var a] => $"{List(a).Count}",
            ["posof", var word, "in", var a] =>
                $"{List(a).FindIndex(item => Lexical.Unquote(item) == Lexical.Unquote(word)) + 1}",
            _ => throw Errors.Invalid(
                $"invalid macro list expression {text}",
                "it takes the names of macros, not their contents"
            ),
        };

        List<string> List(string name) =>
            Lexical.Words(
                name.TrimEnd(')').Split('(') switch
                {
                    ["global", var global] => workspace.Globals.GetValueOrDefault(global, ""),
                    var parts => workspace.Frame.Locals.GetValueOrDefault(parts[^1], ""),
                },
                keepQuotes: true
            );
    }

    /// <summary>
    /// Each element of <paramref name="removed"/> takes out one occurrence. Gives the rest, or else what was taken out.
    /// </summary>
    private static List<string> Without(List<string> list, List<string> removed, bool keepsOthers = true)
    {
        var counts = removed.CountBy(Lexical.Unquote).ToDictionary();
        return list.FindAll(word =>
            Lexical.Unquote(word) is var key && (counts.ContainsKey(key) && counts[key]-- > 0) != keepsOthers
        );
    }

    private static string Join(IEnumerable<string> words) => string.Join(' ', words);

    private static string Truth(bool value) => value ? "1" : "0";

    [GeneratedRegex("""`".*"'|"[^"]*"|\w+(\(\w+\))?|=+|\S""")]
    private static partial Regex Token();
}
