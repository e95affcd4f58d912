namespace PanelScript.Commands.Reports;

/// <summary>Shows a published table: as HTML in a notebook, and in parts on a terminal that is too narrow for it.</summary>
internal static class ScreenTable
{
    public static void Show(PublishedTable table, TableFormat format, TableLayout layout, Workspace workspace)
    {
        var (writer, output) = (format.Writer(table, layout), workspace.Output);
        var text = "\n" + writer.Write();

        // Whoever asks for a format, or adds lines of their own, wants to see just that text.
        var hasOwnLines = (layout.PreHead ?? layout.PostHead ?? layout.PreFoot ?? layout.PostFoot) is not null;
        if (writer is not PlainTextWriter || hasOwnLines || layout.Substitutions.Count > 0)
            output.Write(text);
        else if (output.IsShown && workspace.FrontEnd?.ShowTable(text, Html) == true)
            output.WriteToLogs(text);
        else
            output.Write(text, Folded);

        string Html() => new HtmlWriter(table, layout with { Escapes = true, Fragment = false }).Embedded();

        string Folded(int width)
        {
            var runs = Panels.Of(1, table.ColumnCount, run => Panels.WidthOf(Written(Part(table, run))) <= width).ToList();
            var parts = runs.ConvertAll(run => Part(table, run));
            if (parts.Count < 2)
                return text;
            parts[0].Title = table.Title;
            parts[^1].Notes.AddRange(table.Notes);
            return string.Concat(parts.Select(Written));
        }

        string Written(PublishedTable part) => "\n" + format.Writer(part, layout).Write();
    }

    /// <summary>The labels and a run of columns. A heading that spans two parts stands over both.</summary>
    private static PublishedTable Part(PublishedTable table, Range columns)
    {
        var part = new PublishedTable();
        part.Head.AddRange(table.Head.Select(Cut));
        part.Body.AddRange(table.Body.Select(Cut));
        part.Foot.AddRange(table.Foot.Select(Cut));
        return part;

        TableCell[] Cut(TableCell[] row)
        {
            var (cells, start) = (new List<TableCell>(), 0);
            foreach (var cell in row)
            {
                var shared = Math.Min(start + cell.Span, columns.End.Value) - Math.Max(start, columns.Start.Value);
                if (Math.Max(shared, 0) + (start == 0 ? 1 : 0) is > 0 and var span)
                    cells.Add(cell with { Span = span });
                start += cell.Span;
            }
            return [.. cells];
        }
    }
}
