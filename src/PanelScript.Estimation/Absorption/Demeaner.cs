using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PanelScript.Data;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace PanelScript.Estimation;

/// <summary>How far the demeaning goes, and on what.</summary>
internal sealed record Demeaning(Machine Machine)
{
    public const double UsualTolerance = 1e-8;
    public const int UsualIterations = 16_000;

    /// <summary>What may be left of the effects in a column, relative to the length of the demeaned column.</summary>
    public double Tolerance { get; init; } = UsualTolerance;

    public int MostIterations { get; init; } = UsualIterations;
}

/// <summary>
/// The one routine that takes absorbed effects out of columns. The main effect is removed exactly, category by category.
/// The coefficients of the others then solve their normal equations by conjugate gradients, which never read the columns.
/// </summary>
internal sealed unsafe class Demeaner
{
    // The tolerance applies to no less than these shares of a column's squares, after and before the main effect is removed.
    // Without them, a column that the effects absorb would be refined into its rounding, where the iteration breaks down.
    private const double LeastShareWithin = 1e-8,
        RoundingShare = 1e-27;

    private readonly EffectLayout layout;
    private readonly double[]? weights;
    private readonly Demeaning demeaning;
    private readonly EffectColumn[] main,
        others;
    private readonly int[] offsets;
    private readonly double[] inverses;

    /// <param name="weights">By position in the layout. Rows of weight 0 are demeaned with what the others give.</param>
    public Demeaner(EffectLayout layout, double[]? weights, Demeaning demeaning)
    {
        (this.layout, this.weights, this.demeaning) = (layout, weights, demeaning);
        var columns = demeaning.Machine.Map(Rows.All(layout.Effects.Count), layout.Rows.Length, effect =>
            EffectColumn.Of(layout, effect, weights)
        );
        (main, others) = ([.. columns[layout.Main]], [.. columns.Where((_, k) => k != layout.Main).SelectMany(list => list)]);
        offsets = new int[others.Length + 1];
        for (var k = 0; k < others.Length; k++)
            offsets[k + 1] = checked(offsets[k] + others[k].Inverses.Length);
        inverses = new double[offsets[^1]];
        for (var k = 0; k < others.Length; k++)
            others[k].Inverses.CopyTo(inverses, offsets[k]);
    }

    /// <summary>The most iterations that a column has needed.</summary>
    public int Iterations { get; private set; }

    /// <summary>
    /// Replaces each column, by row of the data, with its residual from the effects. Other rows are not touched.
    /// </summary>
    public void Demean(IReadOnlyList<double[]> columns)
    {
        foreach (var batch in columns.Chunk(Tile.Lanes))
            Remove(batch);
    }

    /// <summary>What each effect contributes to a column that is a sum of them, by row of the data.</summary>
    public double[][] Split(double[] sum)
    {
        var coefficients = new double[inverses.Length];
        Remove([(double[])sum.Clone()], coefficients);
        var parts = layout.Effects.Select((_, k) => k == layout.Main ? (double[])sum.Clone() : new double[sum.Length]).ToArray();
        foreach (var (k, column) in others.Index())
        {
            foreach (var (at, row) in layout.Rows.Index())
            {
                var part = coefficients[offsets[k] + column.Codes[at]] * (column.Values?[at] ?? 1);
                parts[column.Effect][row] += part;
                parts[layout.Main][row] -= part;
            }
        }
        return parts;
    }

    /// <param name="kept">Receives the other effects' coefficients in the first column.</param>
    private void Remove(double[][] batch, double[]? kept = null)
    {
        double[][] lanes = [.. batch, .. Enumerable.Repeat(batch[0], Tile.Lanes - batch.Length)];
        using var coefficients = new LaneTable(inverses.Length);
        if (others.Length > 0)
            Solve(lanes, coefficients.Cells);
        EachTile(
            (_, tile) =>
            {
                tile.Load(lanes);
                AddOthers(tile, coefficients.Cells, starts: false);
                SweepMain(tile);
                for (var lane = 0; lane < batch.Length; lane++)
                    tile.Store(batch[lane], lane);
            }
        );
        for (var k = 0; k < kept?.Length; k++)
            kept[k] = -coefficients.Cells[k][0];
    }

