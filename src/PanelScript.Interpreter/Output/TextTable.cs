using System.Text;

namespace PanelScript.Interpreter;

/// <summary>
/// A table's column. Its width includes the gap before it; a width of 0 fits the widest cell plus <see cref="Gap"/>.
/// </summary>
internal sealed record Column(int Width, bool AlignLeft = false, int Gap = 0)
{
    /// <summary>A vertical line: " |" in rows and "-+" in rules. It takes no cell.</summary>
    public static Column Bar { get; } = new(-1);

    public static Column Right(int width) => new(width);

    public static Column Left(int width, int gap = 0) => new(width, AlignLeft: true, gap);

    public static Column Fitted(int gap, bool alignLeft = false) => new(0, alignLeft, gap);

    public bool IsBar => Width < 0;
}

/// <summary>The plain-text table in Stata's manner: fixed columns, bars and rules. Lines have no trailing spaces.</summary>
internal sealed class TextTable(params IReadOnlyList<Column> columns)
{
    private readonly List<Func<int[], TablePart, string?>> _lines = [];
    private readonly List<IReadOnlyList<string>> _rows = [];
    private readonly List<string> _texts = [];

    public int Indent { get; init; }

    /// <summary>One cell for each column that is not a bar; cells left out are blank.</summary>
    public TextTable Row(params IReadOnlyList<string> cells)
    {
        _rows.Add(cells);
        return Add((widths, part) => RenderRow(cells, widths, part));
    }

    /// <summary>A horizontal line, with + where it crosses a bar.</summary>
    public TextTable Rule() =>
        Add((widths, part) =>
            string.Concat(columns.Select((column, i) => !part.Has(i) ? "" : column.IsBar ? "-+" : new string('-', widths[i])))
        );

    /// <summary>An unbroken horizontal line, for the top and the bottom.</summary>
    public TextTable Border() => Add((widths, part) => new string('-', part.Width(widths)));

    /// <summary>A line that ignores the columns, such as a heading that spans several.</summary>
    public TextTable Text(string line = "")
    {
        var rowsAbove = _rows.Count;
        _texts.Add(line);
        return Add((widths, part) => part.Cut(line, widths, isAbove: rowsAbove == 0, isBelow: rowsAbove == _rows.Count));
    }

    public override string ToString() => Render(Widths(), new(0, 0, columns.Count));

    /// <summary>The table in parts that fit, each with the labels: the columns up to the first bar, or else the first.</summary>
    public string Folded(int width)
    {
        var cells = CellsByColumn();
        var widths = Widths()[..(Array.FindLastIndex(cells, column => column.Exists(cell => cell != "")) + 1)];
        var stub = columns.Index().Where(one => one.Item.IsBar).Select(one => one.Index + 1).FirstOrDefault(1);
        if (stub >= widths.Length || Indent + widths[..stub].Sum() > width * 2 / 3)
            stub = 1;
        if (widths.Length <= stub)
            return ToString();

        // No part ends at a bar, or between the two ends of an interval.
        int[] edges =
        [
            stub,
            .. from edge in Enumerable.Range(stub + 1, widths.Length - stub - 1)
            let before = cells[edge - 1].Concat(_texts.Select(line => Cut(line, widths[..edge].Sum())))
            where !columns[edge - 1].IsBar && !before.Any(text => text.Count('[') > text.Count(']'))
            select edge,
            widths.Length,
        ];
        var runs = Panels.Of(0, edges.Length - 1, run => Indent + PartOf(run).Width(widths) <= width);
        return string.Join('\n', runs.Select(run => Render(widths, PartOf(run))));

        TablePart PartOf(Range run) => new(stub, edges[run.Start.Value], edges[run.End.Value]);
    }

    /// <summary>Shortens a name as Stata does, keeping its start and last character around a ~.</summary>
    public static string Abbreviate(string name, int width)
    {
        if (name.Length <= width)
            return name;
        var dot = name.LastIndexOf('.') + 1;
        return dot > 0 && width - dot >= 5
            ? name[..dot] + Abbreviate(name[dot..], width - dot)
            : $"{name[..(width - 2)]}~{name[^1]}";
    }

    /// <summary>Breaks a heading at spaces into lines of at most the width; a longer word is cut.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        foreach (
            var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(word => word.Chunk(width))
                .Select(part => new string(part))
        )
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + word.Length <= width)
                lines[^1] += " " + word;
            else
                lines.Add(word);
        }
        return lines.Count == 0 ? [""] : lines;
    }

    public static string Cut(string text, int width) => text.Length <= width ? text : text[..width];

    public static string Centre(string text, int width) => text.PadLeft((width + text.Length) / 2).PadRight(width);

    private string Render(int[] widths, TablePart part)
    {
        var text = new StringBuilder();
        foreach (var (number, line) in _lines.Index())
        {
            if (number % 1024 == 1023)
                Interruption.ThrowIfRequested();
            if (line(widths, part) is { } shown)
                text.Append((new string(' ', Indent) + shown).TrimEnd()).Append('\n');
        }
        return text.ToString();
    }

    private TextTable Add(Func<int[], TablePart, string?> line)
    {
        _lines.Add(line);
        return this;
    }

    /// <summary>A bar has none.</summary>
    private List<string>[] CellsByColumn()
    {
        var cells = new List<string>[columns.Count];
        for (int i = 0, cell = 0; i < cells.Length; cell += columns[i++].IsBar ? 0 : 1)
            cells[i] = columns[i].IsBar ? [] : _rows.ConvertAll(row => cell < row.Count ? row[cell] : "");
        return cells;
    }

    private int[] Widths()
    {
        var widths = new int[columns.Count];
        for (int i = 0, cell = 0; i < widths.Length; i++)
        {
            var column = columns[i];
            widths[i] =
                column.IsBar ? 2
                : column.Width > 0 ? column.Width
                : column.Gap + _rows.Select(row => cell < row.Count ? row[cell].Length : 0).DefaultIfEmpty().Max();
            if (!column.IsBar)
                cell++;
        }
        return widths;
    }

    private string RenderRow(IReadOnlyList<string> cells, int[] widths, TablePart part)
    {
        var line = new StringBuilder();
        for (int i = 0, next = 0, end = 0; i < widths.Length; i++)
        {
            var (column, start) = (columns[i], end);
            var cell =
                column.IsBar ? "|"
                : next < cells.Count ? cells[next++]
                : "";
            if (!part.Has(i))
                continue;
            end += widths[i];
            if (cell.Length == 0)
                continue;

            // A cell that is too wide pushes the rest along, and never touches its neighbour.
            var at = column.AlignLeft ? start + column.Gap : end - cell.Length;
            var separation = line.Length > 0 && line[^1] is not (' ' or '|') ? 1 : 0;
            line.Append(' ', Math.Max(at - line.Length, separation)).Append(cell);
        }
        return line.ToString();
    }
}
