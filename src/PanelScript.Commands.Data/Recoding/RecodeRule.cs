using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

/// <summary>
/// One rule of recode, such as <c>1 3/5 = 2 "low"</c>. Infinities stand for min and max until the variable is known.
/// </summary>
internal sealed partial record RecodeRule(List<(double From, double To)> Ranges, double Result, string? Label)
{
    private const double Min = double.NegativeInfinity,
        Max = double.PositiveInfinity;

    /// <summary>The rule came from else, missing or nonmissing, which take whatever the rules before them leave.</summary>
    public bool TakesTheRest { get; private init; }

    /// <summary>Where the rules start, after the varlist.</summary>
    public static int Start(string text) =>
        RuleStart().Match(text) is { Success: true } match ? match.Index : throw Errors.Invalid("rules expected");

    /// <summary>Rules are each in parentheses, or all without.</summary>
    public static List<RecodeRule> ParseAll(string text)
    {
        var tokens = new Queue<string>(Token().Matches(text).Select(match => match.Value));
        var rules = new List<RecodeRule>();
        while (tokens.Count > 0)
        {
            var enclosed = Skip(tokens, "(");
            var (ranges, takesTheRest) = (new List<(double, double)>(), false);
            while (!Skip(tokens, "="))
            {
                var word = Next(tokens);
                (double, double)? rest =
                    word is "else" or "*" ? (double.MinValue, double.MaxValue)
                    : Keyword.Abbreviates(word, "missing", 3) ? (Missing.Value, double.MaxValue)
                    : Keyword.Abbreviates(word, "nonmissing", 4) ? (double.MinValue, Math.BitDecrement(Missing.Value))
                    : null;
                takesTheRest |= rest is not null;
                ranges.Add(rest ?? (Number(word), Number(Skip(tokens, "/") || Skip(tokens, "thru") ? Next(tokens) : word)));
            }
            var result = ranges.Count > 0 ? Number(Next(tokens)) : throw Errors.Invalid("a rule has nothing before its =");
            var hasLabel = tokens.TryPeek(out var next) && (enclosed ? next != ")" : Lexical.StartsQuote(next, 0));
            rules.Add(new(ranges, result, hasLabel ? Lexical.Unquote(tokens.Dequeue()) : null) { TakesTheRest = takesTheRest });
            if (enclosed && !Skip(tokens, ")"))
                throw Errors.Invalid($"{Next(tokens)} found where ) was expected", "put a label of several words in quotes");
        }
        return rules;
    }

    public RecodeRule For(WeightedSample values)
    {
        return this with { Ranges = Ranges.ConvertAll(range => (Known(range.From), Known(range.To))), Result = Known(Result) };

        double Known(double x) =>
            x == Min ? values.Min
            : x == Max ? (values.N == 0 ? double.MinValue : values.Max)
            : x;
    }

    public bool Covers(double x)
    {
        foreach (var (from, to) in Ranges)
        {
            if (x >= from && x <= to)
                return true;
        }
        return false;
    }

    private static bool Skip(Queue<string> tokens, string wanted) =>
        tokens.TryPeek(out var next) && next == wanted && tokens.TryDequeue(out _);

    private static string Next(Queue<string> tokens) =>
        tokens.TryDequeue(out var next) ? next : throw Errors.Invalid("a rule is incomplete", "write (1 2 = 3)");

    private static double Number(string word) =>
        word == "min" ? Min
        : word == "max" ? Max
        : Missing.TryParse(word, out var value) || Lexical.TryNumber(word, out value) ? value
        : throw Errors.Invalid(
            word == ")" ? "a rule is incomplete" : $"unknown element {word} in rule",
            "write (1 2 = 3) or (4/max = .)"
        );

    [GeneratedRegex("""`".*?"'|"[^"]*"|[()=/]|[^\s()=/",]+""")]
    private static partial Regex Token();

    [GeneratedRegex(@"\(|(?<=\s)(?:-?[0-9.]|(?:min|max|mis\w*|nonm\w*|else|\*)\s*[=/])")]
    private static partial Regex RuleStart();
}
