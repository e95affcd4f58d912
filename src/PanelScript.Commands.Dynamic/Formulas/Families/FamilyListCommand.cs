namespace PanelScript.Commands.Dynamic;

internal sealed class FamilyListCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("family List", "List the defined families, with what each needs")
        {
            Examples = [FamilyDefineCommand.Example, "family list"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var families = workspace.State<DefinedFamilies>().ByName;
        if (families.Count == 0)
            workspace.Output.Line("(no families are defined)");
        foreach (var family in families.Values)
        {
            string[] parts =
            [
                .. family.Indexes.Select(name => $"index {name}"),
                .. family.Parameters.Select(parameter => $"parameter {parameter.Name}"),
                .. family.Data.Select(name => $"data {name}"),
                family.Mean is null ? "no mean" : "mean",
            ];
            workspace.Output.Line(
                $"  {family.Name.PadRight(families.Keys.Max(name => name.Length))}  {string.Join(", ", parts)}"
            );
        }
        workspace.R = new() { Macros = { ["names"] = string.Join(' ', families.Keys) } };
    }
}
