using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>What one replication does, as plain data that can be sent to another machine.</summary>
/// <param name="Command">With its macros expanded.</param>
internal sealed partial record Experiment(string Command, SourcePosition Position)
{
    public IReadOnlyList<CollectedStatistic> Statistics { get; init; } = [];

    /// <summary>With a replication's number, this fixes its random stream.</summary>
    public ulong Seed { get; init; }

    /// <summary>How the data are redrawn first; null in a simulation.</summary>
    public Resampling? Resampling { get; init; }

    /// <summary>
    /// Columns that e(b) must still have. Otherwise a resample lost a level or a regressor, and fits another model.
    /// </summary>
    public IReadOnlyList<MatrixName> RequiredColumns { get; init; } = [];

    /// <summary>An expression that is true of a replication that must not count.</summary>
    public string? Reject { get; init; }

    /// <summary>Otherwise values are rounded to floats at once, so that a saved file holds exactly what was used.</summary>
    public bool KeepsDoubles { get; init; }

    /// <summary>The command after a prefix's colon.</summary>
    public static Experiment Of(Invocation call) =>
        string.IsNullOrEmpty(call.Inner) || call.Block is not null
            ? throw Errors.Invalid($"{call.Syntax.Name} needs one command after its colon", "put several commands in a program")
            : new(call.Inner, call.Line.Statement.Position);

    public StorageType Precision() => KeepsDoubles ? StorageType.Double : StorageType.Float;

    public void Perform(Workspace workspace)
    {
        workspace.Runner.Run(new CommandLine(Command, new(Command, Position)));
        if (Reject is not null && workspace.Evaluate(Reject).Number != 0)
            throw new ScriptError(9, $"rejected, since {Reject}");
    }

    public double[] Measure(Workspace workspace)
    {
        if (RequiredColumns.Except(workspace.E.B?.ColumnNames ?? []).FirstOrDefault() is { } lost)
            throw new ScriptError(322, $"the resample omits other terms than the data do, such as {lost}");
        var values = Statistics.Select(statistic => Precision().Store(statistic.ValueIn(workspace))).ToArray();
        if (Resampling is null)
            return values;
        return
            Statistics.Where((statistic, k) => Missing.Is(values[k]) && !statistic.IsIncidental).FirstOrDefault() is { } missing
            ? throw new ScriptError(416, $"{missing.Expression} is missing")
            : values;
    }

    /// <summary>A digest of the command, the statistics and every program that the command may reach.</summary>
    public string Fingerprint(Workspace workspace)
    {
        var text = new StringBuilder(
            JsonSerializer.Serialize(
                new object?[]
                {
                    Command,
                    Statistics.Select(statistic => $"{statistic.Variable}={statistic.Expression}"),
                    Reject,
                    KeepsDoubles,
                    Resampling?.Clusters,
                    Resampling?.Strata,
                    Resampling?.Size,
                }
            )
        );
        var (pending, seen) = (new Queue<string>([Command]), new HashSet<string>());
        while (pending.TryDequeue(out var source))
        {
            foreach (var word in Word().Matches(source).Select(match => match.Value).Where(seen.Add))
            {
                if (workspace.Programs.GetValueOrDefault(word) is not { } program)
                    continue;
                var lines = program.Body.Statements.Where(line => !line.IsComment).SelectMany(line => Echo.Lines(line, 0));
                var body = string.Join('\n', lines);
                text.Append('\n').Append(body);
                pending.Enqueue(body);
            }
        }
        return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
    }

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
