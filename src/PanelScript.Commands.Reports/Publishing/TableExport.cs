namespace PanelScript.Commands.Reports;

/// <summary>The title, notes and export() of dtable and etable, which always show their table too.</summary>
internal static class TableExport
{
    public static readonly Option<bool> NoVariableLabels = Option.Flag(
        "NOVARLABel",
        "show variables' names, not their labels"
    );
    public static readonly Option<bool> NoValueLabels = Option.Flag(
        "NOFVLABel",
        "show a factor's values, not their labels"
    );

    private static readonly Option<string?> Note = Option.Text("note", "a note below the table") with
    {
        IsRepeatable = true,
    };
    private static readonly Option<string?> As = Option.Text("as", "the format, whatever the file's name", "format");
    private static readonly Option<bool> Alone = Option.Flag("TABLEonly", "write no LaTeX document around the table");
    private static readonly Option<LabelList?> Export = LabelList.Declare(
        "export",
        "filename[, replace append as() tableonly]",
        "also write the table to a file",
        TableOutput.Replace,
        TableOutput.Append,
        As,
        Alone
    );

    public static IReadOnlyList<Option> Options =>
        [TableOptions.Title, Note, Export, NoVariableLabels, NoValueLabels, .. Option.Cosmetic("TITLESTyles NOTESTyles")];

    /// <summary>Null if no file is asked for.</summary>
    public static TableFormat? FormatOf(OptionValues options) =>
        options.Get(Export) is not { } export
            ? null
            : TableFormat.OfFile(export.Options.Get(As) is { } named ? $".{named}" : Lexical.Unquote(export.Text))
                ?? throw Errors.Unsupported(
                    $"a table cannot be exported as {export.Options.Get(As) ?? export.Text}",
                    "use .docx, .xlsx, .tex, .html, .md, .csv or .txt"
                );

    /// <summary>The data, less the labels that the options turn down.</summary>
    public static Dataset Labelled(OptionValues options, Workspace workspace)
    {
        var data = workspace.Data.Copy();
        foreach (var variable in data.Variables)
        {
            variable.Label = options.Has(NoVariableLabels) ? "" : variable.Label;
            variable.ValueLabel = options.Has(NoValueLabels) ? "" : variable.ValueLabel;
        }
        return data;
    }

    public static void Send(PublishedTable table, OptionValues options, Workspace workspace)
    {
        table.Title = options.Get(TableOptions.Title);
        table.Notes.AddRange(options.All(Note).Select(note => TableCell.Typed(note!)));
        var widest = table.Body.SelectMany(row => row.Skip(1)).Select(cell => cell.Text.Length).Append(6).Max();
        var layout = new TableLayout { LabelWidth = 0, ColumnWidth = widest + 1 };
        ScreenTable.Show(table, TableFormat.Named("fixed"), layout, workspace);
        if (options.Get(Export) is not var (name, manner) || FormatOf(options) is not { } format)
            return;
        var path = workspace.PathToWrite(Lexical.Unquote(name), format.Extensions[0]);
        var appends = manner.OneOf(TableOutput.Replace, TableOutput.Append) == TableOutput.Append;
        format.Save(table, layout with { Page = !manner.Has(Alone) }, path, manner.Has(TableOutput.Replace), appends);
        workspace.Output.Line($"(output written to {Path.GetFileName(path)})");
    }
}
