namespace PanelScript.Commands.Models;

/// <summary>One replication's statistics, or else why it has none.</summary>
/// <param name="Number">From 1.</param>
internal sealed record Replication(int Number, double[]? Values, Failure? Failure = null)
{
    // Processors with vectors of different widths round differently, and a search may then stop a little earlier or later.
    private const double Rounding = 1e-5;

    /// <summary>Whether these are the values of another run of the same replication.</summary>
    public bool Reproduces(double[] earlier) =>
        Values is null
            ? Array.TrueForAll(earlier, Missing.Is)
            : Values.Length == earlier.Length
                && Values
                    .Zip(earlier)
                    .All(pair => Math.Abs(pair.First - pair.Second) <= Rounding * Math.Max(Math.Abs(pair.First), Rounding));
}

/// <summary>The replications that failed with one return code, and the first of them.</summary>
internal sealed record Failure(int Code, string Message, int First, int Count = 1)
{
    public Failure Plus(Failure other) => (other.First < First ? other : this) with { Count = Count + other.Count };
}
