using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// An intercept for each category, slopes for each category, or both. The slopes' columns are by row of the data.
/// </summary>
internal sealed record AbsorbedEffect(string Name, Partition Categories, bool HasIntercept, IReadOnlyList<double[]> Slopes)
{
    public AbsorbedEffect(string name, Partition categories)
        : this(name, categories, true, []) { }

    public int Width => Slopes.Count + (HasIntercept ? 1 : 0);
}

/// <summary>How many coefficients an effect has, and how many of them others make redundant.</summary>
/// <param name="IsExact">False where more may be redundant, since only pairs of effects are compared.</param>
internal sealed record EffectDegrees(string Name, int Coefficients, int Redundant, bool IsNested = false, bool IsExact = true)
{
    public int Free => Coefficients - Redundant;
}

/// <summary>Fixed effects in some rows of the data, which a fit removes and does not report.</summary>
internal sealed class AbsorbedEffects(int[] rows, IReadOnlyList<AbsorbedEffect> effects)
{
    public int[] Rows => rows;

    public IReadOnlyList<AbsorbedEffect> Effects => effects;

    /// <summary>Whether the effects add up to a constant.</summary>
    public bool HasIntercept => effects.Any(effect => effect.HasIntercept);

    public EffectLayout Layout => field ??= new(this);

    /// <summary>The same effects at some places in the list of rows.</summary>
    public AbsorbedEffects Take(int[] places) =>
        new(
            Data.Rows.Take(rows, places, 0),
            [.. effects.Select(effect => effect with { Categories = effect.Categories.Take(places) })]
        );

    /// <summary>The same, for columns that hold just the rows of <see cref="EffectLayout.Rows"/>, in that order.</summary>
    public AbsorbedEffects Packed => field ??= Pack();

    private AbsorbedEffects Pack()
    {
        AbsorbedEffect Sorted(AbsorbedEffect effect) =>
            effect with
            {
                Categories = Layout.IsInOrder ? effect.Categories : effect.Categories.Take(Layout.Places),
                Slopes = [.. effect.Slopes.Select(Layout.Gather)],
            };
        return new(Data.Rows.All(rows.Length), [.. effects.Select(Sorted)]);
    }

    /// <summary>Leaves out rows that are alone in a category, until none is. A row with several copies is never alone.</summary>
    public AbsorbedEffects WithoutSingletons(double[]? copies = null)
    {
        var sizes = effects.Select(effect => effect.Categories.Sizes()).ToArray();
        if (!Array.Exists(sizes, counts => counts.Contains(1)))
            return this;

        // The exclusive or of a category's places is the place of its last row, once only one is left.
        var codes = effects.Select(effect => effect.Categories.Codes).ToArray();
        var last = Array.ConvertAll(sizes, counts => new int[counts.Length]);
        var (waiting, kept) = (new Stack<int>(), new bool[rows.Length]);
        Array.Fill(kept, true);
        for (var k = 0; k < codes.Length; k++)
        {
            for (var place = 0; place < rows.Length; place++)
            {
                last[k][codes[k][place]] ^= place;
                if (sizes[k][codes[k][place]] == 1)
                    waiting.Push(place);
            }
        }
        while (waiting.TryPop(out var place))
        {
            if (!kept[place] || copies?[rows[place]] > 1)
                continue;
            kept[place] = false;
            for (var k = 0; k < codes.Length; k++)
            {
                last[k][codes[k][place]] ^= place;
                if (--sizes[k][codes[k][place]] == 1)
                    waiting.Push(last[k][codes[k][place]]);
            }
        }
        return Take(Data.Rows.Where(kept));
    }

    /// <summary>
    /// Leaves out each category whose intercept would be infinite: its outcomes are all 0 or, if they are binary, all 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AbsorbedEffects WithoutDecidedCategories(double[] outcome, bool isBinary)
    {
        const byte Zero = 1,
            Positive = 2;
        var (current, needed) = (this, isBinary ? Zero | Positive : Positive);
        for (var (k, unchanged) = (0, 0); unchanged < effects.Count; k = (k + 1) % effects.Count, unchanged++)
        {
            if (!effects[k].HasIntercept)
                continue;
            var ((codes, count), used) = (current.Effects[k].Categories, current.Rows);
            var seen = new byte[count];
            for (var place = 0; place < codes.Length; place++)
                seen[codes[place]] |= (byte)(Zero + Unsafe.BitCast<bool, byte>(outcome[used[place]] > 0));
            if (Array.TrueForAll(seen, kinds => (kinds & needed) == needed))
                continue;
            var kept = new bool[codes.Length];
            for (var place = 0; place < codes.Length; place++)
                kept[place] = (seen[codes[place]] & needed) == needed;
            (current, unchanged) = (current.Take(Data.Rows.Where(kept)), 0);
        }
        return current;
    }

    /// <summary>
    /// A line for each effect's intercepts and each of its slopes. Intercepts that are nested in clusters cost nothing; each
    /// other set loses the most connected parts that it forms with any one before it.
    /// </summary>
    /// <param name="compared">Sets after this many are taken to lose just one.</param>
    public List<EffectDegrees> Degrees(IReadOnlyList<Partition> clusters, int compared = int.MaxValue, bool checksSlopes = true)
    {
        var (lines, earlier) = (new List<EffectDegrees>(), new List<Partition>());
        foreach (var (k, effect) in effects.Index())
        {
            var (categories, count, intercepts) = (effect.Categories, effect.Categories.Count, effect.Name.Split("##")[0]);
            if (effect.HasIntercept && clusters.Any(categories.IsNestedIn))
            {
                lines.Add(new(intercepts, count, count, IsNested: true));
            }
            else if (effect.HasIntercept)
            {
                var redundant =
                    earlier.Count == 0 ? 0
                    : earlier.Count < compared ? earlier.Max(categories.ConnectedParts)
                    : 1;
                lines.Add(new(intercepts, count, redundant, IsExact: earlier.Count < Math.Min(2, compared)));
                earlier.Add(categories);
            }
            if (effect.Slopes.Count == 0)
                continue;
            var free = EffectColumn.Of(Layout, k, null).Where(column => column.Values is not null).Sum(column => column.Rank);
            var total = count * effect.Slopes.Count;
            var name = effect.Name.Replace("##", "#");
            lines.Add(new(name, total, checksSlopes ? total - free : 0, IsExact: checksSlopes && effects.Count == 1));
        }
        return lines;
    }
}
