namespace PanelScript.Commands.Data;

internal sealed class FrameCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("frame", "Run a command or block in another frame; alone, name the current frame")
        {
            Takes = Parts.Anything | Parts.Prefix | Parts.Block,
            Usage = "[name]",
            Examples = ["frame create wages", "frame wages: sysuse wagepan", "frame wages {", "summarize lwage", "}"],
        };

    /// <summary>The names that a subcommand was given, if they are as many as it needs.</summary>
    public static List<string> NamesIn(Invocation call, int count) =>
        Lexical.Words(call.Main) is var names && names.Count == count ? names : throw Errors.InvalidSyntax(call.Syntax);

    public IEnumerable<Expr> Check(Invocation call)
    {
        if (call.Main != "" && call.Inner is null && call.Block is null)
        {
            throw Errors.Unsupported(
                $"frame {Lexical.SplitName(call.Main).Name} is not supported",
                "there are frame create, change, copy, dir, drop, post, put, rename and reset, and frame name: command"
            );
        }
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var frames = workspace.State<DataFrames>();
        if (call.Inner is not null || call.Block is not null)
        {
            frames.Within(frames[NamesIn(call, 1)[0]], workspace, () => workspace.Runner.RunInner(call));
            return;
        }
        workspace.R = new() { Macros = { ["currentframe"] = frames.Current.Name } };
        workspace.Output.Line($"  (current frame is {frames.Current.Name})");
    }
}

internal sealed class FrameCreateCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("frame create", "Make an empty frame, perhaps with variables for frame post")
        {
            Needs = Parts.Anything,
            Usage = "name [newvarlist]",
            Examples = ["frame create results str10 name double(b se)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, list) = Lexical.SplitName(call.Main);
        var data = list == "" ? new Dataset() : PostedRows.Outline(list, workspace.Settings.DefaultType);
        workspace.State<DataFrames>().Add(name, data);
    }
}

internal sealed class FrameChangeCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("frame change", "Make a frame the current one")
        {
            Needs = Parts.Anything,
            Usage = "name",
            Examples = ["frame create other", "frame change other"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var frames = workspace.State<DataFrames>();
        frames.Change(frames[FrameCommand.NamesIn(call, 1)[0]], workspace);
    }
}

internal sealed class FrameCopyCommand : ICommand
{
    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite the frame if it exists");

    public CommandSyntax Syntax { get; } =
        new("frame copy", "Copy a frame")
        {
            Needs = Parts.Anything,
            Usage = "from to",
            Options = [Replace],
            Examples = ["sysuse keane, clear", "frame copy default backup, replace"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (frames, names) = (workspace.State<DataFrames>(), FrameCommand.NamesIn(call, 2));
        var copy = frames.DataOf(frames[names[0]], workspace).Copy();
        if (call.Has(Replace) && frames.Find(names[1]) is { } old)
            frames.SetData(old, copy, workspace);
        else
            frames.Add(names[1], copy);
    }
}

internal sealed class FrameDropCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("frame drop", "Remove frames from memory")
        {
            Needs = Parts.Anything,
            Usage = "names",
            Examples = ["frame create other", "frame drop other"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var frames = workspace.State<DataFrames>();

        // The current frame comes first, so that its refusal leaves the others in place.
        foreach (var frame in Lexical.Words(call.Main).Select(name => frames[name]).OrderBy(frame => frame != frames.Current))
            frames.Drop(frame);
    }
}

internal sealed class FrameRenameCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("frame rename", "Rename a frame")
        {
            Needs = Parts.Anything,
            Usage = "old new",
            Examples = ["frame rename default main"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (frames, names) = (workspace.State<DataFrames>(), FrameCommand.NamesIn(call, 2));
        var frame = frames[names[0]];
        frames.RequireNewName(names[1]);
        frame.Name = names[1];
    }
}

internal sealed class FrameResetCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("frame reset", "Remove all frames, and start again with an empty one") { Examples = ["frame reset"] };

    public void Run(Invocation call, Workspace workspace)
    {
        workspace.State<DataFrames>().Clear();
        workspace.Data = new();
    }
}

internal sealed class FrameDirCommand : ICommand
{
    public CommandSyntax Syntax { get; } = new("frame dir", "List the frames") { Examples = ["frame dir"] };

    public void Run(Invocation call, Workspace workspace)
    {
        var frames = workspace.State<DataFrames>();
        var listed = frames.All.Select(frame => (frame.Name, Data: frames.DataOf(frame, workspace))).ToList();
        var unsaved = listed.ConvertAll(frame => frame.Data is { Changed: true, Variables.Count: > 0 });
        var table = new TextTable(Column.Left(2), Column.Fitted(0, alignLeft: true), Column.Fitted(2, alignLeft: true));
        foreach (var (k, (name, data)) in listed.Index())
        {
            var title = data.Label != "" ? data.Label : Path.GetFileName(data.FileName);
            table.Row(
                unsaved[k] ? "*" : "",
                name,
                $"{data.RowCount} x {data.Variables.Count}{(title == "" ? "" : "; " + title)}"
            );
        }
        workspace.Output.Write(table);
        if (unsaved.Contains(true))
            workspace.Output.Line("(* marks data that have not been saved)");
        workspace.R = new()
        {
            Macros =
            {
                ["frames"] = string.Join(' ', listed.Select(frame => frame.Name)),
                ["changed"] = string.Join(' ', unsaved.Select(changed => changed ? 1 : 0)),
            },
        };
    }
}
