namespace PanelScript.Commands.Dynamic;

internal sealed class FamilyDropCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("family drop", "Forget defined families")
        {
            Needs = Parts.Anything,
            Usage = "names | _all",
            Examples = [FamilyDefineCommand.Example, "family drop myprobit"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var families = workspace.State<DefinedFamilies>();
        if (call.Main == "_all")
            families.Clear();
        else
            Lexical.Words(call.Main).ConvertAll(families.Require).ForEach(family => families.ByName.Remove(family.Name));
    }
}
