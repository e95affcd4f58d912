namespace PanelScript.Interpreter;

/// <summary>
/// Stands in for any estimator that is given vce(bootstrap): the same command without the option is bootstrapped.
/// </summary>
internal sealed class BootstrapVce(ICommand estimator) : ICommand
{
    public CommandSyntax Syntax => estimator.Syntax;

    public static ICommand Around(ICommand command, Invocation call) =>
        Vce.BootstrapIn(InFull(command, call)) is null ? command : new BootstrapVce(command);

    /// <summary>The call with all its options, of which a multilevel model has some after its ||.</summary>
    public static Invocation InFull(ICommand command, Invocation call) => (command as EstimatorCommand)?.Parsed(call) ?? call;

    public void Run(Invocation call, Workspace workspace)
    {
        call = InFull(estimator, call);
        if (call.Main == "")
            throw Errors.Invalid("option vce() not allowed on replay", "fit the model again with it");
        var command = new CommandText(call.Text).Without(Vce.Modern);
        new Bootstrap(call, Vce.BootstrapIn(call)!, workspace).Run(new(command, call.Line.Statement.Position), new("_b"));
    }
}
