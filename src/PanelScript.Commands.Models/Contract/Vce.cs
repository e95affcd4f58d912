namespace PanelScript.Commands.Models;

/// <summary>How standard errors are computed: oim, robust, cluster, bootstrap, jackknife, or from a survey's design.</summary>
internal sealed record Vce(string Kind, string? ClusterVariable = null) : ICommandWrapper
{
    public static readonly Option<Vce> Modern = Option.Of(
        "vce",
        "oim|robust|cluster varname|bootstrap|jackknife[, options]",
        Default,
        "the kind of standard errors",
        Read
    );
    private static readonly Option<bool> OldRobust = Option.Flag("Robust", "the same as vce(robust)");
    private static readonly Option<string?> OldCluster = Option.Text("CLuster", "the same as vce(cluster varname)", "varname");

    // For commands that take several dimensions of clusters, each a variable or a combination such as state#year.
    private static readonly Option<Vce> Multiway = Option.Of(
        "vce",
        "unadjusted|robust|cluster varlist|bootstrap|jackknife[, options]",
        Default,
        "the kind of standard errors; clusters may have several dimensions",
        text =>
            Lexical.Words(text) is [var word, _, ..] words && Keyword.Abbreviates(word, "cluster", 2)
                ? new("cluster", string.Join(' ', words.Skip(1)))
                : Read(text)
    );
    private static readonly Option<string?> OldMultiway = Option.Text("CLuster", "the same as vce(cluster varlist)", "varlist");

    public static Vce Default => new("oim");

    public static IReadOnlyList<Option> Options { get; } = [Modern, OldRobust, OldCluster];

    public static IReadOnlyList<Option> MultiwayOptions { get; } = [Multiway, OldRobust, OldMultiway];

    /// <summary>Each dimension of the clusters: a variable, or several joined by #.</summary>
    public string[] Dimensions => ClusterVariable?.Split(' ') ?? [];

    /// <summary>Whether the clusters take more than one variable to name.</summary>
    public bool IsCompound => ClusterVariable.AsSpan().ContainsAny(' ', '#');

    public bool IsSandwich => Kind is "robust" or "cluster" or "hc2" or "hc3" or Survey.Kind;

    public bool IsResampled => Kind is BootstrapResults.Name or Jackknife.Name;

    /// <summary>The number of clusters, once the model is fitted.</summary>
    public double? Clusters { get; init; }

    /// <summary>e(vcetype): the word above Std. Err.</summary>
    public string? Heading =>
        Kind is "hc2" or "hc3" ? $"Robust {Kind.ToUpperInvariant()}"
        : Kind == Survey.Kind || IsResampled ? char.ToUpperInvariant(Kind[0]) + Kind[1..]
        : IsSandwich ? "Robust"
        : null;

    public string? Note =>
        Dimensions.Length > 1 && !IsResampled ? $"(Std. Err. adjusted for clusters in {string.Join(" and ", Dimensions)})"
        : ClusterVariable is not null && Clusters is { } count
            ? $"({(IsResampled ? "Replications based on" : "Std. Err. adjusted for")} {Numbers.Count(count)} clusters in "
                + $"{ClusterVariable})"
        : null;

    private OptionValues? Replications { get; init; }

    public ICommand Around(ICommand command) => Replications is null ? command : new BootstrapVce(command, Kind);

    /// <summary>The options within vce(bootstrap); null if it was not asked for.</summary>
    public static OptionValues? BootstrapIn(OptionValues options)
    {
        var modern = options.Has(Multiway) ? Multiway : Modern;
        if (options.Get(modern).Replications is not { } replications)
            return null;
        options.OneOf(modern, OldRobust);
        return replications;
    }

