using System.Text.RegularExpressions;

namespace PanelScript.Reporting;

/// <summary>Text that LaTeX prints as it stands.</summary>
internal static partial class LatexText
{
    public static string Literal(string text) =>
        string.Concat(
            text.Select(
                (c, at) =>
                    c switch
                    {
                        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{c}",
                        '\\' => @"\textbackslash{}",
                        '~' => @"\textasciitilde{}",
                        '^' => @"\textasciicircum{}",
                        '<' or '>' or '|' => $@"\ensuremath{{{c}}}",
                        '-' when at > 0 && text[at - 1] == '-' => "{}-",
                        '≤' => @"\ensuremath{\leq}",
                        '≥' => @"\ensuremath{\geq}",
                        '≠' => @"\ensuremath{\neq}",
                        '−' => @"\ensuremath{-}",
                        '×' => @"\ensuremath{\times}",
                        '\u2003' => @"\quad{}",
                        '\n' or '\r' => " ",
                        _ => GreekLetters.NameOf(c) is { } letter ? $@"\ensuremath{{\{letter}}}" : $"{c}",
                    }
            )
        );

    /// <summary>Keeps what can only be meant as LaTeX, such as \label{x} or $R^2$, and escapes the rest.</summary>
    public static string Typed(string text) =>
        string.Concat(Markup().Split(text).Select((part, index) => index % 2 == 1 ? part : Literal(part)));

    /// <summary>Whether escaping prints what was probably meant as LaTeX.</summary>
    public static bool LosesMarkup(string text, CellKind kind) =>
        (kind == CellKind.Label && Markup().IsMatch(text)) || Command().IsMatch(Markup().Replace(text, ""));

    /// <summary>With a minus in place of a hyphen.</summary>
    public static string Number(string text) => Sign().Replace(text.Replace("%", @"\%"), "$$-$$");

    /// <summary>A mark of significance, which is set as mathematics.</summary>
    public static string Symbol(string text) => text.All(c => c is '*' or '+') ? text : $@"\mbox{{\scriptsize {Typed(text)}}}";

    [GeneratedRegex(
        @"(\\\(.*?\\\)|\$(?:[A-Za-z]|(?=[^$\s])[^$]*[\\^_][^$]*(?<=\S))\$|\\[%&_$#]"
            + @"|\\(?:label|ref|cite[pt]?|emph|text[a-z]+|[hv]space|shortstack|makecell|multicolumn)(?:\{(?:[^{}]|\{[^{}]*\})*\})+"
            + @"|\\(?:q?quad|midrule|hline|addlinespace)\b)"
    )]
    private static partial Regex Markup();

    [GeneratedRegex(@"\\[A-Za-z]{2}|[_^]\{")]
    private static partial Regex Command();

    [GeneratedRegex(@"(?<![e\d])-(?=[\d.])")]
    private static partial Regex Sign();
}
