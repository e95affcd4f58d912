namespace PanelScript.Commands.Models;

internal sealed class SimulateCommand : ICommand
{
    private static readonly Option<int> Repetitions = Option.Integer("Reps", 0, "the number of replications", min: 1) with
    {
        IsRequired = true,
    };

    public CommandSyntax Syntax { get; } =
        new("simulate", "Run a command many times, and make its results the data")
        {
            Takes = Parts.Anything,
            Needs = Parts.Prefix,
            Usage = "[exp_list]",
            Options = [Repetitions, .. ReplicationOptions.All],
            Examples =
            [
                "program lognormal, rclass\n    clear\n    set obs 50\n    generate z = exp(rnormal())\n    summarize z\n"
                    + "    return scalar mean = r(mean)\nend",
                "simulate mean=r(mean), reps(200) seed(1): lognormal",
                "summarize mean",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (list, earlier) = (new StatisticList(call.Main), workspace.E.B);
        var run = new ReplicationRun(workspace, Experiment.Of(call), call, call.Get(Repetitions))
        {
            Title = "Simulations",
            FindStatistics = after => list.Expand(after, hasEstimated: after.E.B is { } b && b != earlier, "_sim_"),
        };

        // A sequential run works on the data in memory, which must survive its failure.
        var data = workspace.Data.Copy();
        ReplicationResults results;
        try
        {
            results = run.Run();
        }
        finally
        {
            workspace.Data = data;
        }
        workspace.Data = results.AsData(run.Experiment);
        workspace.Data.Changed = !call.Has(ReplicationOptions.SavingOption);
        workspace.R = new() { ["N_reps"] = results.Count - results.Failed, ["N_misreps"] = results.Failed };
        results.ReportFailures(workspace.Output);
    }

    public IEnumerable<Expr> Check(Invocation call)
    {
        ReplicationOptions.Check(call);
        return new StatisticList(call.Main).Expressions;
    }
}
