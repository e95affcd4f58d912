namespace PanelScript.Commands.Models;

/// <summary>
/// Stands in for any estimator that is given vce(bootstrap) or vce(jackknife): the same command without the option is resampled.
/// </summary>
internal sealed class BootstrapVce(ICommand estimator, string kind) : ICommand
{
    public CommandSyntax Syntax => estimator.Syntax;

    public void Run(Invocation call, Workspace workspace)
    {
        call = estimator.InFull(call);
        if (call.Main == "")
            throw Errors.Invalid("option vce() not allowed on replay", "fit the model again with it");
        var command = new CommandText(call.Text).Without(Vce.Modern);
        var (experiment, options) = (new Experiment(command, call.Line.Statement.Position), Vce.BootstrapIn(call)!);
        if (kind == Jackknife.Name)
            new Jackknife(call, options, workspace).Run(experiment, new("_b"));
        else
            new Bootstrap(call, options, workspace).Run(experiment, new("_b"));
    }
}
