using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>The one bootstrap, behind the prefix and vce(bootstrap): fit, resample, post and show.</summary>
internal sealed partial class Bootstrap(Invocation call, OptionValues options, Workspace workspace)
{
    public void Run(Experiment experiment, StatisticList list)
    {
        BootstrapOptions.Check(options);
        experiment = experiment with { Reject = options.Get(BootstrapOptions.Reject)?.ToString() };
        using var fit = new OriginalFit(experiment, call.Line, options, workspace);
        foreach (var note in fit.Notes)
            workspace.Output.Line(note);
        var statistics = list.Expand(fit.After, fit.HasEstimated, "_bs_");
        var observed = statistics.Select(statistic => statistic.ValueIn(fit.After)).ToArray();
        if (Array.FindIndex(observed, Missing.Is) is >= 0 and var missing)
            throw new ScriptError(322, $"{statistics[missing].Expression} is missing in the full sample");
        if (fit.Sample.Length == 0 && !options.Has(BootstrapOptions.NoWarning))
            workspace.Output.Line("note: the command marks no e(sample), so rows are drawn even if it has no use for them");

        var population = new BootstrapPopulation(fit, options, workspace);
        var style = Style(fit, call, workspace);
        var count = options.Get(BootstrapOptions.Repetitions);
        var run = new ReplicationRun(workspace, Design(fit, statistics, population), options, count)
        {
            Title = "Bootstrap replications",
            Describe = data => Describe(data, fit, observed),
        };
        var (replications, distribution) = Resample(run, population, observed);
        var results = new BootstrapResults(fit, run.Experiment.Statistics, observed, workspace.Commands).Build(
            call,
            population,
            distribution.Covariance(),
            (e, names) =>
            {
                distribution.Store(e, names, style.Level);
                (e["N_reps"], e["N_misreps"], e["level"]) = (
                    replications.Count - replications.Failed,
                    replications.Failed,
                    style.Level
                );
            }
        );
        results.Macros["rngstate"] = run.Stream;
        if (options.Has(BootstrapOptions.Mse))
            results.Macros["mse"] = "mse";
        if (call.Get(BootstrapCommand.Title) is { } title)
            results.Macros["title"] = title;

        foreach (var variable in fit.NewVariables())
            workspace.Data.Add(variable);
        workspace.Post(results, fit.RowsToPost);
        BootstrapReport.Show(workspace, style, options);
        replications.ReportFailures(workspace.Output);
    }

    public static Experiment Design(OriginalFit fit, List<CollectedStatistic> statistics, BootstrapPopulation population)
    {
        var (e, units) = (fit.After.E, fit.HasEstimated ? (fit.After.E.Model as FittedModel)?.PanelUnits : null);
        bool IsIncidental(MatrixName column) =>
            units is not null
            && column.Equation != e.Macros.GetValueOrDefault("depvar")
            && GroupsOwn().IsMatch(column.ToString());
        var usesCoefficients =
            fit.HasEstimated
            && statistics.Exists(statistic =>
                statistic.IsExpanded || ExpressionParser.Parse(statistic.Expression).Descendants().OfType<CoefficientExpr>().Any()
            );

        // Groups are numbered in order, so losing one would give its coefficients' names to the next.
        var keepsGroups = usesCoefficients && units is { GroupCount: > 1, GroupsRecur: true } && e.Scalars.ContainsKey("J");
        string?[] rejections = [fit.Experiment.Reject, keepsGroups ? $"e(J) != {e["J"]}" : null];
        return fit.Experiment with
        {
            Resampling = population.Resampling,
            Statistics = statistics.ConvertAll(statistic =>
                statistic with
                {
                    IsIncidental = statistic.IsExpanded && IsIncidental(statistic.Column),
                }
            ),
            RequiredColumns = usesCoefficients ? [.. e.B!.ColumnNames.Where(column => !IsIncidental(column))] : [],
            Reject = rejections.OfType<string>().ToList() is [_, ..] given ? string.Join(" | ", given) : null,
        };
    }

    private static void Describe(Dataset data, OriginalFit fit, double[] observed)
    {
        data.Characteristics = data.Characteristics.With("command", fit.Typed);
        foreach (var (variable, value) in data.Variables.Zip(observed))
            variable.Characteristics = variable.Characteristics.With("observed", Numbers.ForMacro(value));
    }

    private (ReplicationResults, BootstrapDistribution) Resample(
        ReplicationRun run,
        BootstrapPopulation population,
        double[] observed
    )
    {
        var data = workspace.Data;
        workspace.Data = population.Data;
        try
        {
            var replications = run.Run();
            var complete = replications.Values.Values.OfType<double[]>().ToList();
            if (complete.Count < 2)
            {
                replications.ReportFailures(workspace.Output);
                throw new ScriptError(2000, "too few replications succeeded to give standard errors");
            }
            return (
                replications,
                new(observed, [.. observed.Select((_, k) => complete.Select(values => values[k]).ToArray())])
                {
                    AroundEstimate = options.Has(BootstrapOptions.Mse),
                    SplitsTies = options.Has(BootstrapOptions.Ties),
                    Precision = run.Experiment.Precision(),
                    Jackknife = options.Has(BootstrapOptions.Bca) ? LeftOut(run.Experiment, population.Members) : null,
                }
            );
        }
        finally
        {
            workspace.Data = data;
        }
    }

    private double[][] LeftOut(Experiment experiment, int count)
    {
        var results = Jackknife.Replicate(experiment, count, options, workspace);
        results.ReportFailures(workspace.Output);
        return [.. experiment.Statistics.Select((_, k) => results.Column(k))];
    }

    /// <summary>The estimator's own display options, and over them those of the prefix.</summary>
    public static TableStyle Style(OriginalFit fit, Invocation call, Workspace workspace)
    {
        var outer = DisplayOptions.Style(call, workspace);
        if (fit.BuiltIn is not { } inner || !fit.HasEstimated)
            return outer;
        var style = DisplayOptions.Style(inner, workspace);
        return (TableStyle.Options.Any(call.Has) ? outer : style) with
        {
            Level = call.Has(TableStyle.LevelOption) ? outer.Level : style.Level,
            Exponentiated = outer.Exponentiated ?? style.Exponentiated,
            HideHeader = outer.HideHeader || style.HideHeader,
            HideTable = outer.HideTable || style.HideTable,
            Full = style.Full || inner.Has(TableStyle.FullOption),
        };
    }

    [GeneratedRegex(@"^(\w+_)?(eta|init)\d+:|lnsig2u$")]
    private static partial Regex GroupsOwn();
}
