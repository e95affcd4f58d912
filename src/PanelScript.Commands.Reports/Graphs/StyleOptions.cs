namespace PanelScript.Commands.Reports;

/// <summary>Colours, markers and lines. A value that is not known is cosmetic, and gets a note.</summary>
internal static class StyleOptions
{
    private static readonly Option<string?> Color = GraphRequest.Many("COLor", "the colour of everything", "colour") with
    {
        Aliases = ["colors"],
    };
    private static readonly Option<string?> LineColor = Many("LColor", "the lines' colour", "CLColor", "BLColor", "lcolors");
    private static readonly Option<string?> MarkerColor = Many("MColor", "the markers' colour", "mcolors");
    private static readonly Option<string?> FillColor = Many(
        "FColor",
        "the colour of bars and areas",
        "BColor",
        "BFColor",
        "AColor"
    );
    private static readonly Option<string?> Pattern = Many(
        "LPattern",
        "solid, dash, dot, dash_dot or longdash",
        "CLPattern",
        "BLPattern"
    );
    private static readonly Option<string?> LineWidth = Many("LWidth", "the lines' width", "CLWidth", "BLWidth");
    private static readonly Option<string?> Symbol =
        Many("Msymbol", "O, D, T, S, X, + or i; add h for hollow", "Symbol", "msymbols");
    private static readonly Option<string?> MarkerSize = Many("MSIZe", "the markers' size");
    private static readonly Option<string?> TextPosition = Many("MLABPosition", "where a marker's label stands, as on a clock");

    private static readonly Dictionary<string, double> Colors = Table(
        "black 0 white FFFFFF gray 808080 grey 808080 red FF0000 blue "
            + "0000FF green 008000 yellow FFFF00 orange FF7F00 purple 800080 "
            + "navy 1A476F maroon 90353B forest_green 55752F dkorange E37E00 "
            + "teal 6E8E84 cranberry C10534 lavender 938DD2 khaki CAC27E "
            + "sienna A0522D emerald 2D6D66 brown 9C8847 gold FFD200 cyan "
            + "00FFFF magenta FF00FF lime 00FF00 pink FF0080 ltblue ADD8E6 "
            + "midblue 0080FF dkgreen 006000 midgreen 00B000 dknavy 1E2D53 ebblue 008BBC olive 5C4717 dimgray E8E8E8",
        hex => Convert.ToUInt32(hex, 16)
    );

    private static readonly Dictionary<string, double> Sizes = Table(
        "none 0 vtiny 0.2 tiny 0.35 vsmall 0.5 small 0.7 medsmall 0.85 medium 1 medlarge 1.25 large 1.6 vlarge 2 huge 2.6 "
            + "vvthin 0.15 vthin 0.35 thin 0.65 medthin 0.85 medthick 1.4 thick 2.2 vthick 3.5",
        text => Lexical.TryNumber(text, out var size) ? size : 1
    );

    public static IReadOnlyList<Option> All =>
        [Color, LineColor, MarkerColor, FillColor, Pattern, LineWidth, Symbol, MarkerSize, TextPosition];

    /// <param name="place">Which of several variables in the plot: an option may list a value for each.</param>
    public static PlotStyle Read(OptionValues options, GraphRequest request, int place = 0, PlotStyle? defaults = null)
    {
        string? Word(Option<string?> option) =>
            options.Get(option) is not { } text ? null
            : (
                Lexical.Words(text) is [_, _, _] three && three.TrueForAll(word => byte.TryParse(word, out _))
                    ? [text]
                    : Lexical.Words(text)
            )
                is var words
            && words is [.. var listed, ".." or "..."]
                ? LabelList.At(listed, place)
            : words.ElementAtOrDefault(place);

        T? Value<T>(Option<string?> option, Func<string, T?> read)
        {
            if (Word(option) is not (not "." and var word and not null))
                return default;
            if (read(word) is null)
                request.Skip($"{option.Name}({word})");
            return read(word);
        }

        var (style, color) = (defaults ?? new(), Value(Color, ColorOf));
        return style with
        {
            LineColor = Value(LineColor, ColorOf) ?? color ?? style.LineColor,
            MarkerColor = Value(MarkerColor, ColorOf) ?? color ?? style.MarkerColor,
            FillColor = Value(FillColor, ColorOf) ?? color ?? style.FillColor,
            Pattern = Value(Pattern, PatternOf) ?? style.Pattern,
            LineWidth = Value(LineWidth, word => SizeOf(word, unit: 0.3)) ?? style.LineWidth,
            MarkerSize =
                (Value(MarkerSize, word => SizeOf(word, unit: 1.5)) ?? style.MarkerSize)
                * (Word(Symbol) is "p" or "point" ? 0.3 : 1),
            Symbol = Value(Symbol, SymbolOf) ?? style.Symbol,
            IsHollow = Word(Symbol) is [_, 'h'] || (Word(Symbol)?.EndsWith("hollow", StringComparison.Ordinal) ?? style.IsHollow),
            TextPosition = Value(TextPosition, word => int.TryParse(word, out var hour) ? hour : (int?)null)
                ?? style.TextPosition,
        };
    }

