namespace PanelScript.Interpreter;

internal sealed class LevelsofCommand : ICommand
{
    private static readonly Option<string?> Local = Option.NewName("Local", "store the list in this local macro", "macro");
    private static readonly Option<bool> Clean = Option.Flag("Clean", "leave the quotes off strings");
    private static readonly Option<bool> WithMissing = Option.Flag("MISSing", "include missing values");
    private static readonly Option<string?> Separate = Option.Text(
        "Separate",
        "what stands between the values; a space by default"
    );
    private static readonly Option<string?> CellMatrix = Option.NewName("matcell", "store the frequencies", "matrix");
    private static readonly Option<string?> RowMatrix = Option.NewName("matrow", "store the values", "matrix");

    public CommandSyntax Syntax { get; } =
        new("levelsof", "List a variable's distinct values")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = [Local, Clean, WithMissing, Separate, CellMatrix, RowMatrix],
            Examples = ["sysuse wagepan, clear", "levelsof year, local(years)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var variable = workspace.Variable(call.Varlist);
        var rows = Selection.Of(call, workspace).Where(row => call.Has(WithMissing) || !variable.IsMissing(row)).Rows;
        var levels = new Levels(variable, rows);
        var list = string.Join(
            call.Get(Separate) ?? " ",
            levels.FirstRows.Select(row =>
                !variable.IsString ? Numbers.ForMacro(variable.NumberArray[row])
                : call.Has(Clean) ? variable.StringArray[row]
                : $"`\"{variable.StringArray[row]}\"'"
            )
        );

        if (levels.Count > 0 && call.Get(RowMatrix) is { } values)
            workspace.SetMatrix(
                values,
                LabeledMatrix.Build(levels.Count, 1, (i, _) => variable.NumberArray[levels.FirstRows[i]])
            );
        if (levels.Count > 0 && call.Get(CellMatrix) is { } cells)
            workspace.SetMatrix(cells, LabeledMatrix.Build(levels.Count, 1, (i, _) => levels.RowsOf(i).Length));
        if (call.Get(Local) is { } macro)
            workspace.Frame.Locals[macro] = list;
        workspace.R = new()
        {
            ["N"] = rows.Length,
            ["r"] = levels.Count,
            Macros = { ["levels"] = list },
        };
        if (list != "")
            workspace.Output.Line(list);
    }
}
