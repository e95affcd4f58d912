namespace PanelScript.Estimation;

/// <summary>
/// Units of one group that are integrated by the same rule. Those whose outcome never changes form a stratum of their own,
/// because their posterior is lopsided and needs many more points. Blocks, the threads' jobs, depend on the data alone.
/// </summary>
internal abstract class Stratum
{
    public const int SmallestBlock = 256;

    /// <summary>A pilot takes one unit in this many. Its part of a block is whole batches, at any vector width.</summary>
    public const int PilotShare = 8;

    private const int MostBlocks = 128,
        FewestUnitsForPilot = 4000,
        UnitsPerParameterForPilot = 200;

    protected Stratum(PanelModel model, int group, GroupLayout layout, int[] units, bool stayers)
    {
        var parameters = model.CommonCount + model.OwnCount(group);
        IsThinned =
            units.Length >= 2 * SmallestBlock
            && model.Groups[group].Units.Length >= Math.Max(FewestUnitsForPilot, UnitsPerParameterForPilot * parameters);
        (Group, Layout, Units, Stayers) = (group, layout, units, stayers);
        BlockSize = SmallestBlock * (1 + (units.Length / (SmallestBlock * MostBlocks)));
        Blocks = (units.Length + BlockSize - 1) / BlockSize;
    }

    public int Group { get; }

    public GroupLayout Layout { get; }

    public int[] Units { get; }

    /// <summary>Their outcome never changes.</summary>
    public bool Stayers { get; }

    public int Blocks { get; }

    /// <summary>A pilot pass takes only the first units of each block, and scales their sum up.</summary>
    public bool IsThinned { get; }

    /// <summary>Null in a model of one group.</summary>
    public LastPass? Last { get; set; }

    protected int BlockSize { get; }

    public static IEnumerable<Stratum> Of(PanelModel model, int group, RareTerms? rare, int vectorBits, PackMemory memory)
    {
        var members = model.Groups[group];
        var layout = new GroupLayout(members, model, rare);
        List<int> movers = [],
            stayers = [];
        foreach (var unit in members.Units)
        {
            (model.Effects > 0 && Stays(members, unit) ? stayers : movers).Add(unit);
        }
        foreach (var units in new[] { movers, stayers }.Where(units => units.Count > 0))
        {
            var ordered = ByLength(members, [.. units]);
            yield return vectorBits switch
            {
                512 => new Stratum<Lanes512>(model, group, layout, ordered, units == stayers, memory),
                256 => new Stratum<Lanes256>(model, group, layout, ordered, units == stayers, memory),
                _ => new Stratum<Lanes128>(model, group, layout, ordered, units == stayers, memory),
            };
        }
    }

    /// <summary>Safe to call for different blocks at once.</summary>
    public abstract TermSums Sum(int block, Pass pass);

    private static bool Stays(Group group, int unit)
    {
        var first = double.NaN;
        foreach (var equation in group.Equations)
        {
            foreach (var row in equation.Seen[unit])
            {
                if (double.IsNaN(first))
                    first = equation.Data[0][row];
                else if (equation.Data[0][row] != first)
                    return false;
            }
        }
        return true;
    }

    /// <summary>Neighbouring lanes of the same length need no padding.</summary>
    private static int[] ByLength(Group group, int[] units)
    {
        var (rows, gaps) = (group.Equations[0].Rows, group.Equations[0].Gaps);
        if (gaps is null && Array.TrueForAll(units, unit => rows.Count(unit) == rows.Count(units[0])))
        {
            return units;
        }
        var keys = Array.ConvertAll(units, unit => ((long)(gaps?.SortKey(unit) ?? (uint)rows.Count(unit)) << 31) + unit);
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)(key & int.MaxValue));
    }
}

internal sealed class Stratum<V> : Stratum
    where V : unmanaged, ILanes<V>
{
    private readonly PanelModel model;
    private readonly PackedBlock<V>[] packed;
    private readonly Stack<BlockSummer<V>> idle = [];
    private readonly int mostRows;

    public Stratum(PanelModel model, int group, GroupLayout layout, int[] units, bool stayers, PackMemory memory)
        : base(model, group, layout, units, stayers)
    {
        this.model = model;
        packed = new PackedBlock<V>[Blocks];
        for (var block = 0; block < Blocks; block++)
        {
            var members = units[(block * BlockSize)..Math.Min(units.Length, (block + 1) * BlockSize)];
            packed[block] = new(model, model.Groups[group], layout, members, memory);
            mostRows = Math.Max(mostRows, packed[block].MostRows);
        }
    }

    public override TermSums Sum(int block, Pass pass)
    {
        packed[block].Prepare(model, model.Groups[Group], Layout);
        BlockSummer<V>? summer;
        lock (idle)
        {
            if (!idle.TryPop(out summer) || summer.Density != pass.Density)
            {
                summer = new(model, Layout, pass.Density, mostRows);
            }
        }
        var units = packed[block].Units.Length;
        var sums = summer.Sum(packed[block], pass, pass.IsPilot && IsThinned ? Math.Min(units, BlockSize / PilotShare) : units);
        lock (idle)
        {
            idle.Push(summer);
        }
        return sums;
    }
}
