using System.Text;

namespace PanelScript.Interpreter;

internal static class Paragraph
{
    /// <summary>The width of a coefficient table.</summary>
    public const int Width = 78;

    /// <summary>Breaks text into lines at its spaces, indenting all but the first.</summary>
    public static string Wrapped(string text, int width = Width, int indent = 2)
    {
        var (lines, length) = (new StringBuilder(), 0);
        foreach (var word in text.Split(' '))
        {
            var breaks = length > indent && length + 1 + word.Length > width;
            lines
                .Append(
                    breaks ? "\n" + new string(' ', indent)
                    : length > 0 ? " "
                    : ""
                )
                .Append(word);
            length =
                (
                    breaks ? indent
                    : length > 0 ? length + 1
                    : 0
                ) + word.Length;
        }
        return lines.ToString();
    }

    /// <summary>A term, with its description in a column beside it, or below it if the term is too wide.</summary>
    public static string Hanging(string term, string description, int column)
    {
        var margin = "\n" + new string(' ', column);
        var body = Wrapped(description, Width - column, indent: 0).Replace("\n", margin);
        return term.Length + 4 > column ? $"  {term}{margin}{body}" : $"  {term}".PadRight(column) + body;
    }
}
