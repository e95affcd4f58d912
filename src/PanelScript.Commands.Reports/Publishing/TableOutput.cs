namespace PanelScript.Commands.Reports;

/// <summary>Where esttab and estout send a table, and in what layout.</summary>
internal static class TableOutput
{
    public static readonly Option<string?> Style = Option.Text(
        "STYle",
        "fixed, tab, csv, tex, booktabs, html, md, rtf, docx or xlsx",
        "format"
    );
    public static readonly Option<bool> Replace = Option.Flag("Replace", "overwrite the file");
    public static readonly Option<bool> Append = Option.Flag("Append", "add to the file");
    private static readonly Option<bool> Type = Option.Flag("TYpe", "also show what is written to the file");
    public static readonly Option<bool> NoEscape = Option.Flag("NOESCape", "write labels as they are, since they hold markup");
    private static readonly Option<int> LabelWidth = Option.Integer("VARWidth", 12, "the least width of the labels", 0, 250) with
    {
        Default = "",
    };
    private static readonly Option<int> ColumnWidth = Option.Integer("MODELWidth", 12, "the least width of a column", 0, 250) with
    {
        Default = "",
    };
    private static readonly Option<string?> PreHead = Option.Raw("PREHead", "lines", "your own markup before the headings");
    private static readonly Option<string?> PostHead = Option.Raw("POSTHead", "lines", "your own markup after the headings");
    private static readonly Option<string?> PreFoot = Option.Raw("PREFoot", "lines", "your own markup before the statistics");
    private static readonly Option<string?> PostFoot = Option.Raw("POSTFoot", "lines", "your own markup after the statistics");

    private static readonly Option<List<(string, string)>> Substitute = Option.Of<List<(string, string)>>(
        "SUBstitute",
        "from to ...",
        [],
        "replace text in the finished table",
        LabelList.Pairs
    );

    public static IReadOnlyList<Option> Options =>
        [
            .. new Option[] { Style, Replace, Append, Type, NoEscape, LabelWidth, ColumnWidth },
            .. new Option[] { PreHead, PostHead, PreFoot, PostFoot, Substitute },
            .. new Option[] { Replace, Append, Type }.Select(Option.No),
        ];

    public static void Send(PublishedTable table, TableFormat format, TableLayout layout, Invocation call, Workspace workspace)
    {
        if (format.Package is not null && new[] { PreHead, PostHead, PreFoot, PostFoot }.FirstOrDefault(call.Has) is { } markup)
            throw Errors.Invalid($"{markup.Name}() is for markup, not for .{format.Name}", "use title() and note()");
        layout = layout with
        {
            Escapes = layout.Escapes && !call.Has(NoEscape),
            LabelWidth = call.Has(LabelWidth) ? call.Get(LabelWidth) : layout.LabelWidth,
            ColumnWidth = call.Has(ColumnWidth) ? call.Get(ColumnWidth) : layout.ColumnWidth,
            PreHead = Markup(PreHead),
            PostHead = Markup(PostHead),
            PreFoot = Markup(PreFoot),
            PostFoot = Markup(PostFoot),

            // Do-files escape characters in this way, and the writer has done so already.
            Substitutions = call.Get(Substitute).FindAll(pair => pair.Item1 != "" && pair.Item2 != @"\" + pair.Item1),
        };
        if (call.Using is null || call.Has(Type))
            ScreenTable.Show(table, format, layout, workspace);
        foreach (var note in IdleOptions.Notes(call, format, layout))
            workspace.Output.Line($"(note: {note})");
        NoteEscapedMarkup(format.Writer(table, layout), workspace);
        if (call.Using is null)
            return;
        var path = workspace.PathToWrite(call.Using, format.Extensions[0]);
        format.Save(table, layout, path, call.Has(Replace), append: call.OneOf(Replace, Append) == Append);
        workspace.Output.Line($"(output written to {call.Using}{(Path.HasExtension(call.Using) ? "" : format.Extensions[0])})");

        List<string>? Markup(Option<string?> option) =>
            call.Get(option) is not { } text
                ? null
                : LabelList
                    .Lines(text)
                    .ConvertAll(line =>
                        line.Replace("@span", $"{table.ColumnCount}")
                            .Replace("@M", $"{table.ColumnCount - 1}")
                            .Replace("@E", $"{table.ColumnCount - 1}")
                            .Replace("@title", table.Title)
                            .Replace("@note", call.Get(TableOptions.Note))
                            .Replace("@starlegend", table.Notes.Find(note => note.Text.Contains(" p<"))?.Text)
                    );
    }

    public static void NoteEscapedMarkup(TableWriter writer, Workspace workspace)
    {
        if (writer.EscapedMarkup is { } text)
            workspace.Output.Line($"(note: \"{text}\" will print as it stands; if it is LaTeX, add the option noescape)");
    }
}
