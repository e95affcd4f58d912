namespace PanelScript.Commands.Data;

internal sealed class ImportParquetCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("import parquet", "Load a Parquet file")
        {
            Takes = Parts.Anything | Parts.Using,
            Usage = "filename | [columns]",
            Options = [DataFiles.Clear],
            Examples = ["sysuse keane, clear", "export parquet panel, replace", "import parquet id year using panel, clear"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
        var path = DataFiles.PathToRead(workspace, DataFiles.NameIn(call), ".parquet");
        DataFiles.Install(workspace, ParquetImport.Read(path, Lexical.Words(DataFiles.ListIn(call)), workspace.Cancellation));
    }
}
