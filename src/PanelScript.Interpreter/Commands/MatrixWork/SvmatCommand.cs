namespace PanelScript.Interpreter;

internal sealed class SvmatCommand : ICommand
{
    private static readonly Option<string?> Naming = Option.Text(
        "Names",
        "name the variables by column, or by a stub and a number",
        "col|eqcol|matcol|stub"
    );

    public CommandSyntax Syntax { get; } =
        new("svmat", "Make variables from a matrix's columns")
        {
            Needs = Parts.Anything,
            Usage = "[type] matrix",
            Options = [Naming],
            Examples = ["clear", "matrix A = (1, 2 \\ 3, 4)", "svmat double A, names(col)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (first, rest) = Lexical.SplitName(call.Main);
        var (type, name) = StorageType.Parse(first) is { } stated ? (stated, rest) : (workspace.Settings.DefaultType, call.Main);
        var (matrix, data) = (workspace.Matrix(name), workspace.Data.Copy());
        data.Extend(matrix.RowCount);
        foreach (var (j, column) in matrix.ColumnNames.Index())
        {
            var values = Array.ConvertAll(Rows.All(data.RowCount), i => i < matrix.RowCount ? matrix[i, j] : Missing.Value);
            data.Add(
                Variable.Numeric(
                    call.Get(Naming) switch
                    {
                        "col" => column.Name,
                        "eqcol" => (column.Equation == "" ? "_" : column.Equation) + column.Name,
                        "matcol" => name + column.Name,
                        var stub => $"{stub ?? name}{j + 1}",
                    },
                    type,
                    values
                )
            );
        }
        if (data.RowCount > workspace.Data.RowCount)
            workspace.Output.Line($"number of observations will be reset to {data.RowCount:N0}");
        workspace.Data = data;
    }
}
