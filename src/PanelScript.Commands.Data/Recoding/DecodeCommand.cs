namespace PanelScript.Commands.Data;

internal sealed class DecodeCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.NewName("Generate", "the string variable") with
    {
        IsRequired = true,
    };
    private static readonly Option<int> MaxLength = Option.Integer(
        "MAXLength",
        int.MaxValue,
        "cut the labels to this many bytes",
        min: 1
    );

    public CommandSyntax Syntax { get; } =
        new("DECode", "Make a string variable from value labels")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = [Generate, MaxLength],
            Examples =
            [
                "sysuse keane, clear",
                "label define yesno 0 no 1 yes",
                "label values employ yesno",
                "decode employ, generate(works)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, source) = (workspace.Data, workspace.Variable(call.Varlist));
        if (source.IsString)
            throw new ScriptError(108, "not possible with string variable", $"{source.Name} is {source.Type}");
        if (source.ValueLabel == "")
            throw new ScriptError(182, $"{source.Name} not labeled", "tostring writes numbers as text");
        var table = data.ValueLabels.GetValueOrDefault(source.ValueLabel)
            ?? throw Errors.NotFound($"value label {source.ValueLabel}");

        var (texts, length) = (Enumerable.Repeat("", data.RowCount).ToArray(), call.Get(MaxLength));
        foreach (var row in Selection.Of(call, workspace).Rows)
            texts[row] = StorageType.Truncate(table.Find(source.Numbers[row]) ?? "", length);
        data.Add(Variable.Text(call.Get(Generate)!, texts)).Label = source.Label;
    }
}
