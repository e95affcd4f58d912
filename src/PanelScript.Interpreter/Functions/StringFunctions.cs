using System.Text;
using static PanelScript.Interpreter.Function;

namespace PanelScript.Interpreter;

/// <summary>
/// As in Stata, the plain functions count UTF-8 bytes and change the case of ASCII only; the u- ones work on characters.
/// </summary>
internal static class StringFunctions
{
    public static Dictionary<string, Function> Table { get; } = Build();

    private static Dictionary<string, Function> Build()
    {
        var table = new Dictionary<string, Function>();
        Add("strlen length", Number("s", a => Bytes(a.Text(0))));
        Add("ustrlen udstrlen", Number("s", a => Characters(a.Text(0))));
        Add(
            "substr bsubstr",
            Text("snn", a =>
                Ascii.IsValid(a.Text(0))
                    ? a.Text(0)[Slice(a.Text(0).Length, a[1], a[2])]
                    : Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(a.Text(0))[Slice(Bytes(a.Text(0)), a[1], a[2])])
            )
        );
        Add("usubstr udsubstr", Text("snn", a => Part(a.Text(0), a[1], a[2])));
        Add("ustrleft", Text("sn", a => Part(a.Text(0), 1, a[1])));
        Add("ustrright", Text("sn", a => a[1] < 1 ? "" : Part(a.Text(0), -Math.Min(a[1], Characters(a.Text(0))), a[1])));
        Add(
            "strpos index",
            Number("ss", a => Position(a.Text(0), a.Text(0).IndexOf(a.Text(1), StringComparison.Ordinal), Bytes))
        );
        Add("strrpos", Number("ss", a => Position(a.Text(0), a.Text(0).LastIndexOf(a.Text(1), StringComparison.Ordinal), Bytes)));
        Add(
            "ustrpos",
            Number("ss", a => Position(a.Text(0), a.Text(0).IndexOf(a.Text(1), StringComparison.Ordinal), Characters))
        );
        Add(
            "ustrrpos",
            Number("ss", a => Position(a.Text(0), a.Text(0).LastIndexOf(a.Text(1), StringComparison.Ordinal), Characters))
        );
        Add("indexnot", Number("ss", a => Position(a.Text(0), a.Text(0).AsSpan().IndexOfAnyExcept(a.Text(1)), Bytes)));
        Add(
            "subinstr usubinstr",
            Text("sssn", a => Substitution.Replace(a.Text(0), a.Text(1), a.Text(2), a[3], wholeWords: false, out _))
        );
        Add("subinword", Text("sssn", a => Substitution.Replace(a.Text(0), a.Text(1), a.Text(2), a[3], wholeWords: true, out _)));

        Map("strupper upper", text => string.Concat(text.Select(c => char.IsAscii(c) ? char.ToUpperInvariant(c) : c)));
        Map("strlower lower", text => string.Concat(text.Select(c => char.IsAscii(c) ? char.ToLowerInvariant(c) : c)));
        Map("strproper proper", text => Capitalized(text, char.IsAsciiLetter));
        Map("ustrupper", text => text.ToUpperInvariant());
        Map("ustrlower", text => text.ToLowerInvariant());
        Map("ustrtitle", text => Capitalized(text, char.IsLetter));
        Map("strtrim trim", text => text.Trim(' '));
        Map("strltrim ltrim", text => text.TrimStart(' '));
        Map("strrtrim rtrim", text => text.TrimEnd(' '));
        Map("ustrtrim", text => text.Trim());
        Map("ustrltrim", text => text.TrimStart());
        Map("ustrrtrim", text => text.TrimEnd());
        Map("stritrim itrim", SingleSpaced);
        Map("strreverse reverse ustrreverse", text => string.Concat(text.EnumerateRunes().Reverse()));

