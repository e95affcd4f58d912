using System.Runtime.CompilerServices;
using Superpower;
using Superpower.Model;

namespace PanelScript.Syntax;

/// <summary>
/// The terminals of the grammars. Parsers read characters and yield reference types: instances of Superpower's generics
/// over our own value types could not be compiled ahead of time, and would cost start-up time.
/// </summary>
internal static class Terminals
{
    /// <summary>Returns the end of the token at <paramref name="start"/>, or <paramref name="start"/> if there is none.</summary>
    public delegate int Scanner(string text, int start);

    /// <summary>A token after optional spaces. It consumes nothing when it fails, so alternatives need no backtracking.</summary>
    public static TextParser<Lexeme> Token(string expectation, Scanner scan)
    {
        string[] expectations = [expectation];
        return input =>
        {
            var (text, at) = (input.Source!, input.Position.Absolute);
            var start = Lexical.SkipSpaces(text, at);
            var end = start < text.Length ? scan(text, start) : start;
            return end > start
                ? Result.Value(new Lexeme(text[start..end], start), input, input.Skip(end - at))
                : Result.Empty<Lexeme>(input, expectations);
        };
    }

    /// <summary>The first of <paramref name="symbols"/> that matches, so list longer ones first.</summary>
    public static TextParser<Lexeme> Symbol(params string[] symbols) => Token($"'{symbols[0]}'", (text, start) =>
        {
            foreach (var symbol in symbols)
            {
                if (text.AsSpan(start).StartsWith(symbol, StringComparison.Ordinal))
                    return start + symbol.Length;
            }
            return start;
        });

    /// <summary>A recursive rule. It checks the stack, so that deep nesting is an error and never a crash.</summary>
    public static TextParser<T> Nested<T>(Func<TextParser<T>> rule) =>
        input =>
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return rule()(input);
        };

    /// <summary>Parses from <paramref name="at"/> as far as the rule goes, and moves <paramref name="at"/> there.</summary>
    public static T ParsePart<T>(TextParser<T> rule, string what, string text, ref int at)
    {
        var result = rule(new TextSpan(text).Skip(at));
        var reached = result.Remainder.Source is null ? text.Length : result.Remainder.Position.Absolute;
        if (!result.HasValue)
            throw Failure(what, text, reached, result.Expectations);
        at = reached;
        return result.Value;
    }

    public static T ParseAll<T>(TextParser<T> rule, string what, string text)
    {
        for (var i = 0; i < text.Length;)
            i = Lexical.EndOfUnit(text, i); // unbalanced brackets have their own return code
        var at = 0;
        var value = ParsePart(rule, what, text, ref at);
        return Lexical.SkipSpaces(text, at) == text.Length ? value : throw Failure(what, text, at, null);
    }

    private static SyntaxException Failure(string what, string text, int at, string[]? expectations)
    {
        at = Lexical.SkipSpaces(text, at);
        var met = at < text.Length ? $"unexpected '{Excerpt(text[at..Lexical.EndOfWord(text, at)])}'" : "it ends too soon";
        var expected =
            text.AsSpan(at).StartsWith("=") ? "== compares, and = assigns"
            : expectations is not { Length: > 0 } ? null
            : expectations.Contains("a value") ? "expected a value"
            : $"expected {string.Join(" or ", expectations.Distinct())}";
        return text.Length == 0
            ? new SyntaxException($"{what} required")
            : new SyntaxException($"invalid {what} {Excerpt(text)}: {met}", hint: expected);
    }

    private static string Excerpt(string text) => text.Length <= 60 ? text : text[..57] + "...";
}

/// <summary>A token and its offset in the text that was parsed.</summary>
internal sealed record Lexeme(string Text, int Offset);
