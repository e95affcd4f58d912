using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

/// <summary>The layouts of tabulate, which xttrans shares.</summary>
internal sealed class FrequencyLayout(Dataset data, bool labels)
{
    /// <summary>
    /// One line of a two-way table's cells, from the count and the totals of its row, its column and the table.
    /// </summary>
    public delegate string CellLine(double count, double rowTotal, double columnTotal, double total);

    public static string Percent(double part, double whole) => Numbers.Fixed(100 * part / whole, 2);

    public TextTable OneWay(CrossTable counts, bool byFrequency)
    {
        var table = Headed(counts.RowLevels, 11, [Right(11), Right(12), Right(12)], ["Freq.", "Percent", "Cum."]).Rule();
        var (order, cumulated) = (Enumerable.Range(0, counts.RowTotals.Length), 0.0);
        foreach (var i in byFrequency ? order.OrderByDescending(i => counts.RowTotals[i]) : order)
        {
            var count = counts.RowTotals[i];
            table.Row(
                Stub(counts.RowLevels, i),
                Numbers.Count(count),
                Percent(count, counts.Total),
                Percent(cumulated += count, counts.Total)
            );
        }
        return table.Rule().Row("Total", Numbers.Count(counts.Total), "100.00");
    }

    public TextTable Means(Levels levels, Variable outcome, Selection selection, List<CellSummary> summaries)
    {
        var table = Headed(
                levels,
                11,
                [.. summaries.Select(_ => Right(12))],
                [.. summaries.Select(summary => summary.Head)],
                $"Summary of {Cells.Title(outcome)}"
            )
            .Rule();
        for (var i = 0; i < levels.Count; i++)
            Line(Stub(levels, i), selection with { Rows = levels.RowsOf(i) });
        table.Rule();
        Line("Total", selection);
        return table;

        void Line(string stub, Selection rows)
        {
            var sample = new WeightedSample(outcome.NumberArray, rows);
            table.Row([stub, .. summaries.Select(summary => summary.Show(sample))]);
        }
    }

    public TextTable TwoWayMeans(CrossTable counts, Variable outcome, Selection selection, List<CellSummary> summaries)
    {
        var (height, width) = (counts.RowTotals.Length, counts.ColumnTotals.Length);
        var members = (
            from k in Enumerable.Range(0, selection.Count)
            from i in new[] { counts.RowLevels.Membership[k], height }
            from j in new[] { counts.ColumnLevels!.Membership[k], width }
            select (Cell: (i, j), Row: selection.Rows[k])
        ).ToLookup(member => member.Cell, member => member.Row);
        return Grid(counts, summaries.Count, (i, j) =>
        {
            var sample = new WeightedSample(outcome.NumberArray, selection with { Rows = [.. members[(i, j)]] });
            return [.. summaries.Select(summary => summary.Show(sample))];
        });
    }

    public TextTable TwoWay(CrossTable counts, IReadOnlyList<CellLine> lines) => Grid(counts, lines.Count, (i, j) =>
        {
            var (inRow, inColumn) = (i < counts.RowTotals.Length, j < counts.ColumnTotals.Length);
            var (rowTotal, columnTotal) = (
                inRow ? counts.RowTotals[i] : counts.Total,
                inColumn ? counts.ColumnTotals[j] : counts.Total
            );
            var count =
                !inRow ? columnTotal
                : inColumn ? counts.Counts[i, j]
                : rowTotal;
            return [.. lines.Select(line => line(count, rowTotal, columnTotal, counts.Total))];
        });

    /// <summary>Cells of several lines each. The index past the last row or column stands for the total.</summary>
    private TextTable Grid(CrossTable counts, int depth, Func<int, int, string[]> cell)
    {
        var (across, columns) = (counts.ColumnLevels!, Enumerable.Range(0, counts.ColumnTotals.Length).ToList());
        var table = Headed(
            counts.RowLevels,
            10,
            [.. columns.Select(j => Right(j == 0 ? 10 : 11)), Bar, Right(10)],
            [.. columns.Select(j => TextTable.Cut(across.Show(j, data, labels), 9)), "Total"],
            Cells.Title(across.Variable)
        );
        for (var i = 0; i <= counts.RowTotals.Length; i++)
        {
            var isTotal = i == counts.RowTotals.Length;
            if (i == 0 || isTotal || depth > 1)
                table.Rule();
            var (stub, cells) = (
                isTotal ? "Total" : Stub(counts.RowLevels, i),
                columns.Append(columns.Count).Select(j => cell(i, j)).ToList()
            );
            for (var k = 0; k < depth; k++)
                table.Row([k == 0 ? stub : "", .. cells.Select(lines => lines[k])]);
        }
        return table;
    }

    private string Stub(Levels levels, int level) => TextTable.Cut(levels.Show(level, data, labels), 39);

    /// <summary>The row variable's title, wrapped to the stub, with the column heads beside its last line.</summary>
    private TextTable Headed(Levels levels, int minimum, Column[] columns, string[] heads, string? spanner = null)
    {
        var width = Enumerable.Range(0, levels.Count).Select(level => Stub(levels, level).Length).Append(minimum).Max();
        var title = TextTable.Wrap(Cells.Title(levels.Variable), width);
        if (spanner is not null && title.Count == 1)
            title.Insert(0, "");
        var (table, span) = (
            new TextTable([Right(width), Bar, .. columns]).Text(),
            columns.TakeWhile(column => !column.IsBar).Sum(column => column.Width)
        );
        for (var k = 0; k < title.Count - 1; k++)
            table.Text($"{title[k].PadLeft(width)} | {(k == title.Count - 2 ? TextTable.Centre(spanner ?? "", span) : "")}");
        return table.Row([title[^1], .. heads]);
    }
}
