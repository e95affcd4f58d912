namespace PanelScript.Estimation;

/// <summary>Spans of time at risk, each open at its start and closed at its end. All arrays are by row of the data.</summary>
internal sealed record Spans(double[] Start, double[] End, double[] Failed, double[]? Strata = null);

/// <summary>The distinct failure times, stratum after stratum, and the run of them at which each row is at risk.</summary>
internal sealed class RiskSets
{
    public RiskSets(Spans spans, int[] rows)
    {
        (First, Beyond, Origin) = (new int[rows.Length], new int[rows.Length], new int[rows.Length]);
        var strata = UnitRows.By(Array.ConvertAll(rows, row => spans.Strata?[row] ?? 0), Data.Rows.All(rows.Length));
        for (var stratum = 0; stratum < strata.Units; stratum++)
        {
            var (places, origin) = (strata[stratum].ToArray(), Failures.Count);
            var failures = places
                .Where(place => spans.Failed[rows[place]] != 0)
                .GroupBy(place => spans.End[rows[place]])
                .OrderBy(tied => tied.Key)
                .ToList();
            var times = failures.ConvertAll(tied => tied.Key);
            int After(double time) => origin + (times.BinarySearch(time) is var at && at >= 0 ? at + 1 : ~at);
            foreach (var place in places)
                (First[place], Beyond[place], Origin[place]) = (
                    After(spans.Start[rows[place]]),
                    After(spans.End[rows[place]]),
                    origin
                );
            Failures.AddRange(failures.Select(tied => tied.ToArray()));
            Blocks.Add((origin, Failures.Count));
        }
    }

    /// <summary>The places of the rows that fail at each time.</summary>
    public List<int[]> Failures { get; } = [];

    /// <summary>By place: the first time at which the row is at risk.</summary>
    public int[] First { get; }

    /// <summary>By place: the time after its last.</summary>
    public int[] Beyond { get; }

    /// <summary>By place: the first time of its stratum.</summary>
    public int[] Origin { get; }

    private List<(int From, int To)> Blocks { get; } = [];

    /// <summary>For each time, the sum of a value over the rows at risk. Rows join from the last time back.</summary>
    public double[] Totals(double[] values)
    {
        var totals = new double[Failures.Count];
        for (var place = 0; place < values.Length; place++)
        {
            if (First[place] == Beyond[place])
                continue;
            totals[Beyond[place] - 1] += values[place];
            if (First[place] > Origin[place])
                totals[First[place] - 1] -= values[place];
        }
        foreach (var (from, to) in Blocks)
        {
            for (var time = to - 2; time >= from; time--)
                totals[time] += totals[time + 1];
        }
        return totals;
    }

    /// <summary>For each row, the sum of a value over the times at which it is at risk, or over all up to its end.</summary>
    public double[] Accumulated(double[] values, bool fromOrigin = false)
    {
        var running = values.ToArray();
        foreach (var (from, to) in Blocks)
        {
            for (var time = from + 1; time < to; time++)
                running[time] += running[time - 1];
        }
        double Before(int time, int place) => time > Origin[place] ? running[time - 1] : 0;
        return [.. Beyond.Select((beyond, place) => Before(beyond, place) - (fromOrigin ? 0 : Before(First[place], place)))];
    }
}
