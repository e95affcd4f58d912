namespace PanelScript.Estimation;

/// <summary>
/// Merges small groups with their neighbours. It sees only who is observed when, never an outcome. Every term of a group's own
/// biases the common coefficients a little, and those biases add up, so both the size of each group and the number of all terms
/// are bounded.
/// </summary>
internal static class GroupPooling
{
    public const int UnitsPerTerm = 20;

    // With more own terms than this times the root of the units, their bias is no longer small beside the standard error.
    public const double TermsPerRootOfUnits = 3;

    /// <param name="size">What a unit counts towards its group's size.</param>
    /// <param name="copies">How many units one stands for.</param>
    /// <param name="place">Where a unit lies, as its first and last period do.</param>
    public static List<SampleGroup> Merge(
        IReadOnlyList<SampleGroup> groups,
        Func<int, double> size,
        Func<int, double> copies,
        Func<int, (double X, double Y)> place,
        int ownTerms,
        int leastUnits
    )
    {
        var pools = groups
            .Select(group => new Pool(
                group,
                group.Units.Sum(size),
                group.Units.Sum(copies),
                group.Units.Sum(unit => copies(unit) * place(unit).X) / group.Units.Sum(copies),
                group.Units.Sum(unit => copies(unit) * place(unit).Y) / group.Units.Sum(copies)
            ))
            .ToList();
        var least = Math.Max(leastUnits, UnitsPerTerm * ownTerms);
        var mostTerms = TermsPerRootOfUnits * Math.Sqrt(pools.Sum(pool => pool.Size));
        while (pools.Count > 1 && pools.MinBy(pool => pool.Size) is { } smallest)
        {
            if (smallest.Size >= least && pools.Count * ownTerms <= mostTerms)
                break;
            var nearest = pools.Where(pool => pool != smallest).MinBy(smallest.Spreads)!;
            var (a, b) = (pools.IndexOf(smallest), pools.IndexOf(nearest));
            pools[Math.Min(a, b)] = smallest.With(nearest);
            pools.RemoveAt(Math.Max(a, b));
        }
        return pools.ConvertAll(pool => pool.Group);
    }

    private sealed class Pool(SampleGroup group, double size, double count, double x, double y)
    {
        private readonly double x = x,
            y = y;

        public SampleGroup Group { get; } = group;

        public double Size { get; } = size;

        private double Count { get; } = count;

        /// <summary>
        /// Ward's criterion: what a merger adds to the squared distances within groups. It spares large neighbours.
        /// </summary>
        public double Spreads(Pool other) =>
            Count * other.Count / (Count + other.Count) * (Math.Pow(x - other.x, 2) + Math.Pow(y - other.y, 2));

        public Pool With(Pool other)
        {
            var (a, b, share) = (Group, other.Group, other.Count / (Count + other.Count));
            var same = a.SameSpells && b.SameSpells && (a.First, a.Last) == (b.First, b.Last);
            int[] units = [.. a.Units, .. b.Units];
            Array.Sort(units);
            return new(
                new(units, Math.Min(a.First, b.First), Math.Max(a.Last, b.Last), same, double.NaN) { Parts = a.Parts + b.Parts },
                Size + other.Size,
                Count + other.Count,
                x + (share * (other.x - x)),
                y + (share * (other.y - y))
            );
        }
    }
}