    /// <summary>The look that an option such as bar(2, color(red)) gives the series at a place.</summary>
    public static PlotStyle OfSeries(
        Option<string?> option,
        int place,
        OptionValues options,
        GraphRequest request,
        PlotStyle? defaults = null
    ) =>
        options
            .All(option)
            .Select(text => request.Split(text, option.Name, All))
            .Where(look => look.Main == $"{place + 1}" || look.Main == "_all")
            .Aggregate(defaults ?? new(), (style, look) => Read(look.Options, request, defaults: style));

    /// <summary>A name, gs0 to gs16, or "red green blue"; then perhaps *intensity and %opacity.</summary>
    public static uint? ColorOf(string text)
    {
        var name = text.Split('*', '%')[0].Trim();
        if (name == "none")
            return 0;
        double After(char sign, double fallback) =>
            text.Split(sign) is [_, var rest] && Lexical.TryNumber(rest.Split('*', '%')[0], out var number) ? number : fallback;
        uint? rgb =
            Colors.TryGetValue(name, out var known) ? (uint)known
            : name is ['g', 's', .. var digits] && byte.TryParse(digits, out var grey) ? (uint)Math.Min(255, 16 * grey) * 0x010101
            : name.Split(' ') is [_, _, _] parts && parts.All(part => byte.TryParse(part, out _))
                ? parts.Aggregate(0u, (sum, part) => (sum << 8) + Convert.ToByte(part, 10))
            : null;
        if (rgb is not { } channels)
            return null;
        var intensity = Math.Max(0, After('*', 1));
        uint Channel(int shift) =>
            ((channels >> shift) & 255) is var level && intensity <= 1
                ? (uint)(255 - ((255 - level) * intensity)) << shift
                : (uint)(level / intensity) << shift;
        return ((uint)Math.Round(2.55 * Math.Clamp(After('%', 100), 0, 100)) << 24) | Channel(16) | Channel(8) | Channel(0);
    }

    private static string? PatternOf(string word) =>
        word switch
        {
            "solid" or "l" => "solid",
            "dash" or "shortdash" or "-" => "dash",
            "dash_dot" or "shortdash_dot" or "longdash_dot" or "-." => "dash_dot",
            "longdash" or "_" => "longdash",
            "dot" or "blank" => word,
            _ => null,
        };

    private static char? SymbolOf(string word) =>
        word is "i" or "none" ? 'i'
        : word is "plus" ? '+'
        : word is "p" or "point" || word.Contains("circle") ? 'O'
        : word.Replace("sm", "").ToUpperInvariant() is [var first, ..] && "ODTSX+".Contains(first) ? first
        : null;

    private static double? SizeOf(string word, double unit) =>
        Sizes.TryGetValue(word, out var size) ? size
        : Lexical.TryNumber(word.TrimStart('*'), out size) && size is >= 0 and < 50
            ? word[0] == '*' ? size
                : size / unit
        : null;

    private static Option<string?> Many(string spelling, string help, params string[] aliases) =>
        GraphRequest.Many(spelling, help, "style") with
        {
            Aliases = aliases,
        };

    private static Dictionary<string, double> Table(string pairs, Func<string, double> read) =>
        pairs.Split(' ').Chunk(2).ToDictionary(pair => pair[0], pair => read(pair[1]));
}
