namespace PanelScript.Commands.Models;

internal sealed class BootstrapCommand : ICommand
{
    public static readonly Option<string?> Title = Option.Text("TItle", "the title of the results");

    private static readonly Option[] Display =
    [
        DisplayOptions.Exponentiated,
        DisplayOptions.ExponentiatedAs,
        .. DisplayOptions.Common,
    ];

    public CommandSyntax Syntax { get; } =
        new("bootstrap", "Standard errors and intervals by resampling, for any command")
        {
            Takes = Parts.Anything | Parts.Prefix,
            Usage = "[exp_list]",
            Options = [.. BootstrapOptions.All, Title, .. Display],
            Examples =
            [
                "sysuse wagepan, clear",
                "bootstrap median=r(p50), reps(100) cluster(nr) seed(1): summarize lwage, detail",
                "estat bootstrap, all",
                "xtset nr year",
                "xtreg lwage union, fe vce(bootstrap, reps(100) seed(1))",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Inner is not null)
        {
            new Bootstrap(call, call, workspace).Run(Experiment.Of(call), new(call.Main));
            return;
        }
        if (call.Main != "")
            throw Errors.InvalidSyntax(Syntax);
        var options = new OptionValues([ReplicationOptions.NoLegend, .. Display], call.Clauses!.Options);
        BootstrapReport.Show(workspace, DisplayOptions.Style(call, workspace), options);
    }

    public IEnumerable<Expr> Check(Invocation call)
    {
        BootstrapOptions.Check(call);
        return new StatisticList(call.Main).Expressions;
    }
}
