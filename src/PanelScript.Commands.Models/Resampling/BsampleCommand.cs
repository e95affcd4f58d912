namespace PanelScript.Commands.Models;

internal sealed class BsampleCommand : ICommand
{
    private static readonly Option<string?> Weight = Option.Text(
        "Weight",
        "keep the data, and store how often each row is drawn",
        "varname"
    );

    public CommandSyntax Syntax { get; } =
        new("bsample", "Replace the data with a sample drawn with replacement")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "[exp]",
            Options = [BootstrapOptions.Strata, BootstrapOptions.Cluster, BootstrapOptions.ClusterId, Weight],
            Examples = ["sysuse wagepan, clear", "bsample, cluster(nr) idcluster(person)", "xtset person year"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        call.OneOf(BootstrapOptions.ClusterId, Weight);
        if (call.Has(BootstrapOptions.ClusterId) && !call.Has(BootstrapOptions.Cluster))
            throw Errors.Invalid("idcluster() needs cluster()");
        var clusters = call.NamesIn(BootstrapOptions.Cluster, workspace);
        var resampling = new Resampling(clusters, call.NamesIn(BootstrapOptions.Strata, workspace))
        {
            Size = call.Main == "" ? null : call.Main,
            ClusterId = call.Get(BootstrapOptions.ClusterId),
        };
        if (resampling.ClusterId is { } id)
            Names.Require(id);
        var counter = call.Get(Weight) is { } name ? workspace.Variable(name) : null;
        var rows = Selection.Of(call, workspace).Rows;
        var drawn = rows.Length > 0 ? resampling.Draw(workspace, rows) : throw Errors.NoObservations();
        if (counter is null)
        {
            resampling.Take(workspace.Data, drawn);
            return;
        }
        var counts = new double[workspace.Data.RowCount];
        foreach (var row in drawn.SelectMany(members => members))
            counts[row]++;
        counter.Set(Rows.All(counts.Length), counts);
    }

    public IEnumerable<Expr> Check(Invocation call) => call.Main == "" ? [] : [ExpressionParser.Parse(call.Main)];
}
