namespace PanelScript.Interpreter;

/// <summary>
/// Everything that a running script can see or change. Workspaces share nothing mutable, so many can run at once.
/// </summary>
internal sealed class Workspace : IDisposable
{
    /// <summary>How deep programs and do-files may call one another.</summary>
    public const int MaxFrames = 250;

    private readonly Dictionary<Type, IWorkspaceState> _states = [];
    private int _frameDepth;
    private int _temporaryNames;

    public Workspace(CommandRegistry commands, TextWriter screen, string? directory = null)
    {
        Commands = commands;
        Output = new OutputSink(screen);
        Directory = directory ?? Environment.CurrentDirectory;
        Runner = new Runner(this);
    }

    public CommandRegistry Commands { get; }

    public Dataset Data { get; set; } = new();

    public OutputSink Output { get; }

    public Runner Runner { get; }

    public ExpressionCache Expressions => field ??= new(this);

    /// <summary>The working directory. The process's own is never changed: go through <see cref="PathOf"/>.</summary>
    public string Directory { get; set; }

    public Settings Settings { get; init; } = new();

    public RandomStream Random
    {
        get => field ??= new RandomStream(RandomStream.DefaultSeed);
        set;
    }

    /// <summary>Set by the front end for each command; long loops check it.</summary>
    public CancellationToken Cancellation { get; set; }

    public Machine Machine => new(Settings.Processors, Cancellation);

    /// <summary>The program or do-file that is running.</summary>
    public Frame Frame { get; private set; } = new();

    public MacroTable Globals { get; private init; } = new();

    public Dictionary<string, Value> Scalars { get; private init; } = [];

    public Dictionary<string, LabeledMatrix> Matrices { get; private init; } = [];

    public Dictionary<string, UserProgram> Programs { get; private init; } = [];

    /// <summary>r(). An r-class command replaces it whole, after it has evaluated its arguments.</summary>
    public StoredResults R { get; set; } = new();

    /// <summary>e(). An estimator replaces it through <see cref="Post"/>.</summary>
    public EstimationResults E { get; set; } = new();

    public StoredResults S { get; set; } = new();

    /// <summary>_rc: the return code that capture last met.</summary>
    public int CapturedCode { get; set; }

    /// <summary>A person is typing the commands.</summary>
    public bool IsInteractive { get; set; }

    /// <summary>It is a copy, which may be running beside others.</summary>
    public bool IsClone { get; private init; }

    /// <summary>The running command was typed by a person, and is in no program or do-file.</summary>
    public bool IsAtPrompt => IsInteractive && _frameDepth == 0;

    /// <summary>Null in a batch run.</summary>
    public IFrontEnd? FrontEnd { get; set; }

    /// <summary>How many programs are running, one within the other.</summary>
    public int ProgramDepth { get; private set; }

    /// <summary>Told of each file that is written and is not one of this workspace's own tempfiles.</summary>
    public Action<string>? OnSharedWrite { get; set; }

    public IEnumerable<Statement> Definitions => _states.Values.SelectMany(state => state.Definitions);

    public IEnumerable<KeyValuePair<string, EstimationResults>> StoredEstimates =>
        _states.Values.SelectMany(state => state.Estimates);

    /// <summary>The user's program of this name, which wins over any command.</summary>
    public UserProgram? FindProgram(string name) =>
        Frame.Program?.Siblings?.GetValueOrDefault(name) ?? (Programs.TryGetValue(name, out var program) ? program : null);

    /// <summary>The state that a family of commands keeps here, created when first asked for.</summary>
    public T State<T>()
        where T : class, IWorkspaceState, new()
    {
        if (!_states.TryGetValue(typeof(T), out var state))
            _states[typeof(T)] = state = new T();
        return (T)state;
    }

    public void ClearStates()
    {
        foreach (var state in _states.Values)
            state.Clear();
    }

    /// <summary>Makes these the last estimates, and <paramref name="sample"/> the rows of e(sample).</summary>
    public void Post(EstimationResults results, int[]? sample)
    {
        Data.SetHidden(EstimationResults.SampleKey, sample is null ? null : Marks(sample));
        (_states.GetValueOrDefault(typeof(DataFrames)) as DataFrames)?.ForgetSamples();
        E = results;
    }

