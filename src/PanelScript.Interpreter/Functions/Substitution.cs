using System.Text;

namespace PanelScript.Interpreter;

/// <summary>Replacing and matching plain text.</summary>
internal static class Substitution
{
    /// <summary>Replaces the first <paramref name="limit"/> occurrences.</summary>
    public static string Replace(string text, string from, string to, double limit, bool wholeWords, out int count)
    {
        var (result, copied) = (new StringBuilder(), 0);
        count = 0;
        for (var at = 0; from != "" && count < limit && (at = text.IndexOf(from, at, StringComparison.Ordinal)) >= 0;)
        {
            var end = at + from.Length;
            if (wholeWords && ((at > 0 && text[at - 1] != ' ') || (end < text.Length && text[end] != ' ')))
            {
                at++;
                continue;
            }
            result.Append(text, copied, at - copied).Append(to);
            (at, copied, count) = (end, end, count + 1);
        }
        return result.Append(text, copied, text.Length - copied).ToString();
    }

    /// <summary>* stands for any text and ? for one character.</summary>
    public static bool MatchesWildcard(string text, string pattern) =>
        text == ""
            ? pattern.All(c => c == '*')
            : System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(
                pattern.Replace("\\", "\\\\"),
                text,
                ignoreCase: false
            );
}
