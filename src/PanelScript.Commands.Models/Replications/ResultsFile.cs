using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PanelScript.Commands.Models;

/// <summary>What a run must find again to go on from a file.</summary>
/// <param name="Stream">The state of the workspace's random stream when the run began.</param>
internal sealed record RunIdentity(string Fingerprint, string Stream, bool IsSequential)
{
    /// <summary>In a sequential run, the state before the last replication that finished.</summary>
    public string? LastStream { get; init; }

    /// <summary>The folder of tasks whose results are not all in the file yet.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SlurmFolder { get; init; }
}

/// <summary>
/// The .dta file of saving(). While a run is unfinished it also has the variable _replication. One characteristic holds,
/// as JSON with a format version, what resume needs.
/// </summary>
internal sealed class ResultsFile(string path)
{
    private const int Format = 1;
    private const string StateKey = "panelscript_replications",
        NumberVariable = "_replication";

    // However slow the disk, saving takes no more than about a twentieth of the run.
    private const int WorkPerSave = 20;
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(2);

    private readonly Stopwatch _sinceSave = Stopwatch.StartNew();
    private TimeSpan _interval = ShortestInterval;

    public bool IsDue => _sinceSave.Elapsed > _interval;

    public void Write(Dataset data, ReplicationResults results, RunIdentity identity, int wanted)
    {
        _sinceSave.Restart();
        data = data.Copy();
        var state = new State(Format, identity, [.. results.Failures], Checksum(data));
        data.Characteristics = data.Characteristics.With(StateKey, JsonSerializer.Serialize(state));
        if (results.Count < wanted || results.Values.Keys.Last() != wanted)
        {
            data.Label = $"UNFINISHED, {results.Count} of {wanted} replications; {data.Label}";
            data.Add(
                Variable.Stored(NumberVariable, StorageType.Long, [.. results.Values.Keys.Select(number => (double)number)])
            );
        }
        AtomicFile.Write(path, replace: true, stream => DtaWriter.Write(data, stream));
        _interval = TimeSpan.FromTicks(Math.Max(ShortestInterval.Ticks, WorkPerSave * _sinceSave.Elapsed.Ticks));
        _sinceSave.Restart();
    }

    /// <summary>Null if there is no file yet.</summary>
    public (ReplicationResults Results, RunIdentity Identity)? Read()
    {
        if (!File.Exists(path))
            return null;
        var data = DtaReader.Read(path).Data;
        var state = StateOf(data.Characteristics[StateKey]);
        var numbers = data.Find(NumberVariable);
        if (numbers is not null)
            data.Drop([numbers]);
        if (data.Variables.Any(variable => variable.IsString) || Checksum(data) != state.Checksum)
            throw Refusal("its values have been changed since they were saved");

        var results = new ReplicationResults();
        for (var row = 0; row < data.RowCount; row++)
        {
            double[] values = [.. data.Variables.Select(variable => variable.Numbers[row])];
            results.Values[numbers is null ? row + 1 : (int)numbers.Numbers[row]] = Array.TrueForAll(values, Missing.Is)
                ? null
                : values;
        }
        Array.ForEach(state.Failures, results.Add);
        return (results, state.Run);
    }

    public ScriptError Refusal(string reason) =>
        new(459, $"cannot resume from {path}: {reason}", "to start again, leave out resume and put replace in saving()");

    private static string Checksum(Dataset data)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var variable in data.Variables)
            hash.AppendData(MemoryMarshal.AsBytes(variable.Numbers));
        return Convert.ToHexString(hash.GetHashAndReset());
    }

    private State StateOf(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<State>(json) switch
            {
                { Format: > Format } => throw Refusal("a later release of PanelScript wrote it"),
                { Run.Stream: { } stream, Failures: not null } state when RandomStream.FromState(stream) is not null => state,
                _ => throw new JsonException(),
            };
        }
        catch (JsonException)
        {
            throw Refusal("it was not written by saving()");
        }
    }

    private sealed record State(int Format, RunIdentity Run, Failure[] Failures, string Checksum);
}