    /// <summary>A fit to a small part of the data, as under by, costs nothing for the other rows.</summary>
    private Variable Marks(int[] sample)
    {
        if (sample.Length < Data.RowCount / 8)
            return Variable.Resting("sample", StorageType.Byte, new MarkedCells(Data.RowCount, [.. sample.Order().Distinct()]));
        var marks = ColumnMemory.Filled(Data.RowCount, 0.0);
        foreach (var row in sample)
            marks[row] = 1;
        return Variable.Stored("sample", StorageType.Byte, marks);
    }

    /// <summary>The full path of a file that the user named, with the extension added if it has none.</summary>
    public string PathOf(string name, string defaultExtension = "")
    {
        if (name.Length == 0 || name.Contains('\0'))
            throw Errors.Invalid("invalid file specification");
        name = name.Replace('\\', '/');
        if (name == "~" || name.StartsWith("~/", StringComparison.Ordinal))
            name = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + name[1..];
        return Links.FullPath(Path.HasExtension(name) ? name : name + defaultExtension, Directory);
    }

    /// <summary><see cref="PathOf"/> for a file that is about to be written, which parallel replications must know of.</summary>
    public string PathToWrite(string name, string defaultExtension = "")
    {
        var path = PathOf(name, defaultExtension);
        NoteWrite(path);
        return path;
    }

    public void NoteWrite(string path)
    {
        if (OnSharedWrite is not null && !State<TemporaryFiles>().Holds(path))
            OnSharedWrite(path);
    }

    /// <summary>A name that nothing has. Whatever is given it is dropped when the program or do-file ends.</summary>
    public string TemporaryName()
    {
        string name;
        do name = $"__{_temporaryNames++:D6}";
        while (Data.Find(name) is not null || Scalars.ContainsKey(name) || Matrices.ContainsKey(name));

        Frame.OnExit(() =>
        {
            if (Data.Find(name) is { } variable)
                Data.Drop([variable]);
            Scalars.Remove(name);
            Matrices.Remove(name);
            (_states.GetValueOrDefault(typeof(DataFrames)) as DataFrames)?.DropTemporary(name, this);
        });
        return name;
    }

    /// <summary>Runs a program's or do-file's body in its own frame.</summary>
    public void InFrame(Frame frame, Action body)
    {
        if (_frameDepth == MaxFrames)
            throw new ScriptError(
                1000,
                $"programs and do-files are nested more than {MaxFrames} deep",
                "does one call itself without end?"
            );
        var (caller, programs) = (Frame, ProgramDepth);
        (Frame, _frameDepth) = (frame, _frameDepth + 1);
        if (frame != caller && frame.Program is not null)
            ProgramDepth++;
        try
        {
            body();
            if (Runner.Flow == Flow.Exit)
                Runner.Flow = Flow.Next;
        }
        finally
        {
            (Frame, _frameDepth, ProgramDepth) = (caller, _frameDepth - 1, programs);
            if (frame != caller)
                frame.Exit(); // include runs in its caller's frame
        }
    }

    /// <summary>An independent copy, at no cost per row. Make it on the thread that owns this workspace.</summary>
    public Workspace Clone(TextWriter screen)
    {
        var clone = new Workspace(Commands, screen, Directory)
        {
            IsClone = true,
            Data = Data.Copy(),
            Settings = Settings with { },
            Random = Random.Copy(),
            Cancellation = Cancellation,
            Frame = Frame.CopyOfLocals(),
            Globals = Globals.Copy(),
            Scalars = new(Scalars),
            Matrices = new(Matrices),
            Programs = new(Programs),
            R = R.Copy(),
            E = E.Copy(),
            S = S.Copy(),
            CapturedCode = CapturedCode,
            _temporaryNames = _temporaryNames,
        };
        foreach (var (type, state) in _states)
        {
            if (state.CopyForClone() is { } copy)
                clone._states[type] = copy;
        }
        return clone;
    }

    public void Dispose()
    {
        Frame.Exit();
        foreach (var state in _states.Values)
            (state as IDisposable)?.Dispose();
    }
}
