using static PanelScript.Commands.Models.ReplicationOptions;

namespace PanelScript.Commands.Models;

/// <summary>
/// A whole run: the seed, a pilot replication, what a saved file has already, and the rest here or on a cluster.
/// </summary>
internal sealed class ReplicationRun
{
    // A command that fails this often from the start is taken to be wrong.
    private const int MostPilots = 20;

    private readonly Workspace _workspace;
    private readonly OptionValues _options;
    private readonly int _count;
    private readonly Replicator _replicator;
    private readonly ResultsFile? _file;
    private readonly PersistentSaver? _saver;
    private ReplicationResults _results = new();
    private RunIdentity _identity;
    private SlurmRun? _tasks;

    public ReplicationRun(Workspace workspace, Experiment experiment, OptionValues options, int count)
    {
        Check(options);
        (_workspace, _options, _count) = (workspace, options, count);
        if (options.Has(SlurmRequest.Option))
            SlurmClient.RequireInstalled();
        var saving = options.Get(SavingOption);
        if (saving is not null)
        {
            var path = workspace.PathToWrite(saving.Name, ".dta");
            AtomicFile.RequireWritable(path, saving.Replace || options.Has(Resume));
            _file = new(path);
            _saver = new(workspace, _file, WriteTo);
        }
        experiment = experiment with { KeepsDoubles = options.Has(ReplicationOptions.Double) || saving?.KeepsDoubles == true };
        _replicator = new(workspace, experiment) { IsSequential = options.Has(Sequential), IsNoisy = options.Has(Noisily) };
        _identity = new("", (options.Get(Seed) ?? workspace.Random).State, options.Has(Sequential));
    }

    public Experiment Experiment => _replicator.Experiment;

    /// <summary>The state of the random stream that the run began from.</summary>
    public string Stream => _identity.Stream;

    public required string Title { get; init; }

    /// <summary>Gives the statistics from a workspace in which the command has run; null if the experiment has them.</summary>
    public Func<Workspace, IReadOnlyList<CollectedStatistic>>? FindStatistics { get; init; }

    /// <summary>Adds to the data set that is saved.</summary>
    public Action<Dataset>? Describe { get; init; }

    public ReplicationResults Run()
    {
        var saved = _options.Has(Resume) ? _file!.Read() : null;
        StartStream(saved?.Identity);
        var pilot = RunPilots();
        _identity = _identity with { Fingerprint = Experiment.Fingerprint(_workspace) };
        if (saved is var (results, identity))
            Adopt(results, identity, pilot);
        if (Experiment.Resampling is null)
            WriteLegend(Experiment, _options, _workspace.Output);
        var hasFailed = true;
        try
        {
            RunRest(pilot);
            hasFailed = false;
        }
        finally
        {
            Finish(hasFailed && !_workspace.Cancellation.IsCancellationRequested);
        }
        return _results;
    }

    private void StartStream(RunIdentity? saved)
    {
        if (saved is not null && saved.Stream != Stream)
        {
            if (_options.Has(Seed))
                throw _file!.Refusal("it was begun with another seed");
            _workspace.Output.Line("note: the run goes on with the seed that it was begun with");
            _identity = _identity with { Stream = saved.Stream };
        }
        _workspace.Random = RandomStream.FromState(Stream)!;
        if (!_replicator.IsSequential)
            _replicator.Experiment = Experiment with { Seed = _workspace.Random.NextWord() };
    }

    /// <summary>Runs replications alone until one succeeds, which shows what the command stores and what it changes.</summary>
    private Replication RunPilots()
    {
        for (var number = 1; number <= Math.Min(_count, MostPilots); number++)
        {
            RememberStream();
            var replication = _replicator.Run(number, Inspect);
            _results.Add(replication);
            if (replication.Failure is null)
                return replication;
        }
        var failure = _results.Failures.MinBy(failure => failure.First)!;
        var which = _results.Count == 1 ? "the replication" : $"each of the first {_results.Count} replications";
        throw new ScriptError(
            failure.Code,
            $"{which} failed: {failure.Message}",
            Experiment.Resampling switch
            {
                { Clusters.Count: 0 } when _workspace.Data.Panel?.Unit is { } unit =>
                    $"a panel's rows need cluster({unit}) to stay together",
                null when !_replicator.IsSequential => "noisily shows the output; sequential lets replications share open files",
                _ => "noisily shows the output",
            }
        );
    }

    private void Inspect(Workspace after)
    {
        if (FindStatistics is not null)
            _replicator.Experiment = Experiment with { Statistics = FindStatistics(after) };
        if (_replicator.IsSequential || Experiment.Resampling is not null)
            return;
        IEnumerable<string> Changed<T>(string kind, IReadOnlyDictionary<string, T> before, IReadOnlyDictionary<string, T> now) =>
            before
                .Where(old => now.TryGetValue(old.Key, out var value) && !Equals(value, old.Value))
                .Select(old => $"{kind} {old.Key}");
        var changed = Changed("global", _workspace.Globals, after.Globals)
            .Concat(Changed("scalar", _workspace.Scalars, after.Scalars))
            .Concat(Changed("matrix", _workspace.Matrices, after.Matrices))
            .ToList();
        if (changed.Count == 0)
            return;
        _workspace.Output.Warn($"Warning: the command changes {string.Join(", ", changed)}, but every replication starts from");
        _workspace.Output.Warn("         the present values. The option sequential carries changes from one to the next.");
    }

