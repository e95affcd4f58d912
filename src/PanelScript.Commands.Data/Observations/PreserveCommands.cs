namespace PanelScript.Commands.Data;

/// <summary>The data that each running program or do-file has preserved. They come back when it ends, however it ends.</summary>
internal sealed class PreservedData : IWorkspaceState
{
    private readonly Dictionary<Frame, Saved> _saved = [];

    public void Preserve(Workspace workspace, bool onlyChangedFlag)
    {
        var frame = workspace.Frame;
        if (!_saved.TryAdd(frame, new(workspace.Data.Copy(), workspace.State<DataFrames>().Current, workspace.E, onlyChangedFlag)))
            throw new ScriptError(621, "already preserved", "restore the data first, or cancel with restore, not");
        frame.OnExit(() =>
        {
            if (_saved.ContainsKey(frame))
                Restore(workspace, frame, bringBack: true, keep: false);
        });
    }

    public void Restore(Workspace workspace, Frame frame, bool bringBack, bool keep)
    {
        if (!_saved.TryGetValue(frame, out var saved))
            throw new ScriptError(622, "nothing to restore");
        if (!keep)
            _saved.Remove(frame);
        if (!bringBack)
            return;

        // The data go back to the frame that they came from, which is made again if it was dropped.
        var frames = workspace.State<DataFrames>();
        if (frames.Find(saved.Home.Name) is null)
            frames.Add(saved.Home.Name, new());
        var home = frames[saved.Home.Name];
        if (saved.OnlyChangedFlag)
        {
            frames.DataOf(home, workspace).Changed = saved.Data.Changed;
            return;
        }
        var data = saved.Data.Copy();
        frames.SetData(home, data, workspace);

        // The preserved e(sample) belongs to estimates that have since been replaced.
        if (!ReferenceEquals(workspace.E, saved.Estimates))
            data.SetHidden(EstimationResults.SampleKey, null);
    }

    private sealed record Saved(Dataset Data, DataFrame Home, EstimationResults Estimates, bool OnlyChangedFlag);
}

internal sealed class PreserveCommand : ICommand
{
    private static readonly Option<bool> Changed = Option.Flag("CHanged", "preserve only whether the data count as changed");

    public CommandSyntax Syntax { get; } =
        new("preserve", "Set the data aside until restore, or the end of the program or do-file")
        {
            Options = [Changed],
            Examples = ["sysuse keane, clear", "preserve", "keep if year == 1981", "restore"],
        };

    public void Run(Invocation call, Workspace workspace) =>
        workspace.State<PreservedData>().Preserve(workspace, call.Get(Changed));
}

internal sealed class RestoreCommand : ICommand
{
    private static readonly Option<bool> Not = Option.Flag("not", "cancel the preserve, and keep the data as they are");
    private static readonly Option<bool> Preserve = Option.Flag("PREServe", "restore the data and keep them preserved");

    public CommandSyntax Syntax { get; } =
        new("restore", "Bring back the preserved data")
        {
            Options = [Not, Preserve],
            Examples = ["sysuse keane, clear", "preserve", "drop educ", "restore, not"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        call.OneOf(Not, Preserve);
        workspace.State<PreservedData>().Restore(workspace, workspace.Frame, bringBack: !call.Get(Not), keep: call.Get(Preserve));
    }
}
