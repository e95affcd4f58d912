namespace PanelScript.Commands.Data;

/// <summary>The p-values of a table of correlations, and the options of pwcorr and spearman that act on them.</summary>
internal sealed class CorrelationTests(List<Series> series, Association[][] pairs, OptionValues options)
{
    private static readonly Option<double> Star = Option.Real("STar", -1, "star correlations significant at this level", 0, 100);
    private static readonly Option<double> Print = Option.Real(
        "Print",
        1,
        "show only correlations significant at this level",
        0,
        100
    ) with
    {
        Default = "",
    };
    private static readonly Option<bool> Bonferroni = Option.Flag("Bonferroni", "adjust the p-values by Bonferroni's rule");
    private static readonly Option<bool> Sidak = Option.Flag("SIDak", "adjust the p-values by Šidák's rule");

    private readonly Option? _adjustment = options.OneOf(Bonferroni, Sidak);
    private readonly int _tests = series.Count * (series.Count - 1) / 2;

    public static Option[] Options => [Star, Print, Bonferroni, Sidak];

    public double P(Association pair) =>
        pair.Significance is var p && (_adjustment is null || Missing.Is(p)) ? p
        : _adjustment == Bonferroni ? Math.Min(1, _tests * p)
        : 1 - Math.Pow(1 - p, _tests);

    public string CorrelationCell(int i, int j) =>
        Cell(i, j, Numbers.Fixed(pairs[i][j].Correlation, 4), i != j && P(pairs[i][j]) <= Level(Star));

    public string PCell(int i, int j) => i == j ? "" : Cell(i, j, Numbers.Fixed(P(pairs[i][j]), 4));

    public string CountCell(int i, int j) => Cell(i, j, $"{pairs[i][j].N}");

    private double Level(Option<double> option) => options.Get(option) is var level && level > 1 ? level / 100 : level;

    private string Cell(int i, int j, string text, bool starred = false) =>
        i != j && options.Has(Print) && P(pairs[i][j]) > Level(Print) ? "" : text + (starred ? "*" : " ");
}
