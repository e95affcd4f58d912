namespace PanelScript.Commands.Models;

internal sealed class EstatOveridCommand : ICommand
{
    public static readonly Option<bool> Difference = Option.Flag("Difference", "after xtdpdgmm, test each set of instruments");

    public CommandSyntax Syntax { get; } =
        new("estat OVERid", "Tests of the overidentifying restrictions, after ivregress or GMM")
        {
            Options = [Difference, RefittedIv.NotRobust],
            Examples =
            [
                "sysuse empluk, clear",
                "xtset firm year",
                "xtdpdgmm L(0/1).emp wage, model(difference) gmm(emp, lag(2 4)) iv(wage, difference) twostep overid",
                "estat overid, difference",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last(workspace) as IOveridentified ?? RefittedIv.Last(workspace, Syntax.Name);
        if (call.Has(model is RefittedIv ? Difference : RefittedIv.NotRobust))
            throw Errors.Invalid("difference is allowed only after panel GMM, and forcenonrobust only after ivregress");
        workspace.R = model.TestOveridentification(call, workspace);
    }
}
