namespace PanelScript.Interpreter;

internal sealed class MatrixInputCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("MATrix INput", "Type in a matrix of numbers")
        {
            Takes = Parts.Text,
            Usage = "name = (# # \\ # #)",
            Examples = ["matrix input A = (1 2 \\ 3 4)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, rest) = Lexical.SplitName(call.Main);
        if (!rest.StartsWith('=') || rest[1..].TrimStart() is not ['(', .. var body, ')'])
            throw Errors.InvalidSyntax(Syntax);
        var rows = Array.ConvertAll(body.Split('\\'), row => NumlistParser.Parse(row, Missing.FromCode));
        if (Array.Exists(rows, row => row.Count != rows[0].Count))
            throw Errors.Conformability();
        workspace.SetMatrix(name, LabeledMatrix.Build(rows.Length, rows[0].Count, (i, j) => rows[i][j]));
    }
}
