namespace PanelScript.Commands.Models;

/// <summary>
/// e() after a bootstrap or jackknife. Where the statistics are an estimator's coefficients, its results stay, with the new
/// covariance.
/// </summary>
internal sealed class BootstrapResults(
    OriginalFit fit,
    IReadOnlyList<CollectedStatistic> statistics,
    double[] observed,
    CommandRegistry commands
)
{
    public const string Name = "bootstrap";

    // Tests that rest on the estimator's own covariance, and the degrees of freedom that go with it.
    private static readonly string[] ModelBased =
    [
        "F",
        "F_p",
        "Fp",
        "chi2p",
        "df_r",
        "F_f",
        "F_absorb",
        "chi2_sel",
        "df_sel",
        "p_sel",
        "chi2_sd",
        "df_sd",
        "p_sd",
    ];

    public string Kind { get; init; } = Name;

    /// <summary>Those of the jackknife's t and F tests.</summary>
    public double? Degrees { get; init; }

    private bool AreCoefficients => statistics.All(statistic => statistic.IsCoefficient);

    /// <param name="storeOwn">Adds what belongs to one kind of resampling, given the names of e(b).</param>
    public EstimationResults Build(
        Invocation call,
        BootstrapPopulation population,
        Square covariance,
        Action<EstimationResults, List<MatrixName>> storeOwn
    )
    {
        var names = statistics.Select(NameOf).ToList();
        var isWholeModel = fit.HasEstimated && AreCoefficients && names.SequenceEqual(fit.After.E.B!.ColumnNames);
        var results = isWholeModel ? fit.Results() : new() { ["N"] = population.Observations, Macros = { ["cmd"] = Kind } };
        var regroups = fit.After.E.Model is FittedModel { PanelUnits.GroupsRecur: false };
        foreach (var (k, statistic) in statistics.Index())
        {
            if (statistic.IsIncidental && (regroups || Missing.Is(statistic.ValueIn(fit.After))))
                covariance.Rescale(k, 0);
        }
        results.Matrices["b"] = LabeledMatrix.RowVector(observed, names);
        results.Matrices["V"] = LabeledMatrix.Build(names.Count, names.Count, (i, j) => covariance[i, j], names, names);
        storeOwn(results, names);

        var clusters = population.Resampling.Clusters;
        var vce = new Vce(Kind, clusters.Count > 0 ? string.Join(' ', clusters) : null)
        {
            Clusters = Degrees + 1 ?? population.Members,
        };
        results.Macros.Remove("clustvar");
        results.Scalars.Remove("N_clust");
        vce.Store(results);
        StoreDesign(results, call, population);
        if (isWholeModel)
            ReplaceCovariance(results, vce, covariance);
        else if (Degrees is { } degrees)
            results["df_r"] = degrees;
        return results;
    }

    /// <summary>Where _b and _se stand side by side, each gets an equation of its own.</summary>
    private MatrixName NameOf(CollectedStatistic statistic) =>
        !statistic.IsExpanded || AreCoefficients
            ? statistic.Column
            : statistic.Column with
            {
                Equation = statistic.Column.Equation.Trim('/') + (statistic.IsCoefficient ? "_b" : "_se"),
            };

    private void StoreDesign(EstimationResults results, Invocation call, BootstrapPopulation population)
    {
        var (macros, resampling) = (results.Macros, population.Resampling);
        (macros["prefix"], macros["cmdline"], macros["properties"]) = (Kind, call.Text, "b V");
        (macros["command"], macros["cmdname"]) = (fit.Typed, Lexical.SplitName(fit.Typed).Name);
        foreach (var (k, statistic) in statistics.Index().Where(item => !item.Item.IsExpanded))
            macros[$"exp{k + 1}"] = statistic.Expression;
        if (resampling.Clusters.Count > 0)
            macros["cluster"] = string.Join(' ', resampling.Clusters);
        if (resampling.Size is { } size)
            macros["size"] = size;
        if (resampling.Strata.Count == 0)
            return;
        results["N_strata"] = population.StratumCount;
        if (!population.IsWithinGroups)
            macros["strata"] = string.Join(' ', resampling.Strata);
    }

    private void ReplaceCovariance(EstimationResults results, Vce vce, Square covariance)
    {
        var names = results.Estimates().Names;
        var hasModelTest = results.Scalars.ContainsKey("chi2") || results.Scalars.ContainsKey("F");
        foreach (var name in ModelBased)
            results.Scalars.Remove(name);
        if (hasModelTest)
        {
            var testsAll = results.Macros.GetValueOrDefault("cmd") is "mlogit" or "biprobit" or "cox";
            var slopes = Rows.All(names.Length)
                .Where(k => StandardModel.IsSlope(names[k]) && (testsAll || names[k].Equation == names[0].Equation))
                .Where(k => covariance[k, k] > 0)
                .Select(k => Quantity.Parameter(k, observed[k]))
                .ToList();

            // Too few replications leave the covariance singular, and some of the slopes untested.
            var test = ChiSquaredTest.Wald(slopes, covariance);
            results.StoreModelTest(test.DegreesOfFreedom < slopes.Count ? test with { Statistic = double.NaN } : test, "Wald");
        }
        if (Degrees is { } degrees && results.Model is StandardModel)
        {
            results["df_r"] = degrees;
            if (results.Scalars.Remove("chi2", out var wald) && !Missing.Is(wald))
                (results["F"], results["p"]) = (
                    wald / results["df_m"],
                    Tails.UpperF(results["df_m"], degrees, wald / results["df_m"])
                );
        }
        if (results.Matrices.GetValueOrDefault("groups") is { } groups)
        {
            double Cell(int j, int k) =>
                groups.ColumnNames[k].Name.StartsWith("se_", StringComparison.Ordinal) ? Missing.Value : groups[j, k];
            results.Matrices["groups"] = LabeledMatrix.Build(
                groups.RowCount,
                groups.ColumnCount,
                Cell,
                groups.RowNames,
                groups.ColumnNames
            );
        }

        // Margins that were bootstrapped owe nothing to the delta method, so they are shown as plain statistics.
        var fitted = results.Model is MarginsResults ? null : results.Model as FittedModel;
        results.Model = EstimatorCommand.ModelOf(results, commands)
            ?? (fitted?.Estimates.B.SequenceEqual(observed) == true ? fitted.WithCovariance(covariance, vce) : null);
    }
}
