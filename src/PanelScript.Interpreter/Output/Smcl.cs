using System.Text;

namespace PanelScript.Interpreter;

/// <summary>
/// Turns the markup that programs put in displayed strings into plain text. Unknown directives stay as they are.
/// </summary>
internal static class Smcl
{
    private const int MaxDepth = 20,
        MaxWidth = 10_000;

    /// <param name="column">How many characters already stand on the line.</param>
    public static string ToText(string markup, int column, int lineSize, int depth = 0)
    {
        if (!markup.Contains('{') || depth > MaxDepth)
            return markup;
        var text = new StringBuilder();
        for (var i = 0; i < markup.Length; i++)
        {
            var close = markup[i] == '{' ? Closing(markup, i) : -1;
            if (close > 0 && Directive(markup[(i + 1)..close], column + text.Length, lineSize, depth) is { } rendered)
            {
                text.Append(rendered);
                i = close;
            }
            else
            {
                text.Append(markup[i]);
            }
        }
        return text.ToString();
    }

    private static int Closing(string markup, int open)
    {
        for (int i = open, depth = 0; i < markup.Length; i++)
        {
            depth +=
                markup[i] == '{' ? 1
                : markup[i] == '}' ? -1
                : 0;
            if (depth == 0)
                return i;
        }
        return -1;
    }

    private static string? Directive(string directive, int column, int lineSize, int depth)
    {
        var colon = directive.IndexOf(':');
        var (name, argument) = Lexical.SplitName(colon < 0 ? directive : directive[..colon]);
        var inner = colon < 0 ? "" : ToText(directive[(colon + 1)..], column, lineSize, depth + 1);
        var width = Math.Clamp(int.TryParse(argument, out var number) ? number : lineSize - 1 - column, 0, MaxWidth);
        return name switch
        {
            "txt"
            or "text"
            or "res"
            or "result"
            or "err"
            or "error"
            or "inp"
            or "input"
            or "com"
            or "cmd"
            or "sf"
            or "bf"
            or "it"
            or "hi"
            or "hilite"
            or "ul"
            or "reset"
            or "p"
            or "p_end"
            or "pstd"
            or "phang"
            or "title"
            or "red"
            or "yellow"
            or "green"
            or "white" => inner,
            "help" or "helpb" or "stata" or "browse" or "opt" or "search" => colon < 0 ? Lexical.Unquote(argument) : inner,
            "hline" => new string('-', width),
            "space" => new string(' ', width),
            "col" => new string(' ', Math.Max(0, width - 1 - column)),
            "tab" => new string(' ', 8 - column % 8),
            "break" => "\n",
            "dup" => Operators.Repeat(inner, width),
            "ralign" or "right" => inner.PadLeft(width),
            "lalign" => inner.PadRight(width),
            "center" or "centre" => TextTable.Centre(inner, width),
            "c" or "char" => argument switch
            {
                "|" or "-" or "+" => argument,
                "TT" or "BT" => "-",
                "LT" or "RT" => "|",
                "TLC" or "TRC" or "BLC" or "BRC" => "+",
                "-(" => "{",
                ")-" => "}",
                "S|" => "$",
                "'g" => "`",
                _ => number is > 0 and < 256 ? $"{(char)number}" : null,
            },
            _ => null,
        };
    }
}