    /// <summary>Finds the other effects' coefficients, with their signs changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(double[][] lanes, Four* solution)
    {
        var (size, shares) = (inverses.Length, layout.Shares.Length - 1);

        // The shares' sums lie a little apart, so that no two threads write to one cache line.
        var stride = size + 8L;
        using var table = new LaneTable((shares + 3) * stride);
        Four* direction = table.Cells,
            residual = direction + stride,
            image = residual + stride,
            sums = image + stride;
        var (before, after) = (new Four[shares], new Four[shares]);
        EachTile(
            (share, tile) =>
            {
                tile.Load(lanes);
                before[share] += tile.Squares();
                SweepMain(tile);
                after[share] += tile.Squares();
                Accumulate(tile, sums + (share * stride));
            }
        );
        Collect(sums, stride, residual);
        var (left, gradient, gain) = (after.Aggregate(Vector256.Add), Four.Zero, Four.Zero);
        var (least, rounding) = (left * LeastShareWithin, before.Aggregate(Vector256.Add) * RoundingShare);
        var active = Four.AllBitsSet;
        for (var iteration = 0; ; iteration++)
        {
            var previous = gradient;
            gradient = Four.Zero;
            for (var k = 0; k < size; k++)
                gradient += residual[k] * residual[k] * inverses[k];

            // The gradient alone understates the error where few rows connect the categories, so the last gain counts too.
            var bound = Vector256.Max(Vector256.Max(left, least) * (demeaning.Tolerance * demeaning.Tolerance), rounding);
            active &=
                Vector256.GreaterThan(Vector256.Max(gradient, gain * 0.01), bound) & Vector256.GreaterThan(gradient, rounding);
            Iterations = Math.Max(Iterations, iteration);
            if (active.ExtractMostSignificantBits() == 0)
                return;
            if (iteration >= demeaning.MostIterations)
                throw NotConverged();

            var carried = iteration == 0 ? Four.Zero : active & (gradient / previous);
            for (var k = 0; k < size; k++)
                direction[k] = (residual[k] * inverses[k]) + (carried * direction[k]);
            EachTile(
                (share, tile) =>
                {
                    AddOthers(tile, direction, starts: true);
                    SweepMain(tile);
                    Accumulate(tile, sums + (share * stride));
                }
            );
            Collect(sums, stride, image);
            var curvature = Four.Zero;
            for (var k = 0; k < size; k++)
                curvature += direction[k] * image[k];
            active &= Vector256.GreaterThan(curvature, Four.Zero);
            var step = active & (gradient / curvature);
            for (var k = 0; k < size; k++)
            {
                solution[k] -= step * direction[k];
                residual[k] -= step * image[k];
            }
            gain = step * gradient;
            left -= gain;
        }
    }

    private EstimationException NotConverged() =>
        new(
            EstimationException.NotConverged,
            $"the demeaning did not converge in {demeaning.MostIterations} iterations: too few rows connect the effects of "
                + string.Join(", ", layout.Effects.Select(effect => effect.Name)),
            "absorb fewer effects, or allow more iterations"
        );

    /// <summary>Adds up the shares' sums in their order, and clears them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(Four* sums, long stride, Four* total)
    {
        new Span<Four>(total, inverses.Length).Clear();
        for (var share = 0; share < layout.Shares.Length - 1; share++, sums += stride)
        {
            for (var k = 0; k < inverses.Length; k++)
                (total[k], sums[k]) = (total[k] + sums[k], Four.Zero);
        }
    }

    private void EachTile(Action<int, Tile> job) => demeaning.Machine.ForEach(layout.Shares.Length - 1, share =>
        {
            using var buffer = new LaneTable(layout.LongestTile);
            fixed (double* w = weights)
            {
                for (var number = layout.Shares[share]; number < layout.Shares[share + 1]; number++)
                    job(share, new(layout, number, buffer.Cells, w));
            }
        });

    private void AddOthers(Tile tile, Four* coefficients, bool starts)
    {
        for (var k = 0; k < others.Length; k++)
            tile.Add(others[k], coefficients + offsets[k], starts && k == 0);
    }

    private void SweepMain(Tile tile)
    {
        foreach (var column in main)
            tile.Sweep(column);
    }

    private void Accumulate(Tile tile, Four* sums)
    {
        for (var k = 0; k < others.Length; k++)
            tile.Accumulate(others[k], sums + offsets[k]);
    }
}
