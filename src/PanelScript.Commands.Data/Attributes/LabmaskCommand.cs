namespace PanelScript.Commands.Data;

internal sealed class LabmaskCommand : ICommand
{
    private static readonly Option<Varlist> Texts = Option.Varlist("VALues", "the variable that holds the labels", "varname") with
    {
        IsRequired = true,
    };

    private static readonly Option<string?> Name = Option.NewName("LBLname", "the value label's name", "name");
    private static readonly Option<bool> Decode = Option.Flag("decode", "take that variable's value labels");

    public CommandSyntax Syntax { get; } =
        new("labmask", "Label a variable's values with those of another")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = [Texts, Name, Decode],
            Examples = ["sysuse wagepan, clear", "egen wave = group(year)", "labmask wave, values(year)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, target, source) = (workspace.Data, workspace.Variable(call.Varlist), workspace.Variable(call.Get(Texts)));
        var labels = new Dictionary<double, string>();
        foreach (var row in Selection.Of(call, workspace).Complete(target.NumberArray).Rows)
        {
            var (value, text) = (target.Numbers[row], Cells.Show(data, source, row, call.Has(Decode)));
            if (StorageType.Long.Store(value) != value)
                throw Errors.Invalid($"may not label {Numbers.General(value)}, which is not an integer");
            if (!labels.TryAdd(value, text) && labels[value] != text)
                throw Errors.Invalid($"{source.Name} is not constant where {target.Name} is {Numbers.General(value)}");
        }
        target.ValueLabel = call.Get(Name) ?? target.Name;
        data.SetValueLabel(
            target.ValueLabel,
            new([.. data.ValueLabels.GetValueOrDefault(target.ValueLabel)?.Entries ?? [], .. labels])
        );
    }
}
