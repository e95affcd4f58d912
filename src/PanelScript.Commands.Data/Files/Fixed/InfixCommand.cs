namespace PanelScript.Commands.Data;

internal sealed class InfixCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("infix", "Load text whose values stand in fixed columns")
        {
            Needs = Parts.Using,
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "[[type] name [line:]first-last ...]",
            Options = [DataFiles.Clear, DictionaryFile.DataFile],
            Examples =
            [
                "file open raw using fixed.raw, write replace",
                "file write raw \"0012000105\" _n \"0012001110\" _n",
                "file close raw",
                "infix id 1-3 year 4-7 y 8-10 using fixed, clear",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        if (call.Main == "")
            return [];
        InfixSpecification.Parse(call.Main, StorageType.Float);
        return call.Has(DictionaryFile.DataFile) ? throw Errors.Invalid("option using() is for a dictionary") : [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
        if (call.Main == "")
        {
            DictionaryFile.Load(call, workspace);
            return;
        }
        var reader = new FixedReader(InfixSpecification.Parse(call.Main, workspace.Settings.DefaultType));
        var content = FixedReader.Content(DataFiles.PathToRead(workspace, call.Using!, ".raw", ""));
        DictionaryFile.Install(reader.Read(content), call, workspace);
    }
}
