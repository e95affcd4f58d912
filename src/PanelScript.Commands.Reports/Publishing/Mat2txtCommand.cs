namespace PanelScript.Commands.Reports;

internal sealed class Mat2txtCommand : ICommand
{
    private static readonly Option<string?> Matrix = Option.Text("Matrix", "the matrix", "name") with { IsRequired = true },
        File = Option.Text("SAVing", "the file, which gets .txt", "filename") with { IsRequired = true },
        Format = Option.Text("Format", "the numbers' format", "%fmt"),
        Note = Option.Text("NOTe", "a line below the matrix");

    public CommandSyntax Syntax { get; } =
        new("mat2txt", "Write a matrix as text, with tabs between its cells")
        {
            Options = [Matrix, File, Format, TableOptions.Title, Note, TableOutput.Replace, TableOutput.Append],
            Examples = ["sysuse wagepan, clear", "regress lwage educ", "mat2txt, matrix(e(V)) saving(covariance) replace"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var table = DataRows.Of(workspace.Matrix(call.Get(Matrix)!), CellNumberFormat.Parse(call.Get(Format) ?? "%10.0g"), name =>
            name
        );
        table.Title = call.Get(TableOptions.Title);
        if (call.Get(Note) is { } note)
            table.Notes.Add(new(note));
        var appends = call.OneOf(TableOutput.Replace, TableOutput.Append) == TableOutput.Append;
        TableFormat
            .Named("tab")
            .Save(table, new(), workspace.PathToWrite(call.Get(File)!, ".txt"), call.Has(TableOutput.Replace), appends);
    }
}
