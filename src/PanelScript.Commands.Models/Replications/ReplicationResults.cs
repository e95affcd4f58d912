namespace PanelScript.Commands.Models;

/// <summary>The replications finished so far. Nothing in it depends on the order in which they arrived.</summary>
internal sealed class ReplicationResults
{
    private readonly SortedDictionary<int, Failure> _failures = [];

    /// <summary>By the replication's number; null for one that failed.</summary>
    public SortedDictionary<int, double[]?> Values { get; } = [];

    public IReadOnlyCollection<Failure> Failures => _failures.Values;

    public int Count => Values.Count;

    public int Failed => Failures.Sum(failure => failure.Count);

    public void Add(Replication replication)
    {
        if (Values.TryAdd(replication.Number, replication.Values) && replication.Failure is { } failure)
            Add(failure);
    }

    public void Add(Failure failure) =>
        _failures[failure.Code] = _failures.GetValueOrDefault(failure.Code)?.Plus(failure) ?? failure;

    /// <summary>Takes in the results of other replications than these.</summary>
    public void Add(ReplicationResults others)
    {
        foreach (var (number, values) in others.Values)
            Values.Add(number, values);
        foreach (var failure in others.Failures)
            Add(failure);
    }

    public int[] Pending(IEnumerable<int> numbers) => [.. numbers.Where(number => !Values.ContainsKey(number))];

    /// <summary>One statistic in every replication; missing in those that failed.</summary>
    public double[] Column(int statistic) => [.. Values.Values.Select(values => values?[statistic] ?? Missing.Value)];

    public Dataset AsData(Experiment experiment)
    {
        var data = new Dataset(Count) { Characteristics = Characteristics.None.With("command", experiment.Command) };
        foreach (var (k, statistic) in experiment.Statistics.Index())
        {
            var variable = data.Add(Variable.Stored(statistic.Variable, experiment.Precision(), Column(k)));
            variable.Label = TextTable.Cut(statistic.Expression, 80);
            variable.Characteristics = Characteristics.None.With("expression", statistic.Expression);
        }
        data.Label =
            $"{(experiment.Resampling is null ? "simulate" : "bootstrap")}: {Lexical.SplitName(experiment.Command).Name}";
        return data;
    }

    /// <summary>Says how many failed and why, even under quietly.</summary>
    public void ReportFailures(OutputSink output)
    {
        if (Failed == 0)
            return;
        output.Warn($"Warning: {Numbers.Count(Failed)} of {Numbers.Counted(Count, "replication")} failed.");
        foreach (var (code, message, first, count) in Failures)
            output.Warn($"{Numbers.Count(count),8} with r({code}), first in replication {first}: {message}".TrimEnd(':', ' '));
    }
}
