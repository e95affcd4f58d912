namespace PanelScript.Interpreter;

/// <summary>A program that a do-file or an .ado file defined.</summary>
internal sealed record UserProgram(string Name, Block Body)
{
    public bool ReturnsR { get; init; }

    public bool PreservesSort { get; init; }

    public ByMode By { get; init; }

    /// <summary>The programs of the same .ado file, which only they can call.</summary>
    public IReadOnlyDictionary<string, UserProgram>? Siblings { get; init; }

    public void Run(CommandLine line, string arguments, Workspace workspace)
    {
        if (line.Statement.Block is not null)
            throw Errors.Invalid($"{Name} takes no block");
        var frame = new Frame(arguments)
        {
            Returns = ReturnsR ? new() : null,
            Caller = line,
            Program = this,
        };
        if (line.By is { } by)
            frame.Locals["_byvars"] = string.Join(' ', by.Keys.Select(key => key.Name));
        if (PreservesSort)
            RestoreOrderOnExit(frame, workspace);

        var version = workspace.Settings.Version;
        frame.OnExit(() => workspace.Settings.Version = version);
        workspace.InFrame(frame, () =>
        {
            Tracing.Mark("begin", Name, workspace);
            try
            {
                workspace.Runner.Run(Body);
            }
            finally
            {
                Tracing.Mark("end", Name, workspace);
            }
        });
        if (frame.Returns is { } results)
            workspace.R = results;
    }

    private static void RestoreOrderOnExit(Frame frame, Workspace workspace)
    {
        var (key, sortedBy) = ($"order {Guid.NewGuid()}", workspace.Data.SortedBy.Select(variable => variable.Name).ToList());
        var places = Array.ConvertAll(Rows.All(workspace.Data.RowCount), row => (double)row);
        workspace.Data.SetHidden(key, Variable.Stored("order", StorageType.Long, places));
        frame.OnExit(() =>
        {
            var data = workspace.Data;
            if (data.Hidden(key) is not { } order)
                return;
            data.Sort([order]);
            data.SetHidden(key, null);
            var keys = sortedBy.Select(data.Find).TakeWhile(variable => variable is not null).OfType<Variable>().ToList();
            data.DeclareSorted(RowOrder.IsAscending(keys, data.RowCount) ? keys : []);
        });
    }
}
