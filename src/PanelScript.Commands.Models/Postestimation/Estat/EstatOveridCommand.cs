namespace PanelScript.Commands.Models;

internal sealed class EstatOveridCommand : ICommand
{
    public static readonly Option<bool> Difference = Option.Flag("Difference", "after xtdpdgmm, test each set of instruments");

    public CommandSyntax Syntax { get; } =
        new("estat OVERid", "Tests of the overidentifying restrictions, after ivregress or GMM")
        {
            Options = [Difference],
            Examples =
            [
                "sysuse empluk, clear",
                "xtset firm year",
                "xtdpdgmm L(0/1).emp wage, model(difference) gmm(emp, lag(2 4)) iv(wage, difference) twostep overid",
                "estat overid, difference",
            ],
        };

    public void Run(Invocation call, Workspace workspace) =>
        workspace.R = FittedModel.Last(workspace) is IOveridentified model
            ? model.TestOveridentification(call, workspace)
            : throw new ScriptError(
                321,
                "estat overid is not valid after this model",
                "it follows ivregress and the GMM commands"
            );
}
