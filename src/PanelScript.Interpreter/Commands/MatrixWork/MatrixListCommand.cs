namespace PanelScript.Interpreter;

internal sealed class MatrixListCommand(string spelling) : ICommand
{
    private static readonly Option<DisplayFormat> Format = Option.Of(
        "Format",
        "%fmt",
        DisplayFormat.General(10),
        "the numbers' format",
        text => DisplayFormat.Parse(Lexical.Unquote(text))
    );

    private static readonly Option<string?> Title = Option.Text("TItle", "add a title");
    private static readonly Option<bool> NoHalf = Option.Flag("noHAlf", "show both halves of a symmetric matrix");
    private static readonly Option<bool> NoHeader = Option.Flag("noHeader", "leave out the name and size");
    private static readonly Option<bool> NoNames = Option.Flag("noNames", "leave out the row and column names");
    private static readonly Option<bool> NoBlank = Option.Flag("noBlank", "leave out the blank line above");

    public CommandSyntax Syntax { get; } =
        new(spelling, "Show a matrix")
        {
            Needs = Parts.Anything,
            Usage = "matrix",
            Options =
                [Format, Title, NoHalf, NoHeader, NoNames, NoBlank, .. Option.Cosmetic("BORder TWidth ROWtitle LINes NODOTZ")],
            Examples = ["matrix A = (1, 2 \\ 3, 4)", $"{spelling.ToLowerInvariant()} A, format(%6.2f)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (matrix, output) = (workspace.Matrix(call.Main), workspace.Output);
        if (!output.IsShown)
            return;
        if (!call.Has(NoBlank))
            output.Line();
        var title = call.Get(Title) is { } text ? $":  {text}" : "";
        if (!call.Has(NoHeader))
            output.Line($"{(matrix.IsSymmetric ? "symmetric " : "")}{call.Main}[{matrix.RowCount},{matrix.ColumnCount}]{title}");
        Write(matrix, call.Get(Format), half: matrix.IsSymmetric && !call.Has(NoHalf), names: !call.Has(NoNames), workspace);
    }

    /// <summary>Columns that do not fit on the line go on in further blocks.</summary>
    public static void Write(LabeledMatrix matrix, DisplayFormat format, bool half, bool names, Workspace workspace)
    {
        var stubs = matrix.RowNames.Select(name => names ? name.ToString() : "").ToList();
        var cells = Enumerable
            .Range(0, matrix.RowCount)
            .Select(i =>
                Enumerable.Range(0, matrix.ColumnCount).Select(j => half && j > i ? "" : format.Text(matrix[i, j])).ToList()
            )
            .ToList();
        var equations = matrix.ColumnNames.Select(name => name.Equation == "" ? "" : name.Equation + ":").ToList();
        var heads = matrix.ColumnNames.Select(name => name.Name).ToList();
        var width = 2 + cells.SelectMany(row => row).Concat(names ? heads.Concat(equations) : []).Max(cell => cell.Length);
        var perBlock = Math.Max(1, (workspace.Settings.LineSize - 1 - stubs.Max(stub => stub.Length)) / width);

        for (var first = 0; first < matrix.ColumnCount; first += perBlock)
        {
            var table = new TextTable([Column.Fitted(0), .. Enumerable.Repeat(Column.Right(width), perBlock)]);
            if (first > 0)
                table.Text();
            if (names && equations.Exists(equation => equation != ""))
                table.Row(["", .. equations.Skip(first)]);
            if (names)
                table.Row(["", .. heads.Skip(first)]);
            for (var i = half ? first : 0; i < matrix.RowCount; i++)
                table.Row([stubs[i], .. cells[i].Skip(first).Take(perBlock)]);
            workspace.Output.Write(table);
        }
    }
}
