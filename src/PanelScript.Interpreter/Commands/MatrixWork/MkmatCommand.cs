namespace PanelScript.Interpreter;

internal sealed class MkmatCommand : ICommand
{
    private static readonly Option<string?> Into = Option.NewName(
        "MATrix",
        "one matrix of all the variables, in place of a vector for each",
        "name"
    );
    private static readonly Option<bool> NoMissing = Option.Flag("NOMISsing", "leave out rows with missing values");
    private static readonly Option<Varlist> RowNames = Option.Varlist(
        "ROWNames",
        "take the row names from this variable",
        "varname"
    );

    public CommandSyntax Syntax { get; } =
        new("mkmat", "Make matrices from variables")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Options = [Into, NoMissing, RowNames],
            Examples = ["sysuse wagepan, clear", "mkmat lwage educ in 1/5, matrix(X)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var variables = workspace.Variables(call.Varlist);
        var columns = variables.ConvertAll(variable => variable.NumberArray);
        var rows = Selection.Of(call, workspace).Complete(call.Has(NoMissing) ? columns : []).Rows;
        if (rows.Length == 0)
            throw Errors.NoObservations();
        var labels = call.Has(RowNames) ? workspace.Variable(call.Get(RowNames)) : null;
        var names = labels is null
            ? null
            : Array.ConvertAll(rows, row => new MatrixName(
                Cells.Show(workspace.Data, labels, row, labels: false).Replace(' ', '_')
            ));

        if (call.Get(Into) is { } name)
            workspace.SetMatrix(name, MatrixOf(variables));
        else
            variables.ForEach(variable => workspace.SetMatrix(variable.Name, MatrixOf([variable])));

        LabeledMatrix MatrixOf(List<Variable> chosen) =>
            LabeledMatrix.Build(
                rows.Length,
                chosen.Count,
                (i, j) => chosen[j].NumberArray[rows[i]],
                names,
                chosen.Select(variable => new MatrixName(variable.Name))
            );
    }
}
