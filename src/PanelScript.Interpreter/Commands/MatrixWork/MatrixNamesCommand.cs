namespace PanelScript.Interpreter;

internal sealed class MatrixNamesCommand(bool rows, bool equations) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(
            $"MATrix {(rows ? "ROW" : "COL")}{(equations ? "Eq" : "Names")}",
            $"Set the {(equations ? "equations" : "names")} of a matrix's {(rows ? "rows" : "columns")}"
        )
        {
            Takes = Parts.Text,
            Usage = "matrix = names",
            Examples = ["matrix A = I(2)", $"matrix {(rows ? "row" : "col")}{(equations ? "eq" : "names")} A = first second"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, rest) = Lexical.SplitName(call.Main);
        var matrix = workspace.Matrix(name);
        var old = rows ? matrix.RowNames : matrix.ColumnNames;
        var words = Lexical.Words(rest.TrimStart('='));
        if (words.Count == 0 || words.Count > old.Count)
            throw Errors.Conformability();

        // As in Stata, the last name that is given fills the remaining places.
        var names = old.Select((earlier, i) => Renamed(earlier, words[Math.Min(i, words.Count - 1)]));
        workspace.SetMatrix(name, rows ? matrix.WithNames(rowNames: names) : matrix.WithNames(columnNames: names));
    }

    private MatrixName Renamed(MatrixName earlier, string word)
    {
        var typed = MatrixName.Parse(equations && !word.Contains(':') ? word + ":" : word);
        return new(
            equations || word.Contains(':') || typed.Equation != "" ? typed.Equation : earlier.Equation,
            typed.Name == "" ? earlier.Name : typed.Name
        );
    }
}
