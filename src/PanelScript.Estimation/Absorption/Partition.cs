using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>The category of each of some rows, by place in the list of rows. Codes count from 0 in order of appearance.</summary>
internal sealed record Partition(int[] Codes, int Count)
{
    /// <summary>One category for each distinct key. The keys are by row of the data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Partition Of(double[] keys, int[] rows)
    {
        var numbers = ColumnMemory.Allocate<int>(rows.Length);
        var (least, most) = (int.MaxValue, int.MinValue);
        for (var place = 0; place < rows.Length; place++)
        {
            var key = keys[rows[place]];
            var whole = numbers[place] = double.ConvertToIntegerNative<int>(key);
            if (whole != key)
                return Hashed(rows.Length, at => keys[rows[at]]);
            (least, most) = (Math.Min(least, whole), Math.Max(most, whole));
        }
        return rows.Length == 0 ? new([], 0)
            : FitsTable((long)most - least + 1, rows.Length) ? Renumbered(numbers, least, most - least + 1)
            : Hashed(rows.Length, at => keys[rows[at]]);
    }

    /// <summary>The combinations of these categories and others.</summary>
    public Partition Crossed(Partition other)
    {
        if (!FitsTable((long)Count * other.Count, Codes.Length))
            return Hashed(Codes.Length, place => ((double)Codes[place] * other.Count) + other.Codes[place]);
        var cells = ColumnMemory.Allocate<int>(Codes.Length);
        for (var place = 0; place < cells.Length; place++)
            cells[place] = (Codes[place] * other.Count) + other.Codes[place];
        return Renumbered(cells, 0, Count * other.Count);
    }

    public Partition Take(int[] places) => Renumbered(Rows.Take(Codes, places, 0), 0, Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Sizes()
    {
        var sizes = new int[Count];
        foreach (var code in Codes)
            sizes[code]++;
        return sizes;
    }

    /// <summary>The places of each category, in their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UnitRows Members()
    {
        var (next, starts, places) = (Sizes(), new int[Count + 1], ColumnMemory.Allocate<int>(Codes.Length));
        for (var code = 0; code < Count; code++)
            (starts[code + 1], next[code]) = (starts[code] + next[code], starts[code]);
        for (var place = 0; place < places.Length; place++)
            places[next[Codes[place]]++] = place;
        return new(places, starts);
    }

    /// <summary>Whether each of these categories lies within one of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsNestedIn(Partition outer)
    {
        var (within, seen) = (new int[Count], 0);
        for (var place = 0; place < Codes.Length; place++)
        {
            if (Codes[place] == seen)
                within[seen++] = outer.Codes[place];
            else if (within[Codes[place]] != outer.Codes[place])
                return false;
        }
        return true;
    }

    /// <summary>The number of connected parts of the graph in which a row joins its category here to its other one.</summary>
    public int ConnectedParts(Partition other) => other.Count > Count ? other.Join(this).Parts : Join(other).Parts;

    /// <summary>Those parts, as categories of the rows.</summary>
    public Partition Connected(Partition other)
    {
        var parents = Join(other).Parents;
        return Renumbered(Array.ConvertAll(other.Codes, code => Root(parents, code)), 0, other.Count);
    }

    /// <summary>Union and find among the other categories.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Parents, int Parts) Join(Partition other)
    {
        var (parents, first, seen, parts) = (Rows.All(other.Count), new int[Count], 0, other.Count);
        for (var place = 0; place < Codes.Length && parts > 1; place++)
        {
            if (Codes[place] == seen)
                first[seen++] = other.Codes[place];
            var (a, b) = (Root(parents, first[Codes[place]]), Root(parents, other.Codes[place]));
            if (a != b)
                (parents[Math.Max(a, b)], parts) = (Math.Min(a, b), parts - 1);
        }
        return (parents, parts);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Root(int[] parents, int node)
    {
        while (parents[node] != node)
            node = parents[node] = parents[parents[node]];
        return node;
    }

    private static bool FitsTable(long range, int rows) => range <= Math.Min(1 << 28, (4L * rows) + 1024);

    /// <summary>Overwrites the numbers with their codes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Partition Renumbered(int[] numbers, int least, int range)
    {
        var (table, count) = (new int[range], 0);
        foreach (ref var number in numbers.AsSpan())
        {
            ref var known = ref table[number - least];
            if (known == 0)
                known = ++count;
            number = known - 1;
        }
        return new(numbers, count);
    }

    private static Partition Hashed(int count, Func<int, double> keyAt)
    {
        var (codes, known) = (ColumnMemory.Allocate<int>(count), new Dictionary<double, int>());
        for (var place = 0; place < count; place++)
        {
            ref var code = ref CollectionsMarshal.GetValueRefOrAddDefault(known, keyAt(place), out var exists);
            codes[place] = exists ? code : code = known.Count - 1;
        }
        return new(codes, known.Count);
    }
}
