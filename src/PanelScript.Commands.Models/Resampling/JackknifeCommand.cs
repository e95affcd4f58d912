namespace PanelScript.Commands.Models;

internal sealed class JackknifeCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("jackknife", "Standard errors by leaving out one row or cluster at a time, for any command")
        {
            Takes = Parts.Anything | Parts.Prefix,
            Usage = "[exp_list]",
            Options = [.. Jackknife.Options, DisplayOptions.Exponentiated, .. DisplayOptions.Common],
            Examples =
            [
                "sysuse empluk, clear",
                "jackknife spread=r(sd), cluster(firm) nodots: summarize wage",
                "regress emp wage, vce(jackknife, cluster(firm) nodots)",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Inner is not null)
            new Jackknife(call, call, workspace).Run(Experiment.Of(call), new(call.Main));
        else if (call.Main == "")
            BootstrapReport.Show(workspace, DisplayOptions.Style(call, workspace), call, Jackknife.Name);
        else
            throw Errors.InvalidSyntax(Syntax);
    }

    public IEnumerable<Expr> Check(Invocation call) => new StatisticList(call.Main).Expressions;
}
