using System.Net;
using PanelScript.Interpreter;

namespace PanelScript.Cli;

/// <summary>browse in a notebook. The notebook's file keeps the table, so it has only the first rows and variables.</summary>
internal static class DataTables
{
    private const int MostRows = 200,
        MostVariables = 100;

    public static string Html(DataView view)
    {
        var rows = Rows(view)
            .Select((cells, i) => $"<tr>{string.Concat(cells.Select((text, j) => Cell(text, i, j)))}</tr>")
            .ToList();
        return "<div class=\"tex2jax_ignore mathjax_ignore\" style=\"max-height:24em;overflow:auto\">"
            + $"<table cellpadding=\"4\" style=\"text-align:right\"><thead>{rows[0]}</thead><tbody>\n{string.Join('\n', rows.Skip(1))}\n</tbody></table></div>"
            + $"<p>{Extent(view)}</p>";

        string Cell(string text, int row, int column)
        {
            var tag = row == 0 || column == 0 ? "th" : "td";
            var label = row == 0 && column > 0 ? view.Series[column - 1].Variable.Label : "";
            var title = label == "" ? "" : $" title=\"{WebUtility.HtmlEncode(label)}\"";
            return $"<{tag}{title}>{WebUtility.HtmlEncode(text)}</{tag}>";
        }
    }

    /// <summary>For a document that cannot hold HTML.</summary>
    public static string Text(DataView view)
    {
        var rows = Rows(view).ToList();
        var table = new TextTable([.. rows[0].Select(_ => Column.Fitted(2))]);
        rows.ForEach(cells => table.Row(cells));
        return table.Text(Extent(view)).ToString();
    }

    private static IEnumerable<string[]> Rows(DataView view)
    {
        var series = view.Series.Take(MostVariables).ToList();
        yield return ["", .. series.Select(one => one.Name)];
        for (var i = 0; i < Math.Min(view.Rows.Count, MostRows); i++)
            yield return [$"{view.Rows[i] + 1}", .. series.Select((_, j) => view.Cell(i, j))];
    }

    private static string Extent(DataView view) =>
        $"{Share(view.Rows.Count, MostRows, "row")}, {Share(view.Series.Count, MostVariables, "variable")}"
        + (view.Rows.Count > MostRows || view.Series.Count > MostVariables ? "; a varlist, if or in chooses others" : "");

    private static string Share(int count, int most, string noun) =>
        (count > most ? $"the first {most} of " : "") + Numbers.Counted(count, noun);
}