    /// <summary>The options' choice, with the cluster variable's full name. Probability weights imply the sandwich.</summary>
    public static Vce Of(
        OptionValues options,
        Workspace workspace,
        WeightKinds weights = WeightKinds.None,
        bool allowsLeverage = false
    )
    {
        var (modern, oldCluster) = (
            options.Has(Multiway) ? Multiway : Modern,
            options.Has(OldMultiway) ? OldMultiway : OldCluster
        );
        if (options.Get(modern).IsResampled)
            throw Errors.Invalid(
                $"vce({options.Get(modern).Kind}) is not allowed here",
                $"use the {options.Get(modern).Kind} prefix"
            );
        if (options.Get(modern).Kind != "robust")
            options.OneOf(modern, oldCluster);
        if (!options.Get(modern).IsSandwich)
            options.OneOf(modern, OldRobust);
        var vce =
            options.Get(oldCluster) is { } name ? new("cluster", name)
            : options.Has(OldRobust) && !options.Has(modern) ? new("robust")
            : options.Get(modern);
        if (vce.Kind is "hc2" or "hc3" && !allowsLeverage)
            throw Errors.Invalid($"vce({vce.Kind}) is allowed only with regress");
        if (weights == WeightKinds.Probability && !vce.IsSandwich)
            vce = options.Has(modern)
                ? throw Errors.Invalid($"vce({vce.Kind}) is not allowed with pweights", "use vce(robust)")
                : new("robust");
        if (vce.ClusterVariable is not { } typed)
            return vce;
        var isMultiway = options.Has(Multiway) || options.Has(OldMultiway);
        return vce with { ClusterVariable = isMultiway ? InFull(typed, workspace) : workspace.Variable(typed).Name };
    }

    /// <summary>The clusters of some rows, each of which has all the cluster variables.</summary>
    public MultiwayClusters ClustersIn(int[] rows, ModelData data) =>
        new([
            .. Dimensions.Select(dimension =>
                dimension
                    .Split('#')
                    .Select(name => Partition.Of(data.Keys(new(data.Data[name])), rows))
                    .Aggregate((a, b) => a.Crossed(b))
            ),
        ]);

    /// <summary>A number for each row's cluster, missing where it has none; null without a cluster variable.</summary>
    public double[]? Keys(Dataset data)
    {
        if (ClusterVariable is null)
            return null;
        var (variable, codes) = (data[ClusterVariable], new Dictionary<string, double> { [""] = Missing.Value });
        return variable.IsString
            ? Array.ConvertAll(variable.StringArray, text =>
                codes.TryGetValue(text, out var code) ? code : codes[text] = codes.Count
            )
            : variable.NumberArray;
    }

    public void Store(StoredResults results)
    {
        results.Macros["vce"] = Kind;
        if (Heading is not null)
            results.Macros["vcetype"] = Heading;
        if (ClusterVariable is not null)
            results.Macros["clustvar"] = ClusterVariable;
        if (ClusterVariable is not null && Clusters is { } count)
            results["N_clust"] = count;
    }

    private static string InFull(string dimensions, Workspace workspace)
    {
        const int MostDimensions = 10;
        string Name(TermFactor factor) =>
            factor.Series.Time.IsIdentity ? factor.Series.Variable.Name : throw Errors.NotAllowed("lags of clusters");
        var names = workspace.Terms(VarlistParser.Parse(dimensions)).Select(term => string.Join('#', term.Factors.Select(Name)));
        return names.Distinct().ToList() is { Count: > 0 and <= MostDimensions } distinct
            ? string.Join(' ', distinct)
            : throw Errors.Invalid($"clusters take from 1 to {MostDimensions} dimensions");
    }

    private static Vce Read(string text) =>
        Lexical.Words(text) switch
        {
            _ when Lexical.SplitName(text.Trim()) is (var word, "" or [',', ..]) split
                    && (word is "bs" || Keyword.Abbreviates(word, "bootstrap", 4)) => new(BootstrapResults.Name)
                    {
                        Replications = new(BootstrapOptions.All, split.Tail.TrimStart(',').Trim()),
                    },
            _ when Lexical.SplitName(text.Trim()) is (var word, "" or [',', ..]) split
                    && (word == "jknife" || Keyword.Abbreviates(word, Jackknife.Name, 4)) => new(Jackknife.Name)
                    {
                        Replications = new(Jackknife.Options, split.Tail.TrimStart(',').Trim()),
                    },
            ["oim" or "ols" or "conventional" or "gmm"] => Default,
            [var word] when Keyword.Abbreviates(word, "unadjusted", 2) => Default,
            [("hc2" or "hc3") and var kind] => new(kind),
            [var word] when Keyword.Abbreviates(word, "robust", 1) => new("robust"),
            [var word, var variable] when Keyword.Abbreviates(word, "cluster", 2) => new("cluster", variable),
            _ => throw Errors.Unsupported(
                $"{text} is not supported",
                "vce() takes oim, robust, cluster varname, bootstrap or jackknife"
            ),
        };
}
