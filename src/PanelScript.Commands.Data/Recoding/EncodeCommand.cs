namespace PanelScript.Commands.Data;

internal sealed class EncodeCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.NewName("Generate", "the numeric variable") with
    {
        IsRequired = true,
    };
    public static readonly Option<string?> Label = Option.NewName(
        "Label",
        "the value label to use and add to; by default the new variable's name",
        "lblname"
    );
    private static readonly Option<bool> NoExtend = Option.Flag("NOExtend", "fail if a string is not in that label already");

    public CommandSyntax Syntax { get; } =
        new("ENcode", "Number the values of a string variable, and label the numbers")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = [Generate, Label, NoExtend],
            Examples =
            [
                "sysuse keane, clear",
                "generate race = cond(black, \"black\", \"other\")",
                "encode race, generate(race_code)",
            ],
        };

    /// <summary>What a value label holds so far: its entries, each text's code, and the highest code.</summary>
    public static (List<KeyValuePair<double, string>> Entries, Dictionary<string, double> Codes, double Last) Existing(
        Dataset data,
        string labelName
    )
    {
        var entries = data.ValueLabels.GetValueOrDefault(labelName)?.Entries.ToList() ?? [];
        var codes = entries.DistinctBy(entry => entry.Value).ToDictionary(entry => entry.Value, entry => entry.Key);
        return (entries, codes, entries.Select(entry => entry.Key).Where(code => !Missing.Is(code)).Append(0).Max());
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, source, name) = (workspace.Data, workspace.Variable(call.Varlist), call.Get(Generate)!);
        if (!source.IsString)
            throw new ScriptError(107, "not possible with numeric variable", $"{source.Name} is {source.Type}");
        data.RequireNewName(name);
        var labelName = call.Get(Label) ?? name;
        var (entries, codes, last) = Existing(data, labelName);

        var groups = Groups.Of([source], Selection.Of(call, workspace).Where(row => !source.IsMissing(row)).Rows);
        var texts = source.Take(groups.FirstRows()).StringArray;
        foreach (var text in texts.Where(text => !codes.ContainsKey(text)))
        {
            if (call.Get(NoExtend))
                throw new ScriptError(459, $"\"{text}\" is not in value label {labelName}", "leave out noextend to add it");
            entries.Add(new(codes[text] = LabelDefineCommand.Labellable(++last), text));
        }
        var encoded = data.Add(
            Variable.Numeric(name, StorageType.Long, groups.Spread(data.RowCount, group => codes[texts[group]]))
        );
        (encoded.Label, encoded.ValueLabel) = (source.Label, labelName);
        data.SetValueLabel(labelName, new(entries));
    }
}
