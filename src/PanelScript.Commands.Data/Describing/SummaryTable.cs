using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

/// <summary>The two layouts of summarize.</summary>
internal sealed class SummaryTable
{
    private readonly bool _showsWeight;
    private readonly int _separator;
    private int _rows;

    public SummaryTable(WeightKinds weights, int separator)
    {
        (_showsWeight, _separator) = (weights is WeightKinds.Analytic or WeightKinds.Importance, separator);
        Table = _showsWeight
            ? new TextTable(Right(12), Bar, Right(8), Right(12), Right(12), Right(11), Right(11), Right(11))
                .Text()
                .Text("    Variable |     Obs      Weight        Mean   Std. Dev.       Min        Max")
            : new TextTable(Right(12), Bar, Right(11), Right(12), Right(12), Right(11), Right(11))
                .Text()
                .Text("    Variable |        Obs        Mean    Std. Dev.       Min        Max");
    }

    public TextTable Table { get; }

    public void Add(string name, WeightedSample sample, DisplayFormat format)
    {
        if (_rows == 0 || (_separator > 0 && _rows % _separator == 0))
            Table.Rule();
        _rows++;
        string[] weight = _showsWeight ? [Numbers.General(sample.SumOfWeights, 10)] : [];
        double[] statistics = sample.N > 0 ? [sample.Mean, sample.StandardDeviation, sample.Min, sample.Max] : [];
        Table.Row([TextTable.Abbreviate(name, 12), Numbers.Count(sample.N), .. weight, .. statistics.Select(format.Text)]);
    }

    public static TextTable Detailed(string title, WeightedSample sample, int[] percents, DisplayFormat format)
    {
        var table = new TextTable(Right(3), Right(13), Right(15), Left(18, gap: 7), Right(12))
            .Text()
            .Text(TextTable.Centre(title, 61))
            .Border();
        if (sample.N == 0)
            return table.Text("no observations");

        var count = sample.Sorted.Length;
        table.Text("      Percentiles      Smallest");
        Line(0, 0);
        Line(1, 1);
        Line(2, 2, "Obs", Numbers.Count(sample.N));
        Line(3, 3, "Sum of Wgt.", Numbers.Count(sample.SumOfWeights));
        table.Text();
        Line(4, null, "Mean", format.Text(sample.Mean));
        table.Row("", "", "Largest", "Std. Dev.", format.Text(sample.StandardDeviation));
        Line(5, count - 4);
        Line(6, count - 3, "Variance", format.Text(sample.Variance));
        Line(7, count - 2, "Skewness", format.Text(sample.Skewness));
        Line(8, count - 1, "Kurtosis", format.Text(sample.Kurtosis));
        return table;

        void Line(int percent, int? rank, string statistic = "", string value = "") =>
            table.Row(
                $"{percents[percent]}%",
                format.Text(sample.Percentile(percents[percent])),
                rank is not { } index ? ""
                    : index >= 0 && index < count ? format.Text(sample.Sorted[index])
                    : ".",
                statistic,
                value
            );
    }
}
