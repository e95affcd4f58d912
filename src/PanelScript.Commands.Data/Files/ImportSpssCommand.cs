namespace PanelScript.Commands.Data;

internal sealed class ImportSpssCommand : ICommand
{
    private static readonly Option<string> Case = DataFiles.CaseOption("PREServe", "Lower", "Upper");
    private static readonly Option<bool> Compressed = Option.Flag("zsav", "the file's extension is .zsav unless one is given");

    public CommandSyntax Syntax { get; } =
        new("import spss", "Load an SPSS .sav or .zsav file")
        {
            Takes = Parts.Anything | Parts.IfIn | Parts.Using,
            Usage = "filename | [varlist]",
            Options = [DataFiles.Clear, Case, Compressed, DataFiles.TextEncoding],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
        var path = DataFiles.PathToRead(workspace, DataFiles.NameIn(call), call.Has(Compressed) ? ".zsav" : ".sav");
        var loaded = SavReader.Read(path, DataFiles.CaseOf(call.Get(Case)), call.Get(DataFiles.TextEncoding));
        UseCommand.KeepSelected(loaded.Data, call, workspace);
        if (VarlistParser.Parse(DataFiles.ListIn(call)) is { IsEmpty: false } wanted)
            loaded.Data.Drop(loaded.Data.Variables.Except(loaded.Data.Match(wanted, workspace.Settings)));
        DataFiles.Install(workspace, loaded);
    }
}
