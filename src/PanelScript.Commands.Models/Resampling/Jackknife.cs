namespace PanelScript.Commands.Models;

/// <summary>
/// The one jackknife, behind the prefix and vce(jackknife): the command is run again without each row or cluster in turn.
/// </summary>
internal sealed class Jackknife(Invocation call, OptionValues options, Workspace workspace)
{
    public const string Name = "jackknife";

    private static readonly Option<Expr?> Count = Option.Expression(
        "n",
        "where a command that marks no e(sample) leaves its number of observations"
    );
    private static readonly Option<bool> FromE = Option.Flag("Eclass", "the same as n(e(N))");
    private static readonly Option<bool> FromR = Option.Flag("Rclass", "the same as n(r(N)), the default");

    public static Option[] Options =>
        [
            BootstrapOptions.Cluster,
            BootstrapOptions.ClusterId,
            BootstrapOptions.Mse,
            BootstrapOptions.Reject,
            Count,
            FromE,
            FromR,
            ReplicationOptions.NoDots,
            ReplicationOptions.Dots,
            ReplicationOptions.NoLegend,
        ];

    /// <summary>The statistics without each of the members, for this class and for the bootstrap's acceleration.</summary>
    public static ReplicationResults Replicate(Experiment experiment, int members, OptionValues options, Workspace workspace)
    {
        var results = new ReplicationResults();
        experiment = experiment with { Resampling = experiment.Resampling! with { LeavesOneOut = true }, KeepsDoubles = true };
        var (replicator, step) = (new Replicator(workspace, experiment), ReplicationOptions.DotStep(options));
        results.Add(replicator.Run(1)); // alone, which shows whether it writes a file that others would share
        using var progress = new Progress(workspace.Output, "Jackknife replications", members, finished: 1, step);
        replicator.Run(results.Pending(Enumerable.Range(1, members)), replication =>
        {
            results.Add(replication);
            progress.Show(results);
        });
        return results;
    }

    public void Run(Experiment experiment, StatisticList list)
    {
        experiment = experiment with { Reject = options.Get(BootstrapOptions.Reject)?.ToString() };
        using var fit = new OriginalFit(experiment, call.Line, options, workspace, leavesOneOut: true);
        foreach (var note in fit.Notes)
            workspace.Output.Line(note);
        var statistics = list.Expand(fit.After, fit.HasEstimated, "_jk_");
        var observed = statistics.Select(statistic => statistic.ValueIn(fit.After)).ToArray();
        if (Array.FindIndex(observed, Missing.Is) is >= 0 and var missing)
            throw new ScriptError(322, $"{statistics[missing].Expression} is missing in the full sample");

        var population = new BootstrapPopulation(fit, options, workspace);
        var (design, counter) = (Bootstrap.Design(fit, statistics, population), Counter(fit));
        var replications = Replicate(
            counter is null ? design : design with { Statistics = [.. design.Statistics, counter] },
            population
        );

        // A row that the command does not use leaves its count as it was, and is no replication.
        var whole = counter?.ValueIn(fit.After);
        var complete = replications.Values.Values.OfType<double[]>().Where(values => values[^1] != whole).ToList();
        replications.ReportFailures(workspace.Output);
        if (complete.Count < 2)
            throw new ScriptError(2000, "too few replications succeeded to give standard errors");

        var (n, style) = (complete.Count, Bootstrap.Style(fit, call, workspace));
        double[][] deviations =
        [
            .. observed.Select(
                (value, k) =>
                    complete.Exists(values => Missing.Is(values[k])) ? new double[n]
                    : (options.Has(BootstrapOptions.Mse) ? value : complete.Average(values => values[k] - value) + value)
                        is var centre
                        ? complete.Select(values => values[k] - centre).ToArray()
                    : []
            ),
        ];
        var covariance = Square.From(observed.Length, (a, b) => (n - 1.0) / n * Linear.Dot(deviations[a], deviations[b]));
        var results = new BootstrapResults(fit, design.Statistics, observed, workspace.Commands)
        {
            Kind = Name,
            Degrees = n - 1,
        }.Build(call, population, covariance, (e, _) =>
        {
            (e["N_reps"], e["N_misreps"], e["N"]) = (n, replications.Failed, whole ?? e["N"]);
            e.Macros.TryAdd("title", "Jackknife results");
        });
        foreach (var variable in fit.NewVariables())
            workspace.Data.Add(variable);
        workspace.Post(results, fit.RowsToPost);
        BootstrapReport.Show(workspace, style, options, Name);
    }

    /// <summary>Null where e(sample) says which rows are used, or nothing does.</summary>
    private CollectedStatistic? Counter(OriginalFit fit)
    {
        var expression = options.OneOf(Count, FromE, FromR) == FromE ? "e(N)" : options.Get(Count)?.ToString() ?? "r(N)";
        if (fit.Sample.Length > 0)
            return null;
        if (!Missing.Is(fit.After.Evaluate(expression).Number))
            return new(new("n"), "n", expression);
        workspace.Output.Line(
            $"note: the command leaves no e(sample) or {expression}, so every row counts, even if it has no use for it"
        );
        return null;
    }

    private ReplicationResults Replicate(Experiment experiment, BootstrapPopulation population)
    {
        var data = workspace.Data;
        workspace.Data = population.Data;
        try
        {
            return Replicate(experiment, population.Members, options, workspace);
        }
        finally
        {
            workspace.Data = data;
        }
    }
}
