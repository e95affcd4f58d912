namespace PanelScript.Commands.Models;

/// <summary>Runs statsby's command on some rows at a time, in a copy of the data.</summary>
internal sealed class GroupRuns(Invocation call, Workspace workspace, List<Variable> keys)
{
    private readonly Dataset _data = workspace.Data;
    private readonly string _marker = workspace.TemporaryName();
    private readonly CommandText _command = new(call.Inner ?? "");

    public EstimationResults EstimatesBefore { get; } = workspace.E;

    public List<string> Failures { get; } = [];

    /// <summary>No lag reaches outside a group, so a run needs only its own rows.</summary>
    private bool AreApart { get; } =
        workspace.Data.Panel is not { Time: not null } panel
        || (
            workspace.Data.Find(panel.Unit ?? "") is { } unit
            && Groups.Of([unit, .. keys], workspace.Data.RowCount).Count == Groups.Of([unit], workspace.Data.RowCount).Count
        );

    private Groups Whole => field ??= Groups.Of([.. keys], _data.RowCount);

    private int[] GroupOfRow => field ??= Whole.Membership();

    public void Run(int[] rows, bool isOneGroup)
    {
        var present = isOneGroup && AreApart ? Whole[GroupOfRow[rows[0]]].ToArray() : Rows.All(_data.RowCount);
        (workspace.Data, workspace.E, workspace.R) = (_data.Copy(), new(), new());
        if (present.Length < _data.RowCount)
            workspace.Data.TakeRows(present);
        var text = call.Inner ?? "";
        if (rows.Length < present.Length || _command.Clauses is not { If: null, In: null })
        {
            var wanted = rows.ToHashSet();
            workspace.Data.Add(
                Variable.Stored(_marker, StorageType.Byte, Array.ConvertAll(present, row => wanted.Contains(row) ? 1.0 : 0))
            );
            text = _command.Where(_marker);
        }
        using var verbosity = workspace.Output.At(
            call.Has(ReplicationOptions.Noisily) ? workspace.Output.Verbosity : Verbosity.Silent
        );
        workspace.Runner.Run(call.Line with { Text = text });
    }

    public double[] Collect(int[] rows, List<CollectedStatistic> statistics)
    {
        try
        {
            Run(rows, isOneGroup: true);
            return Values(statistics);
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            Failures.Add(ScriptError.From(exception).Message);
            return [.. statistics.Select(_ => Missing.Value)];
        }
    }

    /// <summary>A group may lack a level of a factor, and then has no such coefficient.</summary>
    public double[] Values(List<CollectedStatistic> statistics) =>
        [
            .. statistics.Select(statistic =>
                statistic.IsExpanded
                && workspace.E.B is { } b
                && CoefficientNames.Find(b.ColumnNames, statistic.Column.ToString(), abbreviations: false) < 0
                    ? Missing.Value
                    : statistic.ValueIn(workspace)
            ),
        ];

    private bool IsFailure(Exception exception) =>
        !workspace.Cancellation.IsCancellationRequested && exception is ScriptError or EstimationException or DataException;
}
