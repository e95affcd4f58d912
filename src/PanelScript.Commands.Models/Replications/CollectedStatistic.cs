namespace PanelScript.Commands.Models;

/// <summary>One number that is collected from every replication.</summary>
/// <param name="Column">Its name in e(b).</param>
/// <param name="Variable">Its name in the data set of replications.</param>
internal sealed record CollectedStatistic(MatrixName Column, string Variable, string Expression)
{
    /// <summary>It came from a bare _b or _se, so it is the column of that name in the command's own e(b).</summary>
    public bool IsExpanded { get; init; }

    /// <summary>A group's own term, which a small group may fail to estimate without spoiling the rest of a resample.</summary>
    public bool IsIncidental { get; init; }

    public bool IsCoefficient => IsExpanded && Expression.StartsWith("_b", StringComparison.Ordinal);

    public double ValueIn(Workspace workspace)
    {
        if (!IsExpanded)
            return workspace.Evaluate(Expression).Number;
        var results = workspace.E;
        var names = (results.B ?? throw Errors.NoEstimates()).ColumnNames;
        var k = Enumerable.Range(0, names.Count).FirstOrDefault(k => names[k] == Column, -1);
        if (IsIncidental && (k < 0 || results.V?[k, k] == 0))
            return Missing.Value;
        if (k < 0)
            k = results.IndexOf(Column.ToString());
        return IsCoefficient ? results.B[0, k] : Missing.IfNotFinite(Math.Sqrt(results.V?[k, k] ?? double.NaN));
    }
}
