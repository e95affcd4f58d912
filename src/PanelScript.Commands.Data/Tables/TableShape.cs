using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Data;

/// <summary>Which of table's variables run down and across, from the outermost in, and which have totals.</summary>
internal sealed record TableShape(List<Variable> Down, List<Variable> Across, List<Variable> Totalled)
{
    private const int MostCells = 1_000_000;

    public List<Variable> Keys { get; } = [.. Down, .. Across];

    /// <param name="shown">For each statistic, a cell's text; null where the cell has no rows.</param>
    public TextTable Render(TableCells cells, List<string> titles, List<Func<int[], string?>> shown, string empty, Dataset data)
    {
        bool HasTotal(int place) => Totalled.Contains(Keys[place]);
        var (rows, columns) = (cells.Margin(0, Down.Count, HasTotal), cells.Margin(Down.Count, Across.Count, HasTotal));
        if ((long)rows.Count * columns.Count > MostCells)
            throw new ScriptError(134, "too many values");

        // Statistics stand side by side where no variable does, and otherwise one below another.
        var isStacked = Across.Count > 0 && titles.Count > 1;
        var stubs = Math.Max(1, Down.Count + (isStacked ? 1 : 0));
        var width = Across.Count > 0 ? columns.Count : titles.Count;
        var table = new TextTable([.. Enumerable.Repeat(Fitted(2), stubs), Bar, .. Enumerable.Repeat(Fitted(2), width)]).Text();
        string[] Stub(IEnumerable<string> names) => [.. names.Concat(Enumerable.Repeat("", stubs)).Take(stubs)];
        if (Across.Count > 0 && !isStacked)
            table.Text(titles[0]);
        table.Border();
        foreach (var (d, key) in Across.Index())
            table.Row([
                .. Enumerable.Repeat("", stubs - 1),
                key.Name,
                .. columns.Select((_, j) => Label(columns, j, d, Down.Count)),
            ]);
        table.Row([.. Stub(Down.Select(key => key.Name)), .. Across.Count > 0 ? [] : titles]).Rule();
        foreach (var (i, row) in rows.Index())
        {
            var names = Down.Select((_, d) => Label(rows, i, d, 0)).ToList();
            if (Across.Count == 0)
                table.Row([.. Stub(names), .. shown.Select(show => show(row) ?? empty)]);
            foreach (var (k, show) in Across.Count > 0 ? shown.Index() : [])
            {
                var stub = Stub([.. names.Select(name => k == 0 ? name : ""), isStacked ? titles[k] : ""]);
                table.Row([.. stub, .. columns.Select(column => show([.. row, .. column]) ?? empty)]);
            }
        }
        return table.Border();

        // A level is named where it, or one outside it, changes.
        string Label(List<int[]> margin, int place, int d, int first) =>
            place > 0 && margin[place].AsSpan(0, d + 1).SequenceEqual(margin[place - 1].AsSpan(0, d + 1)) ? ""
            : margin[place][d] == TableCells.Total ? "Total"
            : cells.Levels[first + d].Show(margin[place][d], data);
    }
}
