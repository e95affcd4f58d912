namespace PanelScript.Interpreter;

/// <summary>A statement that was read once for many runs.</summary>
internal interface IKeptStatement
{
    /// <summary>False, with nothing done, if the statement must be read afresh.</summary>
    bool TryRun();
}

/// <summary>Counts the runs of each statement, and keeps those that need not be read each time.</summary>
internal sealed class RepeatedStatements(Workspace workspace)
{
    public const int RunsBeforeKeeping = 16;
    private const int MostStatements = 4096;

    private readonly Dictionary<Statement, History> _histories = new(ReferenceEqualityComparer.Instance);

    /// <summary>False, with nothing done, if the statement must be read afresh.</summary>
    public bool TryRun(Statement statement)
    {
        if (!_histories.TryGetValue(statement, out var history))
        {
            if (_histories.Count == MostStatements)
                _histories.Clear();
            _histories[statement] = history = new();
        }
        if (history.Kept?.TryRun() == true)
            return true;

        // Ever rarer attempts cost a statement that cannot be kept next to nothing.
        if (++history.Readings >= RunsBeforeKeeping && long.IsPow2(history.Readings))
            history.Kept = RepeatedStatement.Of(statement, workspace) ?? (IKeptStatement?)ListStatement.Of(statement, workspace);
        return false;
    }

    private sealed class History
    {
        public long Readings { get; set; }

        public IKeptStatement? Kept { get; set; }
    }
}
