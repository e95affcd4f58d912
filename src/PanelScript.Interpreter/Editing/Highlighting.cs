using System.Text.RegularExpressions;

namespace PanelScript.Interpreter;

internal enum TokenKind
{
    Command,
    Keyword,
    Comment,
    Text,
    Macro,
    Number,
}

internal sealed record Token(int Start, int Length, TokenKind Kind);

/// <summary>Finds the parts of unfinished text that an editor colours. A command is marked only if PanelScript has it.</summary>
internal static partial class Highlighting
{
    public static List<Token> Of(string text, CommandRegistry commands)
    {
        var tokens = Patterns()
            .Matches(text)
            .Select(match => new Token(
                match.Index,
                match.Length,
                Enum.GetValues<TokenKind>().First(kind => match.Groups[kind.ToString()].Success)
            ))
            .ToList();
        var start = 0;
        foreach (var line in text.Split('\n'))
        {
            var typed = TypedLine.Of(line, commands);
            var command = new Token(start + typed.Start, typed.Word.Length, TokenKind.Command);
            var covered = tokens.Exists(token => token.Start <= command.Start && command.Start < token.Start + token.Length);
            if (!covered && commands.StartingWith(typed.Word).Length > 0)
                tokens.Add(command);
            start += line.Length + 1;
        }
        return [.. tokens.OrderBy(token => token.Start)];
    }

    [GeneratedRegex(
        """(?<Comment>^[ \t]*\*.*|(?<!\S)//.*|/\*(?s:.*?)(?:\*/|\z))|(?<Text>"[^"\n]*"?)|(?<Macro>`[^`'\n"]*'|\$\{?\w+\}?)"""
            + """|(?<Keyword>\b(?:if|in|using|of)\b)|(?<Number>(?<![\w.])\d+(?:\.\d*)?(?:e[-+]?\d+)?(?![\w.]))""",
        RegexOptions.Multiline
    )]
    private static partial Regex Patterns();
}