    /// <summary>Takes over saved results, having checked that they are what this run would have found.</summary>
    private void Adopt(ReplicationResults saved, RunIdentity identity, Replication pilot)
    {
        bool IsSaved(Replication again) =>
            saved.Values.TryGetValue(again.Number, out var values) && again.Reproduces(values ?? []);
        if (identity.Fingerprint != _identity.Fingerprint || identity.IsSequential != _identity.IsSequential)
            throw _file!.Refusal("the command, its programs, the statistics or the options have changed");
        if (!IsSaved(pilot))
            throw _file!.Refusal($"replication {pilot.Number} now gives other values, so its data or inputs have changed");
        var last = saved.Values.Keys.Last();
        if (identity.LastStream is { } stream && last > pilot.Number)
        {
            _workspace.Random = RandomStream.FromState(stream) ?? throw _file!.Refusal("its random stream is damaged");
            RememberStream();
            if (!IsSaved(_replicator.Run(last)))
                throw _file!.Refusal("each replication depends on what the ones before it left");
        }
        if (identity.SlurmFolder is { } path && new SlurmFolder(path) is { IsOfARun: true } folder)
            _tasks = SlurmRun.PickUp(_workspace, _options.Get(SlurmRequest.Option), folder);
        if (Math.Max(last, _tasks?.LastReplication ?? 0) > _count)
            throw _file!.Refusal($"it holds more than {Numbers.Counted(_count, "replication")}");
        _results = saved;
        var done = saved.Count + (_tasks?.CountSaved(saved) ?? 0);
        _workspace.Output.Line($"(resuming with {Numbers.Count(done)} of {Numbers.Counted(_count, "replication")} done)");
    }

    private void RunRest(Replication pilot)
    {
        var slurm = _options.Get(SlurmRequest.Option);
        if (_replicator.SharedFile is { } shared && !_replicator.IsSequential)
        {
            if (slurm is not null)
                throw Replicator.SharedFileError(shared);
            _workspace.Output.Line(
                $"note: replications run one at a time, since each writes {shared}; a tempfile would avoid that"
            );
        }
        using var progress = new Progress(_workspace.Output, Title, _count, _results.Count, DotStep(_options));
        progress.Show(_results);
        if (_tasks is not null)
            RunTasks(progress);
        var pending = _results.Pending(Enumerable.Range(1, _count));
        if (pending.Length == 0)
            return;
        if (_tasks is not null)
            Finish(hasFailed: false);
        if (slurm is not null)
        {
            _tasks = SlurmRun.Prepare(_workspace, slurm, Experiment, pilot, pending);
            _saver?.SaveMeanwhile(); // the file names the tasks' folder before any job exists
            RunTasks(progress);
            return;
        }

        var streamBefore = _replicator.IsSequential && _file is not null ? _workspace.Random.Copy() : null;
        _replicator.Run(pending, replication =>
        {
            _results.Add(replication);
            if (streamBefore is not null)
                (_identity, streamBefore) = (_identity with { LastStream = streamBefore.State }, _workspace.Random.Copy());
            progress.Show(_results);
            if (_file is not null && (_file.IsDue || _results.Count % _options.Get(SavingOption)!.Every == 0))
                _saver!.SaveMeanwhile();
        });
    }

    private void RunTasks(Progress progress) =>
        _tasks!.Run(_results, elsewhere =>
        {
            progress.Show(_results, elsewhere);
            if (_file?.IsDue == true)
                _saver!.SaveMeanwhile();
        });

    /// <summary>Saves, and only then lets go of the tasks' own files.</summary>
    private void Finish(bool hasFailed)
    {
        var tasks = _tasks;
        _saver?.SaveFinally(tasks?.Folder);
        _tasks = null;
        if (tasks is not { IsGathered: true })
            return;
        if (hasFailed && _file is null && tasks.CountSaved(new()) > 0)
            _workspace.Output.Warn($"note: what the tasks finished is in {tasks.Folder.Path}");
        else
            tasks.Folder.Delete();
    }

    private void RememberStream()
    {
        if (_replicator.IsSequential)
            _identity = _identity with { LastStream = _workspace.Random.State };
    }

    private void WriteTo(ResultsFile file)
    {
        var data = _results.AsData(Experiment);
        Describe?.Invoke(data);
        var identity = _identity with { SlurmFolder = _tasks is { IsGathered: false } ? _tasks.Folder.Path : null };
        file.Write(data, _results, identity, _count);
    }
}
