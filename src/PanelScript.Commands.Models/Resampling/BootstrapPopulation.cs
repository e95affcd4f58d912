using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>The rows that a bootstrap draws from, and how: as the options say, or else as the fitted model implies.</summary>
internal sealed partial class BootstrapPopulation
{
    private readonly OriginalFit _fit;

    public BootstrapPopulation(OriginalFit fit, OptionValues options, Workspace workspace)
    {
        (_fit, Data) = (fit, fit.Data.Copy());
        var (clusters, strata) = (
            options.NamesIn(BootstrapOptions.Cluster, workspace),
            options.NamesIn(BootstrapOptions.Strata, workspace)
        );
        var isImplied = clusters.Count == 0;
        if (isImplied && ImpliedCluster() is { } implied)
            clusters = [implied];
        if (clusters.Count == 0 && (options.Has(BootstrapOptions.ClusterId) || options.Has(BootstrapOptions.Group)))
            throw Errors.Invalid("idcluster() and group() need cluster()");

        var rows = fit.Sample.Length == 0 || options.Has(BootstrapOptions.NoDrop) ? fit.Chosen : fit.Sample;
        List<Variable> keys = [.. clusters.Concat(strata).Select(name => Data[name])];
        Observations = rows.Length;

        // Rows that are not modelled still supply lags and initial conditions, so a unit is drawn with all that it has.
        var whole = clusters.Count > 0 ? WholeUnits(rows, keys) : null;
        var panel = whole is null ? null : Data.Panel;
        rows = whole ?? rows;

        // A user's program that was given cluster() sees its identifiers unchanged, as in Stata.
        var renumbered = clusters.Count > 0 && (fit.BuiltIn is not null || isImplied) ? GroupsToRenumber(keys, rows) : [];
        if (options.Get(BootstrapOptions.Group) is { } group)
            renumbered.Add(workspace.Variable(group).Name);
        var (ids, clusterId) = (renumbered.Distinct().ToDictionary(name => name), options.Get(BootstrapOptions.ClusterId));
        if (panel?.Unit is { } unit && unit != clusterId && !ids.ContainsKey(unit))
        {
            ids[unit] = clusterId is not null && clusters.SequenceEqual([unit]) ? clusterId : fit.UnusedName("__unit");
            panel = panel with { Unit = ids[unit] };
        }

        if (strata.Count == 0 && GroupStratum(keys, rows) is { } stratum)
            (strata, IsWithinGroups) = ([Data.Add(stratum).Name], true);
        Data.TakeRows(rows);
        Resampling = new(clusters, strata)
        {
            Size = options.Get(BootstrapOptions.Size)?.ToString(),
            ClusterId = clusterId,
            UnitIds = ids,
            Panel = panel,
        };
        var frame = Resampling.Frame(Data, Rows.All(Data.RowCount));
        (StratumCount, Members) = (frame.Count, frame.Sum(members => members.Length));
        if (Members == StratumCount)
            throw new ScriptError(460, $"there is only one {(clusters.Count > 0 ? "cluster" : "row")} to draw from");
    }

    public Dataset Data { get; }

    public Resampling Resampling { get; }

    public int Observations { get; }

    public int StratumCount { get; }

    /// <summary>How many clusters there are to draw, or else rows.</summary>
    public int Members { get; }

    /// <summary>
    /// The strata are a dynamic model's own groups, which then keep their sizes and their numbers in every resample.
    /// </summary>
    public bool IsWithinGroups { get; }

    /// <summary>All rows of the units that these rows belong to; null with no panel, or if a unit spans clusters.</summary>
    private int[]? WholeUnits(int[] rows, List<Variable> keys)
    {
        if (Data.Find(Data.Panel?.Unit ?? "") is not { NumberArray: var ids } unit)
            return null;
        var chosen = rows.Select(row => ids[row]).ToHashSet();
        var whole = Array.FindAll(Rows.All(ids.Length), row =>
            chosen.Contains(ids[row]) && !keys.Exists(key => key.IsMissing(row))
        );
        return IsNested(unit.Name, keys, whole) ? whole : null;
    }

    private string? ImpliedCluster()
    {
        if (_fit.BuiltIn is not null && _fit.After.E.Model is FittedModel { Vce.IsCompound: true })
            throw Errors.Invalid("the bootstrap draws clusters of one variable", "name it: bootstrap, cluster(varname): ...");
        var names = _fit.HasEstimated ? _fit.After.E.B!.ColumnNames.Select(column => column.Name) : [];
        var others = ((string[])["depvar", "insts"]).SelectMany(macro =>
            _fit.After.E.Macros.GetValueOrDefault(macro, "").Split(' ')
        );
        var hasLags = names.Concat(others).Any(TimeOperator().IsMatch);
        return (_fit.BuiltIn is null ? null : _fit.VariableIn("clustvar"))
            ?? _fit.VariableIn("ivar")
            ?? _fit.VariableIn("group")
            ?? _fit.VariableIn("subject")
            ?? (_fit.HasEstimated && hasLags ? Data.Panel?.Unit : null);
    }

    private bool IsNested(string variable, List<Variable> keys, int[] rows) =>
        Groups.Of([Data[variable], .. keys], rows).Count == Groups.Of([Data[variable]], rows).Count;

    /// <summary>The variables by which the model tells units apart. Two copies of a unit must count as two.</summary>
    private List<string> GroupsToRenumber(List<Variable> keys, int[] rows)
    {
        var units = new[] { _fit.VariableIn("ivar"), _fit.VariableIn("group") }.OfType<string>().ToList();
        if (units.Find(unit => !IsNested(unit, keys, rows)) is { } split)
            throw new ScriptError(
                498,
                "panels are not nested within clusters and strata",
                $"they must not change within {split}"
            );
        return _fit.VariableIn("absvar") is { } absorbed && IsNested(absorbed, keys, rows) ? [.. units, absorbed] : units;
    }

    /// <summary>Each row's group in a dynamic model; null if there is one only, or if clusters span them.</summary>
    private Variable? GroupStratum(List<Variable> clusters, int[] rows)
    {
        if (
            _fit.BuiltIn is null
            || !_fit.HasEstimated
            || (_fit.After.E.Model as FittedModel)?.PanelUnits is not { GroupCount: > 1 } units
        )
            return null;
        var groups = units.GroupOfRow(new(_fit.After));
        var stratum = Variable.Stored(
            _fit.UnusedName("__group"),
            StorageType.Long,
            Array.ConvertAll(groups, group => (double)group)
        );
        return Groups.Of([.. clusters, stratum], rows).Count == Groups.Of(clusters, rows).Count ? stratum : null;
    }

    [GeneratedRegex(@"(^|#)[0-9bnoc]*[LFDS][0-9LFDS]*\.")]
    private static partial Regex TimeOperator();
}
