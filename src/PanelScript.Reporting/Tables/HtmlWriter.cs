using System.Net;

namespace PanelScript.Reporting;

internal sealed class HtmlWriter(PublishedTable table, TableLayout layout) : TableWriter(table, layout)
{
    private const string Style =
        "table{border-collapse:collapse;font-family:serif;margin:1em 0}"
        + "td,th{padding:.1em .8em;text-align:center;font-weight:normal}td:first-child,th:first-child{text-align:left}"
        + ".rule td{border-top:1px solid;padding:0}.gap td{height:.4em}.note td{font-size:smaller}";

    protected override string Rule => Across("rule", "");

    protected override string Gap => Across("gap", "");

    public override string Appended(string earlier, string text) => Spliced(earlier, "</body>", text, "<body>");

    /// <summary>The table for a page that is not ours, such as a notebook. Its style applies to it alone.</summary>
    public string Embedded()
    {
        var page = Write();
        var table = page[page.IndexOf("<table", StringComparison.Ordinal)..page.LastIndexOf("</body>", StringComparison.Ordinal)];

        // The other classes keep Jupyter from reading $...$ in a label as mathematics.
        return $"<div class=\"panelscript tex2jax_ignore mathjax_ignore\"><style>.panelscript{{{Style}}}</style>{table}</div>";
    }

    protected override IEnumerable<string?> Opening() =>
        [
            "<!DOCTYPE html>",
            $"<html><head><meta charset=\"utf-8\"><title>{WebUtility.HtmlEncode(Table.Title ?? "Table")}</title>",
            $"<style>{Style}</style></head><body>",
            Layout.Width is null ? "<table>" : $"<table width=\"{WebUtility.HtmlEncode(Layout.Width)}\">",
            Table.Title is null ? null : $"<caption>{Escaped(Table.Title)}</caption>",
            Layout.Rules ? Rule : null,
        ];

    protected override IEnumerable<string> Head() => Table.Head.Select(row => Line(Filled(row), "th"));

    protected override string Row(TableCell[] cells) => Line(cells, "td");

    protected override IEnumerable<string?> Closing() =>
        [
            Layout.Rules ? Rule : null,
            .. Table.Notes.Select(note => Across("note", Escaped(note.Text))),
            "</table>",
            "</body></html>",
        ];

    private string Line(TableCell[] cells, string tag) =>
        "<tr>"
        + string.Concat(
            cells.Select(cell =>
                $"<{tag}{(cell.Span > 1 ? $" colspan=\"{cell.Span}\"" : "")}>{Escaped(cell.Text)}"
                + $"{(cell.Stars == "" ? "" : $"<sup>{Escaped(cell.Stars)}</sup>")}</{tag}>"
            )
        )
        + "</tr>";

    private string Across(string kind, string content) =>
        $"<tr class=\"{kind}\"><td colspan=\"{ColumnCount}\">{content}</td></tr>";

    private string Escaped(string text) => Layout.Escapes ? WebUtility.HtmlEncode(text) : text;
}
