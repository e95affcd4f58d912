using System.Globalization;

namespace PanelScript.Syntax;

/// <summary>Reads what stands before the dot in L2.x, L(1/3).x, ib2.x, 1bL.y and the like.</summary>
internal sealed class OperatorPrefix
{
    private readonly string _text;
    private int _at;

    public OperatorPrefix(string text)
    {
        _text = text.ToLowerInvariant();
        while (_at < _text.Length)
        {
            if (!ReadOperator())
                throw new SyntaxException($"{text}: operator invalid", hint: "operators are L. F. D. S. i. c. and ib#.");
        }
    }

    public List<TimeOperator> Times { get; private set; } = [TimeOperator.Identity];

    public FactorOperator Factor { get; private set; } = FactorOperator.None;

    /// <summary>The end of the operator and its dot at <paramref name="start"/>, or <paramref name="start"/>.</summary>
    public static int Scan(string text, int start)
    {
        var end = Lexical.EndOfName(text, start);
        while (end > start && end < text.Length && text[end] == '(')
            end = Lexical.EndOfName(text, Lexical.EndOfUnit(text, end));
        return end > start && end < text.Length && text[end] == '.' ? end + 1 : start;
    }

    private bool ReadOperator()
    {
        if (char.IsAsciiDigit(_text[_at]))
            return ReadLevels();
        switch (_text[_at++])
        {
            case 'l':
                return ReadTime(n => new(Lag: n));
            case 'f':
                return ReadTime(n => new(Lag: -n));
            case 'd':
                return ReadTime(n =>
                    new(Differences: n is >= 0 and <= 50 ? n : throw new SyntaxException($"D{n}: operator invalid"))
                );
            case 's':
                return ReadTime(n => new(Season: n));
            case 'i':
                return ReadLevels();
            case 'b':
                return ReadBase();
            case 'c':
                Factor = Factor with { Kind = FactorKind.Continuous };
                return true;
            case 'o':
                Factor =
                    Numbers() is { } omitted ? Factor with { Kind = FactorKind.Categorical, OmittedLevels = omitted }
                    : Factor.Levels is { } levels ? Factor with { OmittedLevels = levels }
                    : Factor with { Omitted = true };
                return true;
            default:
                return false;
        }
    }

    private bool ReadTime(Func<int, TimeOperator> build)
    {
        var counts = Numbers() ?? [1];
        Times = [.. Times.SelectMany(earlier => counts.Select(count => earlier.Then(build(count))))];
        return Times.Count <= SyntaxLimits.NumlistLength;
    }

    private bool ReadLevels()
    {
        Factor = Factor with { Kind = FactorKind.Categorical, Levels = Numbers() ?? Factor.Levels };
        return true;
    }

    private bool ReadBase()
    {
        var (rule, value) =
            Skip("n") || Skip("(none)") ? (BaseRule.None, 0)
            : Skip("(first)") ? (BaseRule.First, 0)
            : Skip("(last)") ? (BaseRule.Last, 0)
            : Skip("(freq)") || Skip("(frequent)") ? (BaseRule.MostFrequent, 0)
            : Skip("(#") ? (Numbers() is [var rank] && Skip(")") ? (BaseRule.Rank, rank) : (BaseRule.Default, 0))
            : (Numbers() ?? Factor.Levels) is [var level] ? (BaseRule.Level, level)
            : (BaseRule.Default, 0);
        Factor = Factor with { Kind = FactorKind.Categorical, Base = rule, BaseValue = value };
        return rule != BaseRule.Default;
    }

    private bool Skip(string expected)
    {
        if (!_text.AsSpan(_at).StartsWith(expected, StringComparison.Ordinal))
            return false;
        _at += expected.Length;
        return true;
    }

    private List<int>? Numbers()
    {
        var start = _at;
        if (_at < _text.Length && _text[_at] == '(')
        {
            _at = Lexical.EndOfUnit(_text, _at);
            return NumlistParser.ParseIntegers(_text[(start + 1)..(_at - 1)]);
        }
        while (_at < _text.Length && char.IsAsciiDigit(_text[_at]))
            _at++;
        if (_at == start)
            return null;
        return int.TryParse(_text.AsSpan(start, _at - start), CultureInfo.InvariantCulture, out var number)
            ? [number]
            : throw new SyntaxException($"{_text}: the number is too large");
    }
}
