using System.Text.RegularExpressions;

namespace PanelScript.Interpreter;

/// <summary>Arguments in which an equals sign gives something a new name.</summary>
internal static class Assignments
{
    /// <summary>Reads a list such as <c>a b-d mean = e</c>. The target is null for a word that stands alone.</summary>
    public static List<(string? Target, string Source)> Split(string text) =>
        Lexical
            .Words(Regex.Replace(text, @"\s*([=-])\s*", "$1"))
            .ConvertAll<(string?, string)>(word =>
                word.Split('=') switch
                {
                    [var source] => (null, source),
                    [not "" and var target, not "" and var source] => (target, source),
                    _ => throw Errors.Invalid($"invalid syntax in {word}", "write newname=source"),
                }
            );

    /// <summary>The two sides of <c>left = right</c>.</summary>
    public static (string Left, string Right) Sides(string text, CommandSyntax syntax) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var left, not "" and var right]
            ? (left, right)
            : throw Errors.InvalidSyntax(syntax);
}
