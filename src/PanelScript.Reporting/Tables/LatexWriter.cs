namespace PanelScript.Reporting;

internal sealed class LatexWriter(PublishedTable table, TableLayout layout, bool booktabs) : TableWriter(table, layout)
{
    private const string Start = @"\begin{document}",
        End = @"\end{document}";

    // Users' own headers, and their dcolumn settings, expect stars under this name.
    private const string StarMacro = @"\def\sym#1{\ifmmode^{#1}\else\(^{#1}\)\fi}";

    protected override string Rule => booktabs ? @"\midrule" : @"\hline";

    protected override string Gap => booktabs ? @"\addlinespace" : @"\noalign{\medskip}";

    private string Environment =>
        Layout.LongTable ? "longtable"
        : Layout.Width is null ? "tabular"
        : "tabular*";

    private bool Floats => Table.Title is not null && !Layout.LongTable;

    private bool DefinesStars => !Layout.Fragment && (Layout.PreHead?.Any(line => line.Contains(@"\sym")) ?? true);

    public override string? EscapedMarkup =>
        !Layout.Escapes
            ? null
            : Table.Rows.SelectMany(row => row).Concat(Table.Notes).Append(TableCell.Typed(Table.Title ?? ""))
                .FirstOrDefault(cell => cell.Text.Split(cell.Joint).Any(part => LatexText.LosesMarkup(part, cell.Kind)))?.Text;

    /// <summary>A substitution for _cons must take the backslash that was put before it too.</summary>
    protected override string Substituted(string text, string from, string to) =>
        string.Join(to, text.Split(from.Contains('\\') ? [from] : [from.Replace("_", @"\_"), from], StringSplitOptions.None));

    public override string Appended(string earlier, string text) => Spliced(earlier, End, "\n" + text, Start);

    protected override IEnumerable<string?> Opening()
    {
        var caption = Table.Title is null ? null : $@"\caption{{{Escaped(TableCell.Typed(Table.Title))}}}";
        var (width, fill) = Environment == "tabular*" ? ($"{{{Layout.Width}}}", @"@{\extracolsep{\fill}}") : ("", "");
        return
        [
            Layout.Page ? "\\documentclass{article}\n\\usepackage{booktabs,longtable,dcolumn}\n" + Start : null,
            Floats ? @"\begin{table}[htbp]\centering" : "{",
            StarMacro,
            Floats ? caption : null,
            $@"\begin{{{Environment}}}{width}{{{fill}l*{{{Math.Max(1, ColumnCount - 1)}}}{{{Layout.Alignment}}}}}",
            Layout.LongTable && caption is not null ? caption + @"\\" : null,
            !Layout.Rules ? null
            : booktabs ? @"\toprule"
            : @"\hline\hline",
        ];
    }

    protected override IEnumerable<string> Head() => Table.Head.Select(row => Line(Filled(row), isHead: true));

    protected override string Row(TableCell[] cells) => Line(cells, isHead: false);

    protected override IEnumerable<string?> Closing() =>
        [
            !Layout.Rules ? null
            : booktabs ? @"\bottomrule"
            : @"\hline\hline",
            .. Table.Notes.Select(note => $@"\multicolumn{{{ColumnCount}}}{{l}}{{\footnotesize {Escaped(note)}}}\\"),
            $@"\end{{{Environment}}}",
            Floats ? @"\end{table}" : "}",
            Layout.Page ? End : null,
        ];

    private string Line(TableCell[] cells, bool isHead)
    {
        var line = string.Join(
            " & ",
            cells.Select(
                (cell, column) =>
                    cell.Span > 1 || cell.Latex is not null || (isHead && column > 0 && cell.Text != "")
                        ? Heading(cell)
                        : Escaped(cell) + Stars(cell.Stars)
            )
        );

        // After the \\ or the rule above, LaTeX would read a bracket or a star as its argument.
        return (line is ['[' or '*', ..] ? "{}" : "") + line + @" \\" + string.Concat(AfterRow(cells));
    }

    private static IEnumerable<string> AfterRow(TableCell[] cells)
    {
        var last = 0;
        foreach (var cell in cells)
        {
            last += cell.Span;
            if (cell.Latex is { } markup)
                yield return markup.AfterRow.Replace("@span", $"{last - cell.Span + 1}-{last}");
        }
    }

    private string Heading(TableCell cell)
    {
        var prefix = cell.Latex?.Prefix.Replace("@span", $"{cell.Span}") ?? "";

        // An option loses its last space, without which a command such as \em would run into the label.
        var space = prefix is [.., >= 'a' and <= 'z'] ? " " : "";
        var text = prefix + space + Escaped(cell) + cell.Latex?.Suffix.Replace("@span", $"{cell.Span}");
        return prefix.Contains(@"\multicolumn") ? text : $@"\multicolumn{{{cell.Span}}}{{c}}{{{text}}}";
    }

    private string Stars(string stars) =>
        stars == "" ? ""
        : DefinesStars ? $@"\sym{{{LatexText.Symbol(stars)}}}"
        : $@"\ensuremath{{^{{{LatexText.Symbol(stars)}}}}}";

    private string Escaped(TableCell cell) =>
        cell switch
        {
            { Kind: CellKind.Number } => Layout.Alignment is "c" or "l" or "r" ? LatexText.Number(cell.Text) : cell.Text,
            _ when !Layout.Escapes => cell.Text,
            { Kind: CellKind.Typed } => LatexText.Typed(cell.Text),
            _ => string.Join(LatexText.Typed(cell.Joint ?? ""), cell.Text.Split(cell.Joint).Select(LatexText.Literal)),
        };
}
