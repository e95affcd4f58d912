namespace PanelScript.Commands.Models;

internal sealed class EstatIcCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("estat ic", "Information criteria of the last model")
        {
            Options = [InformationCriteria.Observations],
            Examples = ["sysuse wagepan, clear", "probit union educ married", "estat ic"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var last = EstimateStore.Named(".", workspace);
        if (Missing.Is(workspace.E["ll"]))
            throw new ScriptError(321, "the last estimates have no likelihood");
        var criteria = InformationCriteria.Show(last, call.Get(InformationCriteria.Observations), workspace);
        workspace.R = new() { Matrices = { ["S"] = criteria } };
    }
}
