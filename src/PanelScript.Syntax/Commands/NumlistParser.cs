using Superpower;
using static PanelScript.Syntax.Terminals;

namespace PanelScript.Syntax;

/// <summary>Number lists: 1 2 5, 1/4, 0(.25)1, 0[5]20, 10 20 to 50, 10 20:50.</summary>
internal static class NumlistParser
{
    private static readonly TextParser<Lexeme[]> Tokens = Token("a number", ScanNumber)
        .Or(Symbol("/", "(", ")", "[", "]", ":", "to", ","))
        .Many();

    /// <param name="missing">Gives the value of . (0) and .a to .z (1 to 26), where they are allowed.</param>
    public static List<double> Parse(string text, Func<int, double>? missing = null)
    {
        string[] tokens;
        try
        {
            tokens = [.. ParseAll(Tokens, "numlist", text.Trim()).Select(token => token.Text).Where(token => token != ",")];
        }
        catch (SyntaxException)
        {
            throw Invalid(text);
        }

        var values = new List<double>();
        for (var i = 0; i < tokens.Length; i++)
        {
            switch (tokens.AsSpan(i))
            {
                case [var from, "/", var to, ..]:
                    AddRange(values, Number(from), Number(to) < Number(from) ? -1 : 1, Number(to), text);
                    i += 2;
                    break;
                case [var from, "(" or "[", var step, ")" or "]", var to, ..]:
                    AddRange(values, Number(from), Number(step), Number(to), text);
                    i += 4;
                    break;
                case [var from, var second, "to" or ":", var to, ..]:
                    AddRange(values, Number(from), Number(second) - Number(from), Number(to), text);
                    i += 3;
                    break;
                case [['.'] or ['.', >= 'a' and <= 'z'], ..]:
                    var letter = tokens[i].Length == 1 ? 0 : tokens[i][1] - 'a' + 1;
                    values.Add(
                        missing?.Invoke(letter)
                            ?? throw new SyntaxException($"invalid numlist {text}: it has missing values", 127)
                    );
                    break;
                default:
                    values.Add(Number(tokens[i]));
                    break;
            }
        }
        return values;

        double Number(string token) => Lexical.TryNumber(token, out var value) ? value : throw Invalid(text);
    }

    public static List<int> ParseIntegers(string text) =>
        Parse(text)
            .ConvertAll(value =>
                value == Math.Floor(value) && Math.Abs(value) <= int.MaxValue
                    ? (int)value
                    : throw new SyntaxException($"invalid numlist {text}: it has noninteger elements", 126)
            );

    /// <summary>
    /// How many steps fit from <paramref name="from"/> to <paramref name="to"/>, allowing for rounding in the step.
    /// </summary>
    public static double CountInRange(double from, double step, double to) =>
        Math.Max(0, Math.Floor((to - from) / step + 1e-9) + 1);

    /// <summary>The k-th value of a range, rounded so that 0(.1)1 holds .3 and not .30000000000000004.</summary>
    public static double ValueInRange(double from, double step, long k) =>
        (step == Math.Floor(step) && from == Math.Floor(from))
        || Math.Abs(step) < 1e-12
        || Math.Abs(from) + Math.Abs(k * step) > 1e14
            ? from + k * step
            : (double)((decimal)from + k * (decimal)step);

    private static void AddRange(List<double> values, double from, double step, double to, string text)
    {
        if (step == 0)
            throw Invalid(text);
        var count = CountInRange(from, step, to);
        if (values.Count + count > SyntaxLimits.NumlistLength)
            throw new SyntaxException($"invalid numlist {text}: it has more than {SyntaxLimits.NumlistLength:N0} elements", 123);
        for (var k = 0; k < count; k++)
            values.Add(ValueInRange(from, step, k));
    }

    private static int ScanNumber(string text, int start)
    {
        var digits = text[start] is '-' or '+' && start + 1 < text.Length ? start + 1 : start;
        var end = ExpressionTokens.Number(text, digits);
        return end > digits ? end : ExpressionTokens.Missing(text, start);
    }

    private static SyntaxException Invalid(string text) => new($"invalid numlist {text}", 121, "write 1 2 5, 1/4 or 0(.25)1");
}
