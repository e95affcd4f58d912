namespace PanelScript.Commands.Models;

/// <summary>Draws rows, or whole clusters, with replacement within strata. It names its variables, and holds no data.</summary>
internal sealed record Resampling(IReadOnlyList<string> Clusters, IReadOnlyList<string> Strata)
{
    /// <summary>How many to draw in each stratum, as an expression in which _N is how many it has; null for all.</summary>
    public string? Size { get; init; }

    /// <summary>A variable that gets a number for each cluster drawn, so that two copies of one differ.</summary>
    public string? ClusterId { get; init; }

    /// <summary>
    /// For units within the clusters: the variable that tells them apart, and the one that tells their copies apart.
    /// </summary>
    public IReadOnlyDictionary<string, string> UnitIds { get; init; } = new Dictionary<string, string>();

    /// <summary>What a resample is declared as. Null where its rows no longer form a panel.</summary>
    public PanelSettings? Panel { get; init; }

    /// <summary>The jackknife: replication k leaves out the kth row or cluster, and draws nothing.</summary>
    public bool LeavesOneOut { get; init; }

    /// <summary>The rows of each row or cluster that can be drawn, by stratum.</summary>
    public List<int[][]> Frame(Dataset data, int[] rows)
    {
        List<Variable> clusters = [.. Clusters.Select(name => data[name])];
        return
        [
            .. Members(Groups.Of([.. Strata.Select(name => data[name])], rows))
                .Select(stratum =>
                    clusters.Count == 0 ? Array.ConvertAll(stratum, row => new[] { row }) : Members(Groups.Of(clusters, stratum))
                ),
        ];
    }

    /// <summary>The rows of each draw.</summary>
    public List<int[]> Draw(Workspace workspace, int[] rows)
    {
        var drawn = new List<int[]>();
        foreach (var stratum in Frame(workspace.Data, rows))
        {
            var picks = new int[SizeOf(stratum, workspace)];
            for (var i = 0; i < picks.Length; i++)
                picks[i] = (int)(workspace.Random.NextUniform() * stratum.Length);
            Array.Sort(picks);
            drawn.AddRange(picks.Select(pick => stratum[pick]));
        }
        return drawn;
    }

    /// <summary>Replaces the data with one replication's resample.</summary>
    public void Apply(Workspace workspace, int number)
    {
        var (data, rows) = (workspace.Data, Rows.All(workspace.Data.RowCount));
        Take(
            data,
            LeavesOneOut
                ? [.. Frame(data, rows).SelectMany(stratum => stratum).Where((_, k) => k != number - 1)]
                : Draw(workspace, rows)
        );
        data.Panel = Panel;
        if (Panel?.Unit is { } unit)
            data.Sort(Panel.Time is { } time ? [data[unit], data[time]] : [data[unit]]);
    }

    public void Take(Dataset data, List<int[]> drawn)
    {
        data.TakeRows([.. drawn.SelectMany(rows => rows)]);
        if (ClusterId is null && UnitIds.Count == 0)
            return;
        var draws = Variable.Stored(
            ClusterId ?? "draw",
            StorageType.Long,
            [.. drawn.SelectMany((rows, k) => Enumerable.Repeat(k + 1.0, rows.Length))]
        );
        var copies = UnitIds
            .Select(ids =>
                Variable.Stored(
                    ids.Value,
                    StorageType.Long,
                    Groups.Of([draws, data[ids.Key]], data.RowCount).Spread(data.RowCount, unit => unit + 1)
                )
            )
            .ToList();
        foreach (var variable in ClusterId is null ? copies : [draws, .. copies])
        {
            if (data.Find(variable.Name) is null)
                data.Add(variable);
            else
                data.Replace(variable);
        }
    }

    private static int[][] Members(Groups groups) =>
        [.. Enumerable.Range(0, groups.Count).Select(group => groups[group].ToArray())];

    private int SizeOf(int[][] stratum, Workspace workspace)
    {
        if (Size is null)
            return stratum.Length;
        using var within = workspace.Clone(TextWriter.Null);
        within.Data.TakeRows(Array.ConvertAll(stratum, rows => rows[0]));
        var size = Math.Floor(within.Evaluate(Size).Number);
        if (size >= 1 && size <= stratum.Length)
            return (int)size;
        var available = Numbers.Counted(stratum.Length, Clusters.Count > 0 ? "cluster" : "row");
        throw new ScriptError(
            498,
            $"the size of a resample cannot be {Numbers.General(size)}",
            $"{(Strata.Count > 0 ? "a stratum has" : "the data have")} {available}"
        );
    }
}