        Add(
            "word",
            Text("sn", a =>
                Words(a.Text(0)) is var words && Math.Abs(a[1]) >= 1 && Math.Abs(a[1]) <= words.Length
                    ? words[a[1] > 0 ? (int)a[1] - 1 : words.Length + (int)a[1]]
                    : ""
            )
        );
        Add("wordcount", Number("s", a => Words(a.Text(0)).Length));
        Add("strdup", Text("sn", a => Operators.Repeat(a.Text(0), a[1])));
        Add("abbrev", Text("sn", a => TextTable.Abbreviate(a.Text(0), (int)Math.Clamp(a[1], 5, int.MaxValue))));
        Add("plural", Text("nsS", a => Math.Abs(a[0]) == 1 ? a.Text(1) : Plural(a.Text(1), a.Count > 2 ? a.Text(2) : "+s")));
        Add("char", Text("n", a => a[0] is >= 1 and < 256 ? $"{(char)a[0]}" : ""));
        Add(
            "uchar",
            Text("n", a => a[0] is >= 1 and <= 0x10FFFF && Rune.IsValid((int)a[0]) ? char.ConvertFromUtf32((int)a[0]) : "")
        );
        Add("strtoname ustrtoname", Text("sN", a => ToName(a.Text(0), a.Or(1, 1) != 0)));
        Add("strmatch match", Number("ss", a => Substitution.MatchesWildcard(a.Text(0), a.Text(1)) ? 1 : 0));
        Add("real", Number("s", a => Lexical.TryNumber(a.Text(0), out var x) ? Missing.IfNotFinite(x)
                : Missing.TryParse(a.Text(0).Trim(), out var missing) ? missing
                : Missing.Value));
        Add(
            "strofreal string",
            Text("nS", a => (a.Count == 1 ? DisplayFormat.General(9) : DisplayFormat.TryParse(a.Text(1)))?.Text(a[0]) ?? "")
        );
        return table;

        void Add(string names, Function function)
        {
            foreach (var name in names.Split(' '))
                table[name] = function;
        }

        void Map(string names, Func<string, string> map) => Add(names, Text("s", a => map(a.Text(0))));
    }

    private static int Bytes(string text) => Encoding.UTF8.GetByteCount(text);

    private static int Characters(string text) => text.Length - text.Count(char.IsLowSurrogate);

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static int Position(string text, int index, Func<string, int> measure) => index < 0 ? 0 : measure(text[..index]) + 1;

    private static string Part(string text, double start, double count) =>
        string.Concat(text.EnumerateRunes().Take(Slice(Characters(text), start, count)));

    /// <summary>A negative start counts from the end, and a missing count runs to the end.</summary>
    private static Range Slice(int length, double start, double count)
    {
        var first = start < 0 ? length + Math.Truncate(start) : Math.Truncate(start) - 1;
        return first < 0 || first >= length || count < 1 ? ..0 : (int)first..(int)Math.Min(length, first + Math.Truncate(count));
    }

    private static string Capitalized(string text, Func<char, bool> isLetter) =>
        string.Concat(
            text.Select(
                (c, i) =>
                    !isLetter(c) ? c
                    : i > 0 && isLetter(text[i - 1]) ? char.ToLowerInvariant(c)
                    : char.ToUpperInvariant(c)
            )
        );

    private static string SingleSpaced(string text) =>
        Words(text) is { Length: > 0 } words
            ? text[..^text.TrimStart(' ').Length] + string.Join(' ', words) + text[text.TrimEnd(' ').Length..]
            : text;

    private static string Plural(string singular, string rule) =>
        rule switch
        {
            ['+', .. var suffix] => singular + suffix,
            ['-', .. var suffix] => singular.EndsWith(suffix, StringComparison.Ordinal) ? singular[..^suffix.Length] : singular,
            _ => rule,
        };

    private static string ToName(string text, bool guardsDigit)
    {
        var name =
            (guardsDigit && text is [>= '0' and <= '9', ..] ? "_" : "")
            + string.Concat(text.Select(c => Names.IsPart(c) ? c : '_'));
        return name[..Math.Min(name.Length, Names.MaxLength)];
    }
}
