using static PanelScript.Interpreter.Column;

namespace PanelScript.Interpreter;

/// <summary>The layouts of tabulate, which xttrans shares.</summary>
internal sealed class FrequencyLayout(Dataset data, bool labels)
{
    /// <summary>One line of a two-way table's cells, from the count and the totals of its row, its column and the table.</summary>
    public delegate string CellLine(double count, double rowTotal, double columnTotal, double total);

    public static string Percent(double part, double whole) => Numbers.Fixed(100 * part / whole, 2);

    public TextTable OneWay(CrossTable counts, bool byFrequency)
    {
        var table = Headed(counts.RowLevels, 11, [Right(11), Right(12), Right(12)], ["Freq.", "Percent", "Cum."]).Rule();
        var (order, cumulated) = (Enumerable.Range(0, counts.RowTotals.Length), 0.0);
        foreach (var i in byFrequency ? order.OrderByDescending(i => counts.RowTotals[i]) : order)
        {
            var count = counts.RowTotals[i];
            table.Row(Stub(counts.RowLevels, i), Numbers.Count(count), Percent(count, counts.Total),
                Percent(cumulated += count, counts.Total));
        }
        return table.Rule().Row("Total", Numbers.Count(counts.Total), "100.00");
    }

    public TextTable Means(Levels levels, Variable outcome, Selection selection)
    {
        var table = Headed(levels, 11, [Right(12), Right(12), Right(12)], ["Mean", "Std. Dev.", "Freq."],
            $"Summary of {Cells.Title(outcome)}").Rule();
        for (var i = 0; i < levels.Count; i++) Line(Stub(levels, i), selection with { Rows = levels.RowsOf(i) });
        table.Rule();
        Line("Total", selection);
        return table;

        void Line(string stub, Selection rows)
        {
            var sample = new WeightedSample(outcome.NumberArray, rows);
            table.Row(stub, Numbers.General(sample.Mean, 10), Numbers.General(sample.N == 1 ? 0 : sample.StandardDeviation, 10),
                Numbers.Count(sample.SumOfWeights));
        }
    }

    public TextTable TwoWay(CrossTable counts, IReadOnlyList<CellLine> lines)
    {
        var (across, columns) = (counts.ColumnLevels!, Enumerable.Range(0, counts.ColumnTotals.Length).ToList());
        var table = Headed(counts.RowLevels, 10, [.. columns.Select(j => Right(j == 0 ? 10 : 11)), Bar, Right(10)],
            [.. columns.Select(j => TextTable.Cut(across.Show(j, data, labels), 9)), "Total"], Cells.Title(across.Variable));
        for (var i = 0; i < counts.RowTotals.Length; i++)
        {
            if (i == 0 || lines.Count > 1) table.Rule();
            Lines(Stub(counts.RowLevels, i), j => counts.Counts[i, j], counts.RowTotals[i]);
        }
        table.Rule();
        Lines("Total", j => counts.ColumnTotals[j], counts.Total);
        return table;

        void Lines(string stub, Func<int, double> count, double rowTotal)
        {
            foreach (var (k, line) in lines.Index())
            {
                table.Row([k == 0 ? stub : "",
                    .. columns.Select(j => line(count(j), rowTotal, counts.ColumnTotals[j], counts.Total)),
                    line(rowTotal, rowTotal, counts.Total, counts.Total)]);
            }
        }
    }

    private string Stub(Levels levels, int level) => TextTable.Cut(levels.Show(level, data, labels), 39);

    /// <summary>The row variable's title, wrapped to the stub, with the column heads beside its last line.</summary>
    private TextTable Headed(Levels levels, int minimum, Column[] columns, string[] heads, string? spanner = null)
    {
        var width = Enumerable.Range(0, levels.Count).Select(level => Stub(levels, level).Length).Append(minimum).Max();
        var title = TextTable.Wrap(Cells.Title(levels.Variable), width);
        if (spanner is not null && title.Count == 1) title.Insert(0, "");
        var (table, span) = (new TextTable([Right(width), Bar, .. columns]).Text(),
            columns.TakeWhile(column => !column.IsBar).Sum(column => column.Width));
        for (var k = 0; k < title.Count - 1; k++)
            table.Text($"{title[k].PadLeft(width)} | {(k == title.Count - 2 ? TextTable.Centre(spanner ?? "", span) : "")}");
        return table.Row([title[^1], .. heads]);
    }
}
