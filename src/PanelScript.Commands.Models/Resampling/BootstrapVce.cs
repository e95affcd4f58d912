namespace PanelScript.Commands.Models;

/// <summary>
/// Stands in for any estimator that is given vce(bootstrap): the same command without the option is bootstrapped.
/// </summary>
internal sealed class BootstrapVce(ICommand estimator) : ICommand
{
    public CommandSyntax Syntax => estimator.Syntax;

    public void Run(Invocation call, Workspace workspace)
    {
        call = estimator.InFull(call);
        if (call.Main == "")
            throw Errors.Invalid("option vce() not allowed on replay", "fit the model again with it");
        var command = new CommandText(call.Text).Without(Vce.Modern);
        new Bootstrap(call, Vce.BootstrapIn(call)!, workspace).Run(new(command, call.Line.Statement.Position), new("_b"));
    }
}
