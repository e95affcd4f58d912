namespace PanelScript.Interpreter;

/// <summary>A named data set in memory. Reach its data through <see cref="DataFrames.DataOf"/>.</summary>
internal sealed class DataFrame(string name, Dataset data)
{
    /// <summary>Posted rows wait here, since adding each at once would copy every column.</summary>
    private readonly List<Value[]> _posted = [];
    private Dataset _data = data;

    public string Name { get; set; } = name;

    /// <summary>It is a replication's copy of another workspace's frame, and is thrown away afterwards.</summary>
    public bool IsInherited { get; init; }

    /// <summary>The variables, without the cost of adding the posted rows.</summary>
    public IReadOnlyList<Variable> Outline => _data.Variables;

    /// <summary>Out of date while the frame is the current one.</summary>
    public Dataset Stored
    {
        get
        {
            AddPosted();
            return _data;
        }
        set
        {
            _posted.Clear();
            _data = value;
        }
    }

    public void Post(Value[] row) => _posted.Add(row);

    public void ForgetSample() => _data.SetHidden(EstimationResults.SampleKey, null);

    private void AddPosted()
    {
        if (_posted.Count == 0)
            return;
        var rows = Rows.From(_data.RowCount, _posted.Count);
        _data.Extend(_data.RowCount + rows.Length);
        foreach (var (k, variable) in _data.Variables.Index())
        {
            if (variable.IsString)
                variable.Set(rows, _posted.Select(row => row[k].Text).ToArray());
            else
                variable.Set(rows, _posted.Select(row => row[k].Number).ToArray());
        }
        _posted.Clear();
    }
}

/// <summary>Stata's frames. The current one's data are <see cref="Workspace.Data"/>.</summary>
internal sealed class DataFrames : IWorkspaceState
{
    public const string Default = "default";

    private readonly List<DataFrame> _frames = [];

    public DataFrames() => _frames.Add(Current = new(Default, new()));

    public DataFrame Current { get; private set; }

    public IEnumerable<DataFrame> All => _frames.OrderBy(frame => frame.Name, StringComparer.Ordinal);

    public DataFrame this[string name] =>
        Find(name)
        ?? throw Errors.NotFound(
            $"frame {name}",
            Spelling.Suggest(name, _frames.Select(frame => frame.Name)) ?? "frame dir lists the frames"
        );

    public DataFrame? Find(string name) => _frames.Find(frame => frame.Name == name);

    public Dataset DataOf(DataFrame frame, Workspace workspace) => frame == Current ? workspace.Data : frame.Stored;

    public void SetData(DataFrame frame, Dataset data, Workspace workspace)
    {
        if (frame == Current)
            workspace.Data = data;
        else
            frame.Stored = data;
    }

    public void RequireNewName(string name)
    {
        if (!Names.IsWellFormed(name))
            throw Errors.InvalidName(name);
        if (Find(name) is not null)
            throw new ScriptError(110, $"frame {name} already defined", $"frame drop {name} frees the name");
    }

    public void Add(string name, Dataset data)
    {
        RequireNewName(name);
        _frames.Add(new(name, data));
    }

    public void Drop(DataFrame frame)
    {
        if (frame == Current)
            throw new ScriptError(119, "may not drop the current frame", "change to another first");
        _frames.Remove(frame);
    }

    public void Change(DataFrame frame, Workspace workspace)
    {
        if (frame == Current)
            return;
        Current.Stored = workspace.Data;
        (Current, workspace.Data) = (frame, frame.Stored);
        frame.Stored = new(); // or it would hold on to data that a command has since replaced
    }

    /// <summary>Does some work in a frame, and comes back however the work ends.</summary>
    public void Within(DataFrame frame, Workspace workspace, Action work)
    {
        var home = Current;
        Change(frame, workspace);
        try
        {
            work();
        }
        finally
        {
            if (_frames.Contains(home))
                Change(home, workspace);
        }
    }

    /// <summary>Drops the frame that has a temporary name, and any variable that has it in another frame.</summary>
    public void DropTemporary(string name, Workspace workspace)
    {
        foreach (var holder in _frames.Where(other => other.Outline.Any(variable => variable.Name == name)))
            holder.Stored.Drop([holder.Stored[name]]);
        if (Find(name) is not { } frame)
            return;
        if (_frames.Count == 1)
            Add(Default, new());
        if (frame == Current)
            Change(Find(Default) ?? _frames.First(other => other != frame), workspace);
        Drop(frame);
    }

    /// <summary>e(sample) in any other frame belongs to estimates that have been replaced.</summary>
    public void ForgetSamples() => _frames.ForEach(frame => frame.ForgetSample());

    public IWorkspaceState CopyForClone()
    {
        var copy = new DataFrames();
        copy._frames.Clear();
        copy._frames.AddRange(_frames.Select(frame => new DataFrame(frame.Name, frame.Stored.Copy()) { IsInherited = true }));
        copy.Current = copy[Current.Name];
        return copy;
    }

    public void Clear()
    {
        _frames.RemoveAll(frame => frame != Current);
        Current.Name = Default;
    }
}
