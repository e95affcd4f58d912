namespace PanelScript.Commands.Reports;

/// <summary>The statistics in dtable's cells, and a legend that says what they are.</summary>
internal sealed class DtableCells(OptionValues options)
{
    public static readonly Option<List<string>> Statistics = LabelList.WordsOption("STATistics", "names", "what to show");
    public static readonly Option<List<string>> Formats = LabelList.WordsOption(
        "NFORmat",
        "%fmt [statistics]",
        "the format of these statistics, or of all"
    ) with
    {
        IsRepeatable = true,
    };

    private readonly OrderedDictionary<string, List<string>> _shown = [];

    /// <summary>What the cells that have been made so far hold.</summary>
    public IEnumerable<string> Legend => _shown.Select(entry => $"{entry.Key}: {string.Join(", ", entry.Value)}.");

    /// <param name="whole">The sample of which it is a share; null for the count alone.</param>
    public TableCell Size(Selection sample, Selection? whole) =>
        Joined(whole is null ? ["frequency"] : ["frequency", "percent"], name =>
            name == "percent" ? 100 * Count(sample) / Count(whole!) : Count(sample)
        );

    public TableCell Summary(Variable variable, Selection sample, List<string> asked)
    {
        var (values, statistics) = (
            new WeightedSample(variable.NumberArray, sample),
            Noted(variable, asked, ["mean", "sd"])
        );
        return Joined(statistics, name =>
            TabstatCommand.Named(name is ['q', >= '1' and <= '3'] ? $"p{25 * (name[1] - '0')}" : name).Of(values)
        );
    }

    /// <summary>A row for each level. Its share is of the rows in the column that have the variable.</summary>
    public List<TableCell[]> Levels(
        Variable variable,
        Selection known,
        List<Selection> samples,
        List<string> asked,
        Dataset data
    )
    {
        var (levels, statistics) = (new Levels(variable, known.Rows), Noted(variable, asked, ["fvfrequency", "fvpercent"]));
        var levelOfRow = known.Rows.Zip(levels.Membership).ToDictionary();
        var counts = samples.ConvertAll(sample =>
            sample
                .Rows.Where(levelOfRow.ContainsKey)
                .AggregateBy(row => levelOfRow[row], 0.0, (sum, row) => sum + sample.WeightOf(row))
                .ToDictionary()
        );
        TableCell Cell(double count, double total) => Joined(statistics, name => name switch
                {
                    "fvfrequency" => count,
                    "fvpercent" => 100 * count / total,
                    "fvproportion" => count / total,
                    _ => throw Errors.Unsupported($"{name} is not fvfrequency, fvpercent or fvproportion"),
                });
        var totals = counts.ConvertAll(column => column.Values.Sum());
        return
        [
            .. Enumerable
                .Range(0, levels.Count)
                .Select(level =>
                    (TableCell[])
                        [
                            new(levels.Show(level, data)) { Indented = true },
                            .. counts.Select((column, k) => Cell(column.GetValueOrDefault(level), totals[k])),
                        ]
                ),
        ];
    }

    private static double Count(Selection sample) => sample.Rows.Sum(sample.WeightOf);

    private static string Spelt(string name) =>
        Array.Find(["fvfrequency", "fvpercent", "fvproportion"], full => Keyword.Abbreviates(name, full, 5)) ?? name;

    private static bool IsBracketed(string name, int place) =>
        place > 0 && name is "sd" or "semean" or "iqr" or "percent" or "fvpercent";

    private List<string> Noted(Variable variable, List<string> asked, List<string> usual)
    {
        var statistics = asked.Count > 0 ? asked.ConvertAll(Spelt) : usual;
        var words = statistics.Select(
            (name, k) =>
            {
                var word =
                    name is ['f', 'v', .. var plain] ? plain
                    : name is "sd" or "iqr" ? name.ToUpperInvariant()
                    : name;
                return IsBracketed(name, k) ? $"({word})" : word;
            }
        );
        var legend = string.Join(' ', words);
        legend = char.ToUpperInvariant(legend[0]) + legend[1..];
        _shown.TryAdd(legend, []);
        if (!_shown[legend].Contains(Cells.Title(variable)))
            _shown[legend].Add(Cells.Title(variable));
        return statistics;
    }

    private TableCell Joined(List<string> statistics, Func<string, double> value)
    {
        var parts = statistics.Select(
            (name, k) =>
            {
                var isPercent = name is "percent" or "fvpercent";
                var given = options
                    .All(Formats)
                    .FindLast(words => words.Count == 1 || words.Skip(1).Select(Spelt).Contains(name));
                var style =
                    given is not null ? CellNumberFormat.Parse(given[0])
                    : name is "frequency" or "fvfrequency" or "count" or "n" ? CellNumberFormat.Fixed(0, commas: true)
                    : CellNumberFormat.Fixed(isPercent ? 1 : 3, commas: true);
                var text = style.Text(Missing.IfNotFinite(value(name)));
                text += isPercent && text != "." ? "%" : "";
                return IsBracketed(name, k) ? $"({text})" : text;
            }
        );
        return new(string.Join(' ', parts), CellKind.Number);
    }
}
