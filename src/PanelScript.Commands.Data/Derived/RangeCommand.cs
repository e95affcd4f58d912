namespace PanelScript.Commands.Data;

internal sealed class RangeCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("range", "Create evenly spaced values")
        {
            Needs = Parts.Anything,
            Usage = "newvar first last [observations]",
            Examples = ["range grid 0 1 11"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (Lexical.Words(call.Main, bindBrackets: true) is not [var name, .. { Count: 2 or 3 } words])
            throw Errors.InvalidSyntax(Syntax);
        var (data, numbers) = (workspace.Data, words.ConvertAll(word => workspace.Evaluate(word).Number));
        var count = numbers.Count == 3 ? numbers[2] : data.RowCount;
        if (numbers.Exists(Missing.Is) || count < 2 || !double.IsInteger(count))
            throw Errors.Invalid("range needs two ends and at least 2 observations");
        data.RequireNewName(name);
        var values = Missing.Column(Dataset.RequireRoomFor(Math.Max(count, data.RowCount)));
        for (var row = 0; row < count; row++)
            values[row] = numbers[0] + row / (count - 1) * (numbers[1] - numbers[0]);
        data.Extend(values.Length);
        data.Add(Variable.Numeric(name, workspace.Settings.DefaultType, values));
    }
}
