namespace PanelScript.Commands.Data;

internal sealed class ExportParquetCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("export parquet", "Write a Parquet file")
        {
            Takes = Parts.Anything | Parts.IfIn | Parts.Using,
            Usage = "filename | [varlist]",
            Options = [DataFiles.Replace],
            Examples = ["sysuse keane, clear", "export parquet panel, replace"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (variables, rows) = DataFiles.Exported(call, workspace);
        DataFiles.Write(workspace, DataFiles.NameIn(call), ".parquet", call.Get(DataFiles.Replace), stream =>
            ParquetExport.Write(variables, rows, stream, workspace.Cancellation)
        );
    }
}
