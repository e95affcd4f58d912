namespace PanelScript.Commands.Reports;

/// <summary>The title, labels, scale and reference lines of the x axis, or of the y axes.</summary>
internal sealed class AxisOptions(char letter)
{
    private static readonly Option<int> Number = Option.Integer("AXis", 1, "which axis", 1, 2);
    private static readonly Option<string?> Format = Option.Text("Format", "the labels' format");
    private static readonly Option<string?> Angle = Option.Text("ANGle", "the labels' angle");
    private static readonly Option<bool> Grid = Option.Flag("Grid", "draw grid lines");
    private static readonly Option<bool> NoGrid = Option.Flag("NOGrid", "draw no grid lines");
    private static readonly Option<bool> ValueLabels = Option.Flag("VALuelabel", "use value labels") with
    {
        Aliases = ["valuelabels"],
    };
    private static readonly Option<IReadOnlyList<double>> Range = Option.Numlist("Range", "values to cover");
    private static readonly Option<bool> Add = Option.Flag("add", "keep the usual labels too");
    private static readonly Option<bool> Log = Option.Flag("log", "a logarithmic scale");
    private static readonly Option<bool> Reverse = Option.Flag("REVerse", "run from high to low");
    private static readonly Option<bool> Off = Option.Flag("off", "show no labels");

    private readonly Option<string?> _title = Named(letter, "TItle", "the axis's title", "text");
    private readonly Option<string?> _labels = Named(letter, "LAbel", "where the axis is labelled", "values");
    private readonly Option<string?> _scale = Named(letter, "SCale", "range(), log, reverse or off", "...");
    private readonly Option<string?> _lines = Named(letter, "LIne", "reference lines", "numlist");

    public static AxisOptions X { get; } = new('X');

    public static AxisOptions Y { get; } = new('Y');

    public IReadOnlyList<Option> All => [_title, _labels, _scale, _lines];

    /// <param name="values">What is plotted along the axis.</param>
    /// <param name="variable">The variable that is, if it is one.</param>
    public PlotAxis Apply(
        PlotAxis axis,
        OptionValues options,
        GraphRequest request,
        List<double> values,
        Variable? variable,
        int number = 1
    )
    {
        IEnumerable<(string Main, OptionValues Options)> Given(Option<string?> option, params IEnumerable<Option> declared) =>
            options
                .All(option)
                .Select(text => request.Split(option == _scale ? "," + text : text, option.Name, [Number, .. declared]))
                .Where(given => given.Options.Get(Number) == number);

        foreach (
            var (text, inner) in Given(_title).Where(given => given.Main != "" || !GraphRequest.Cosmetic.Any(given.Options.Has))
        )
            axis = axis with { Title = GraphRequest.Text(text) };
        foreach (var (rule, inner) in Given(_labels, Format, Angle, Grid, NoGrid, ValueLabels, Add))
        {
            if (inner.Get(Format) is { } format)
                DisplayFormat.Parse(format);
            var ticks =
                rule == "" && !inner.Has(ValueLabels) ? axis.Ticks
                : rule == "" ? axis.Ticks ?? Ticks("#5", values)
                : Ticks(rule, values);
            if (inner.Has(Add) && rule != "")
                ticks = [.. axis.Ticks ?? Ticks("#5", values), .. ticks!];
            axis = axis with
            {
                Ticks = ticks?.ConvertAll(tick =>
                    tick with
                    {
                        Text = tick.Text
                            ?? (
                                inner.Has(ValueLabels) && variable is not null ? request.Data.LabelOf(variable, tick.Value) : null
                            ),
                    }
                ),
                Format = inner.Get(Format) ?? axis.Format,
                Grid =
                    inner.Has(NoGrid) ? false
                    : inner.Has(Grid) ? true
                    : axis.Grid,
                Angle =
                    inner.Get(Angle) is not { } angle ? axis.Angle
                    : Lexical.TryNumber(angle, out var degrees) ? degrees
                    : angle is ['v', ..] ? 90
                    : angle is ['f', ..] ? 45
                    : 0,
            };
        }
        foreach (var (_, inner) in Given(_scale, Range, Log, Reverse, Off))
        {
            axis = axis.Including(inner.Get(Range).Where(value => !Missing.Is(value))) with
            {
                IsLog = axis.IsLog || inner.Has(Log),
                IsReversed = axis.IsReversed != inner.Has(Reverse),
                Ticks = inner.Has(Off) ? [] : axis.Ticks,
            };
        }
        if (axis.IsLog && values.Exists(value => value <= 0))
            throw new ScriptError(411, $"{_scale.Name}(log): some values are not positive", "leave them out with if");
        var lines = Given(_lines, StyleOptions.All)
            .SelectMany(given =>
                NumlistParser
                    .Parse(given.Main, Missing.FromCode)
                    .Select(value => new AxisLine(value, StyleOptions.Read(given.Options, request)))
            );
        return axis with { Lines = [.. axis.Lines, .. lines.Where(line => !Missing.Is(line.Value))] };
    }

    /// <summary>A time axis is the x axis, and Stata takes the plurals too.</summary>
    private static Option<string?> Named(char letter, string stem, string help, string placeholder) =>
        GraphRequest.Many(letter + stem, help, placeholder) with
        {
            Aliases = [$"{letter}{stem}s", .. letter == 'X' ? [$"T{stem}"] : Array.Empty<string>()],
        };

    /// <summary>A numlist in which any number may be followed by its text, or #n, minmax or none.</summary>
    private static List<AxisTick> Ticks(string rule, List<double> values)
    {
        var (low, high) = (values.DefaultIfEmpty().Min(), values.DefaultIfEmpty().Max());
        if (rule == "none")
            return [];
        if (rule == "minmax")
            return [new(low, Numbers.General(low)), new(high, Numbers.General(high))];
        if (rule is ['#', .. var digits] && int.TryParse(digits, out var count) && count is > 0 and < 200)
            return [.. (low < high ? AxisScale.Round(low, high, count) : [low]).Select(value => new AxisTick(value))];
        var (ticks, numbers) = (new List<AxisTick>(), "");
        foreach (var word in Lexical.Words(rule, keepQuotes: true).Append("\"\""))
        {
            if (!Lexical.StartsQuote(word, 0))
                numbers += " " + word;
            else if (numbers != "")
            {
                ticks.AddRange(NumlistParser.Parse(numbers.Trim(), Missing.FromCode).Select(value => new AxisTick(value)));
                (ticks[^1], numbers) = (
                    ticks[^1] with
                    {
                        Text = word == "\"\"" ? null : GraphRequest.Text(Lexical.Unquote(word)),
                    },
                    ""
                );
            }
        }
        return ticks;
    }
}
