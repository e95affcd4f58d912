namespace PanelScript.Commands.Data;

internal sealed class ClearCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("clear", "Remove the data, or other things, from memory")
        {
            Takes = Parts.Anything,
            Usage = "[all | frames | matrix | results | programs | ado | mata]",
            Examples = ["clear all"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.Main is "" or "all" or "*" or "frames" or "matrix" or "results" or "programs" or "ado" or "mata"
            ? []
            : throw Errors.InvalidSyntax(Syntax);

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var all = call.Main is "all" or "*";
        if (all || call.Main is "" or "frames")
            workspace.Data = new Dataset();
        if (call.Main == "frames")
            workspace.State<DataFrames>().Clear();
        if (all || call.Main == "matrix")
            workspace.Matrices.Clear();
        if (all || call.Main == "programs")
            workspace.Programs.Clear();
        if (all || call.Main == "results")
        {
            (workspace.R, workspace.S) = (new(), new());
            workspace.Post(new(), sample: null);
        }
        if (all)
        {
            workspace.Scalars.Clear();
            workspace.ClearStates();
        }
    }
}
