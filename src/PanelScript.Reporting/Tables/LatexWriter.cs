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
                    cell.Span > 1 || (isHead && column > 0 && cell.Text != "")
                        ? $@"\multicolumn{{{cell.Span}}}{{c}}{{{Escaped(cell)}}}"
                        : Escaped(cell) + Stars(cell.Stars)
            )
        );

        // After the \\ or the rule above, LaTeX would read a bracket or a star as its argument.
        return (line is ['[' or '*', ..] ? "{}" : "") + line + @" \\";
    }

    private string Stars(string stars) =>
        stars == "" ? ""
        : DefinesStars ? $@"\sym{{{LatexText.Symbol(stars)}}}"
        : $@"\ensuremath{{^{{{LatexText.Symbol(stars)}}}}}";

    private string Escaped(TableCell cell) =>
        cell.Kind == CellKind.Number
            ? Layout.Alignment is "c" or "l" or "r"
                ? LatexText.Number(cell.Text)
                : cell.Text
            : !Layout.Escapes
                ? cell.Text
                : cell.Kind == CellKind.Typed
                    ? LatexText.Typed(cell.Text)
                    : LatexText.Literal(cell.Text);
}
