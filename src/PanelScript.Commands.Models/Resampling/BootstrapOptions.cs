namespace PanelScript.Commands.Models;

/// <summary>The options of the bootstrap prefix that vce(bootstrap) takes too.</summary>
internal static class BootstrapOptions
{
    public static readonly Option<int> Repetitions = Option.Integer("Reps", 50, "the number of replications", min: 2);
    public static readonly Option<Varlist> Strata = Option.Varlist("STRata", "draw within each group of these variables");
    public static readonly Option<Varlist> Cluster = Option.Varlist("CLuster", "draw whole groups of these variables");
    public static readonly Option<string?> ClusterId = Option.NewName("IDcluster", "a variable that numbers the clusters drawn");
    public static readonly Option<string?> Group = Option.Text(
        "group",
        "groups within the clusters, to be numbered anew",
        "varname"
    );
    public static readonly Option<Expr?> Size = Option.Expression("SIze", "how many to draw, in each stratum; _N by default");
    public static readonly Option<bool> Bca = Option.Flag("bca", "find the acceleration, by the jackknife, for BCa intervals");
    public static readonly Option<bool> Ties = Option.Flag(
        "TIEs",
        "count half of the replications that tie with the estimate as below it"
    );
    public static readonly Option<bool> Mse = Option.Flag(
        "mse",
        "measure the variance around the estimate, not the replications' mean"
    );
    public static readonly Option<bool> NoDrop = Option.Flag("nodrop", "draw from rows outside e(sample) too");
    public static readonly Option<bool> NoWarning = Option.Flag("nowarn", "do not warn that the command marks no e(sample)");
    public static readonly Option<bool> Force = Option.Flag("force", "allow weights, which are drawn with their rows");
    public static readonly Option<Expr?> Reject = Option.Expression("reject", "count a replication as failed if this is true");

    public static Option[] All =>
        [
            Repetitions,
            Strata,
            Cluster,
            ClusterId,
            Group,
            Size,
            Bca,
            Ties,
            Mse,
            NoDrop,
            NoWarning,
            Force,
            Reject,
            .. ReplicationOptions.All,
        ];

    public static void Check(OptionValues options)
    {
        ReplicationOptions.Check(options);
        options.OneOf(Size, Bca);
    }

    public static List<string> NamesIn(this OptionValues options, Option<Varlist> option, Workspace workspace) =>
        workspace.Variables(options.Get(option)).ConvertAll(variable => variable.Name);
}
