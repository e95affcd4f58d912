using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// The rows sorted by the categories of the main effect, the one with the most coefficients. Whole categories make tiles,
/// which stay in the cache; whole tiles make shares, which threads take. Neither depends on the number of threads.
/// </summary>
internal sealed class EffectLayout
{
    private const int TileRows = 256,
        LeastShareRows = 16_384,
        MostShares = 16;

    public EffectLayout(AbsorbedEffects absorbed)
    {
        Effects = absorbed.Effects;
        Main = Effects.Index().MaxBy(effect => (long)effect.Item.Categories.Count * effect.Item.Width).Index;
        var members = Effects[Main].Categories.Members();
        (Places, Starts, IsInOrder) = (members.Rows, members.Starts, Ascends(members.Rows));
        int[] Sorted(int[] byPlace) => IsInOrder ? byPlace : Data.Rows.Take(byPlace, Places, 0);
        (Rows, Codes) = (Sorted(absorbed.Rows), [.. Effects.Select(effect => Sorted(effect.Categories.Codes))]);

        // Each share sums into a table of its own, which must cost less than the share's rows do.
        var table = Effects.Where((_, k) => k != Main).Sum(effect => (long)effect.Categories.Count * effect.Width);
        var shares = (int)Math.Clamp(Rows.Length / Math.Max(LeastShareRows, 16 * table), 1, MostShares);
        shares = Rows.Length < 2 * LeastShareRows ? 1 : Math.Max(2, shares & ~1);
        List<int> tiles = [0],
            firstTiles = [0];
        for (var category = 1; category < Starts.Length; category++)
        {
            var length = Starts[category] - Starts[tiles[^1]];
            if (length < TileRows && category < Starts.Length - 1)
                continue;
            tiles.Add(category);
            LongestTile = Math.Max(LongestTile, length);
            if (Starts[category] >= (long)Rows.Length * firstTiles.Count / shares)
                firstTiles.Add(tiles.Count - 1);
        }
        (Tiles, Shares) = ([.. tiles], [.. firstTiles]);
    }

    public IReadOnlyList<AbsorbedEffect> Effects { get; }

    public int Main { get; }

    /// <summary>The row of the data at each position of the layout.</summary>
    public int[] Rows { get; }

    /// <summary>Its place in the list of rows that the effects were given with.</summary>
    public int[] Places { get; }

    /// <summary>The position of each such place.</summary>
    public int[] Positions
    {
        get
        {
            var positions = IsInOrder ? Places : new int[Places.Length];
            for (var position = 0; !IsInOrder && position < Places.Length; position++)
                positions[Places[position]] = position;
            return positions;
        }
    }

    public bool IsInOrder { get; }

    /// <summary>By effect, then by position.</summary>
    public int[][] Codes { get; }

    /// <summary>The first position of each of the main effect's categories, and the end.</summary>
    public int[] Starts { get; }

    /// <summary>The first category of each tile, and the end.</summary>
    public int[] Tiles { get; }

    /// <summary>The first tile of each share, and the end.</summary>
    public int[] Shares { get; }

    public int LongestTile { get; }

    /// <summary>A column by row of the data, as one by position.</summary>
    public double[] Gather(double[] column) => Data.Rows.Take(column, Rows, Missing.Value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Ascends(int[] places)
    {
        for (var position = 0; position < places.Length; position++)
        {
            if (places[position] != position)
                return false;
        }
        return true;
    }
}
