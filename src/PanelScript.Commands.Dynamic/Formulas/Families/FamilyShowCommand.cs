namespace PanelScript.Commands.Dynamic;

internal sealed class FamilyShowCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("family SHow", "Show a family's definition, its derivatives and the generated C#")
        {
            Needs = Parts.Anything,
            Usage = "name",
            Examples = [FamilyDefineCommand.Example, "family show myprobit"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var family = workspace.State<DefinedFamilies>().Require(call.Main);
        Section("Definition", family.Lines);
        Section("Derivatives", family.Derivatives());
        Section("Generated C#", family.LogLikelihood.Source.TrimEnd().Split('\n'));

        void Section(string heading, IEnumerable<string> lines)
        {
            workspace.Output.Line($"\n{heading}");
            foreach (var line in lines)
                workspace.Output.Line($"    {line}".TrimEnd());
        }
    }
}
