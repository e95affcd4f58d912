namespace PanelScript.Commands.Data;

internal sealed class SeparateCommand : ICommand
{
    private static readonly Option<Expr?> By = Option.Expression("by", "a variable, or a condition") with { IsRequired = true };
    private static readonly Option<string?> Generate = Option.NewName("Generate", "the start of the new names", "stub");
    private static readonly Option<bool> Sequential = Option.Flag(
        "SEQuential",
        "number the variables 1, 2, ... instead of by value"
    );
    private static readonly Option<bool> WithMissing = Option.Flag("MISSing", "make a variable for missing values of by() too");
    private static readonly Option<bool> ShortLabel = Option.Flag("SHORTlabel", "leave the variable's name out of the labels");

    public CommandSyntax Syntax { get; } =
        new("separate", "Split a variable into one for each group")
        {
            Needs = Parts.Varlist,
            Takes = Parts.IfIn,
            Usage = "varname",
            Options = [By, Generate, Sequential, WithMissing, ShortLabel],
            Examples = ["sysuse keane, clear", "separate lwage, by(black)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (data, source, by) = (workspace.Data, workspace.Variable(call.Varlist), call.Get(By)!);
        var key = by is NameExpr name
            ? workspace.Variable(name.Name)
            : Variable.Compact(
                "",
                Array.ConvertAll(workspace.Evaluate(by, Rows.All(data.RowCount)), value => value != 0 ? 1.0 : 0)
            );
        var groups = Groups.Of(
            [key],
            Selection.Of(call, workspace).Where(row => call.Get(WithMissing) || !key.IsMissing(row)).Rows
        );
        var examples = groups.Count > 0 ? groups.FirstRows() : throw Errors.NoObservations();
        var byValue =
            !call.Get(Sequential)
            && !key.IsString
            && examples.All(row => key.NumberArray[row] is >= 0 and < 1e9 and var x && double.IsInteger(x));

        var parts = examples
            .Select(
                (row, group) =>
                {
                    Interruption.ThrowIfRequested();
                    var part = source.CopyIn(
                        groups[group],
                        $"{call.Get(Generate) ?? source.Name}{(byValue ? key.NumberArray[row] : group + 1)}"
                    );
                    var condition =
                        by is NameExpr ? $"{key.Name} == {Cells.Show(data, key, row)}"
                        : key.NumberArray[row] == 1 ? $"{by}"
                        : $"!({by})";
                    part.Label = call.Get(ShortLabel) ? condition : $"{source.Name}, {condition}";
                    return part;
                }
            )
            .ToList();
        data.AddAll(parts);
        parts.ForEach(part => workspace.Output.Line($"{part.Name,-15} {part.Label}"));
        workspace.R = new() { Macros = { ["varlist"] = string.Join(' ', parts.Select(part => part.Name)) } };
    }
}
