namespace PanelScript.Commands.Data;

internal sealed class SencodeCommand : ICommand
{
    private static readonly Option<string?> Generate = Option.NewName("Generate", "the numeric variable");
    private static readonly Option<bool> Replace = Option.Flag("replace", "put it in the string variable's place");
    private static readonly Option<string?> Order = Option.Raw("GSort", "[+|-]varname ...", "number in this order of the rows");
    private static readonly Option<bool> Repeats =
        Option.Flag("MANyto1", "give a string a new number in each row or gsort() group");

    public CommandSyntax Syntax { get; } =
        new("sencode", "Number the values of a string variable in the order in which they appear")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = [Generate, Replace, EncodeCommand.Label, Order, Repeats],
            Examples = ["sysuse keane, clear", "generate race = cond(black, \"black\", \"other\")", "sencode race, replace"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.OneOf(Generate, Replace) is null ? throw Errors.Invalid("sencode needs generate() or replace") : [];

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var (data, source) = (workspace.Data, workspace.Variable(call.Varlist));
        if (!source.IsString)
            throw new ScriptError(107, "not possible with numeric variable", $"{source.Name} is {source.Type}");
        var name = call.Get(Generate) ?? source.Name;
        var labelName = call.Get(EncodeCommand.Label) ?? name;
        var (entries, codes, last) = EncodeCommand.Existing(data, labelName);
        var keys = GSortCommand
            .Keys(call.Get(Order) ?? "", workspace)
            .ConvertAll(key => key.Descends ? GSortCommand.Reversed(key.Variable, missingFirst: false) : key.Variable);
        var groups = Groups.Of(keys, Selection.Of(call, workspace).Where(row => !source.IsMissing(row)).Rows);

        var values = Missing.Column(data.RowCount);
        for (var group = 0; group < groups.Count; group++)
        {
            foreach (var row in groups[group])
            {
                if (call.Has(Repeats) && (keys.Count == 0 || row == groups[group][0]))
                    codes = [];
                var text = source.StringArray[row];
                if (!codes.TryGetValue(text, out values[row]))
                    entries.Add(new(values[row] = codes[text] = LabelDefineCommand.Labellable(++last), text));
            }
        }
        var encoded = Variable.Compact(name, values);
        (encoded.Label, encoded.ValueLabel) = (source.Label, labelName);
        _ = call.Has(Replace) ? data.Replace(encoded) : data.Add(encoded);
        data.SetValueLabel(labelName, new(entries));
    }
}
