using System.Collections.Concurrent;
using static PanelScript.Estimation.UnitGrid;

namespace PanelScript.Estimation;

/// <summary>
/// Sums over units, a batch at a time, so that Z is never stored. Units are taken in blocks of whole clusters, as many as a batch
/// has lanes. Threads take fixed runs of blocks, whose sums are added in a fixed order, so no bit depends on their number.
/// </summary>
internal sealed class UnitPasses
{
    private const int MostRuns = 16,
        LeastBlocksInRun = 4,
        MostSumsInMemory = 1 << 24;

    private readonly PanelGmmModel model;
    private readonly Machine machine;
    private readonly int[] units;
    private readonly int[]? clusterLanes;
    private readonly List<int> blockStarts = [];
    private readonly ConcurrentQueue<UnitBatch> idle = [];

    public UnitPasses(PanelGmmModel model, Machine machine)
    {
        (this.model, this.machine, Layout, units) = (model, machine, new(model), model.Sample.Units);
        var clusters = model.ClusterKeys is null ? null : UnitRows.By(ClusterOfEachUnit(model.ClusterKeys), units);
        Clusters = clusters?.Units ?? units.Length;
        for (var cluster = 0; cluster < Clusters; cluster += Width)
            blockStarts.Add(clusters?.Starts[cluster] ?? cluster);
        blockStarts.Add(units.Length);
        if (clusters is null || Clusters == units.Length)
            return;
        (units, clusterLanes) = (clusters.Rows, new int[units.Length]);
        for (var cluster = 0; cluster < Clusters; cluster++)
            clusterLanes.AsSpan(clusters.Starts[cluster], clusters.Count(cluster)).Fill(cluster % Width);
    }

    public MomentLayout Layout { get; }

    public int Clusters { get; }

    /// <param name="begin">Given a run's batch and its sums, returns what to do with each of its blocks.</param>
    public double[] Sum(int length, Func<UnitBatch, double[], Action<Block>> begin, bool withDifferences = false)
    {
        var blocks = blockStarts.Count - 1;
        var sums = new double[Math.Clamp(Math.Min(blocks / LeastBlocksInRun, MostSumsInMemory / (length + 1)), 1, MostRuns)][];
        machine.ForEach(sums.Length, run =>
        {
            var batch = idle.TryDequeue(out var used) ? used : new(model, Layout);
            var add = begin(batch, sums[run] = new double[length]);
            for (var block = blocks * run / sums.Length; block < blocks * (run + 1) / sums.Length; block++)
            {
                machine.Cancellation.ThrowIfCancellationRequested();
                add(new(this, batch, blockStarts[block], blockStarts[block + 1], withDifferences));
            }
            idle.Enqueue(batch);
        });
        foreach (var later in sums.Skip(1))
            Linear.AddScaled(sums[0], 1, later);
        return sums[0];
    }

    private double[] ClusterOfEachUnit(double[] keys)
    {
        var (sample, clusters) = (model.Sample, new double[model.Sample.Calendar.Units.Units]);
        foreach (var unit in sample.Units)
        {
            clusters[unit] = double.NaN;
            foreach (var row in sample.Calendar[unit])
            {
                if (!sample.Has(row, RowRoles.AnyEquation))
                    continue;
                clusters[unit] =
                    double.IsNaN(clusters[unit]) || clusters[unit] == keys[row]
                        ? keys[row]
                        : throw new EstimationException(
                            EstimationException.Statistical,
                            "panels are not nested within clusters",
                            $"the cluster changes within a panel at observation {row + 1}"
                        );
            }
        }
        return clusters;
    }

    /// <summary>The units of some whole clusters.</summary>
    internal sealed class Block(UnitPasses passes, UnitBatch batch, int first, int end, bool withDifferences)
    {
        private int loaded = -1;

        private int Count => Math.Min(Width, end - loaded);

        /// <summary>Loads each batch in turn. A block of one batch is loaded only once, however often this is called.</summary>
        public void ForEachBatch(Action action)
        {
            for (var start = first; start < end; start += Width)
            {
                if (loaded != start)
                {
                    loaded = start;
                    batch.Load(passes.units.AsSpan(start, Count), withDifferences);
                }
                action();
            }
        }

        /// <summary>Adds the values of the batch's units to those of their clusters.</summary>
        public void Gather(UnitGrid byUnit, UnitGrid byCluster)
        {
            if (passes.clusterLanes is not { } lanes)
            {
                Linear.AddScaled(byCluster.Cells, 1, byUnit.Cells);
                return;
            }
            for (var at = 0; at < byUnit.Cells.Length; at += Width)
            {
                for (var lane = 0; lane < Count; lane++)
                    byCluster.Cells[at + lanes[loaded + lane]] += byUnit.Cells[at + lane];
            }
        }

        /// <summary>Gives each of the batch's units the values of its cluster.</summary>
        public void Spread(UnitGrid byCluster, UnitGrid byUnit)
        {
            for (var at = 0; at < byUnit.Cells.Length; at += Width)
            {
                for (var lane = 0; lane < Count; lane++)
                    byUnit.Cells[at + lane] = byCluster.Cells[at + (passes.clusterLanes?[loaded + lane] ?? lane)];
            }
        }
    }
}
