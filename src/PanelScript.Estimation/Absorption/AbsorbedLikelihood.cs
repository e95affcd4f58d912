using System.Numerics;
using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// A likelihood in one index with absorbed effects. Each Newton step in the slopes and all the effects together is a weighted
/// regression within the effects, so the effects exist only as part of the index. All columns are by position in the layout.
/// </summary>
/// <param name="effects">From <see cref="AbsorbedEffects.Packed"/>.</param>
/// <param name="columns">Overwritten. Effects in them do no harm, so each demeaning starts where the last ended.</param>
internal sealed class AbsorbedLikelihood(RowDerivatives rows, AbsorbedEffects effects, double[][] columns, Demeaning demeaning)
{
    public const int UsualIterations = 500;
    private const int MostHalvings = 60;

    // Newton's method squares the error, so a step this small in every row leaves about 1e-8.
    private const double SmallStep = 1e-4;

    // A step with this weighted mean square gains nothing, though it may go on moving indexes that have no finite maximum.
    private const double NoGain = 1e-20;

    private const double CoarsestTolerance = 1e-3;

    // Far out in a tail the curvature vanishes, and a step can be astronomical. After a failure, no index moves more than this.
    private const double LongestRetry = 10;

    private double[] spare = ColumnMemory.Allocate<double>(effects.Rows.Length);
    private double meanSquare = 1,
        heaviest;

    public double[] Index { get; private set; } = [];

    public double[] Slopes { get; } = new double[columns.Length];

    /// <summary>The columns less the effects, under the weights that were last used.</summary>
    public double[][] Within => columns;

    /// <summary>The last step's change in each row's index, and its largest size.</summary>
    public (double[] Values, double Largest) Change { get; private set; } =
        (ColumnMemory.Allocate<double>(effects.Rows.Length), 0);

    /// <summary>
    /// Marks the slopes in which the likelihood has become flat, or that still moved when it had stopped rising.
    /// </summary>
    public bool[] RunsAway { get; } = new bool[columns.Length];

    public double LogLikelihood { get; private set; }

    public int Iterations { get; private set; }

    /// <summary>Only the effects move.</summary>
    public bool HoldsSlopes { get; set; }

    /// <summary>Starts with slopes of 0, from an index that is an offset plus effects.</summary>
    public void StartAt(double[] index) => LogLikelihood = rows.At(Index = index);

    /// <summary>Starts from any guess at the index, by a first step that ends within the model.</summary>
    public void StartNear(double[] guess, double[]? offset)
    {
        rows.At(guess);
        Index = offset is null ? ColumnMemory.Filled(guess.Length, 0.0) : (double[])offset.Clone();
        Linear.AddScaled(guess, -1, Index);
        Linear.AddScaled(rows.WorkingResiduals, 1, guess);
        LogLikelihood = -double.MaxValue;
        Step(CoarsestTolerance);
    }

    /// <summary>Changes the slopes, and the effects as they would follow to first order.</summary>
    public void Move(double[] change)
    {
        for (var j = 0; j < columns.Length; j++)
            Linear.AddScaled(Index, change[j], columns[j]);
        Linear.AddScaled(Slopes, 1, change);
        (LogLikelihood, meanSquare) = (rows.At(Index), 1e-2);
    }

    /// <summary>Whether it converged. Early steps are demeaned coarsely, since the next one mends what they miss.</summary>
    public bool Maximize(int mostIterations = UsualIterations)
    {
        var finest = demeaning.Tolerance;
        for (var (left, isClose) = (mostIterations, false); left > 0; left--)
        {
            var tolerance = isClose ? finest : Math.Clamp(0.01 * meanSquare, finest, CoarsestTolerance);
            Step(tolerance);
            isClose = Change.Largest < SmallStep || meanSquare < NoGain;
            if (isClose && tolerance == finest)
                return true;
        }
        return false;
    }

    public void Step(double tolerance)
    {
        var (working, change, machine) = (rows.WorkingResiduals, Change.Values, demeaning.Machine);
        working.CopyTo(change, 0);
        new Demeaner(effects.Layout, rows.Weights, demeaning with { Tolerance = tolerance }).Demean([
            working,
            .. HoldsSlopes ? [] : columns,
        ]);
        var (step, pivots) = (new double[columns.Length], Array.Empty<double>());
        if (!HoldsSlopes)
        {
            var products = CrossProducts([.. columns, working], rows.Weights, machine);
            var information = new Ldl(products.Block(0, step.Length));
            (step, pivots) = (information.Solve(products.Row(step.Length)), information.Pivots);
        }
        var start = Index;
        (Index, spare) = (spare, start);
        var blocks = RowDerivatives.InBlocks(change.Length, machine, (first, count) => Advance(start, step, first, count));
        var (before, share) = (LogLikelihood, 1.0);

        // If every outcome is predicted perfectly all weights vanish, so the mean is over the largest total weight so far.
        heaviest = Math.Max(heaviest, blocks.Sum(block => block.Weight));
        meanSquare = blocks.Sum(block => block.Squares) / heaviest;
        Change = (change, blocks.Max(block => block.Largest));

        // A short step cannot overshoot, and rounding could hide what it gains.
        for (var halvings = 0; !((LogLikelihood = rows.At(Index)) >= before) && !(share * Change.Largest < 0.1); halvings++)
        {
            if (halvings == MostHalvings)
                throw new EstimationException(
                    EstimationException.NotConverged,
                    "no step raises the likelihood",
                    "look for extreme values"
                );
            share = Math.Min(share / 2, LongestRetry / Change.Largest);
            start.CopyTo(Index, 0);
            Linear.AddScaled(Index, share, change);
        }
        Linear.AddScaled(Slopes, share, step);
        var drifts = meanSquare < 1e-12 && Change.Largest > 0.01;
        for (var j = 0; j < pivots.Length; j++)
        {
            var moves = drifts && Math.Abs(step[j]) > 1e-3 * Math.Abs(Slopes[j]);
            RunsAway[j] |= pivots[j] == 0 || (moves && Math.Abs(step[j]) * columns[j].Max(Math.Abs) > 0.01);
        }
        Iterations++;
    }

    /// <summary>The information in the slopes under some weights. <see cref="Within"/> is then under these weights too.</summary>
    public Square Information(double[] weights, params double[][] alsoDemeaned)
    {
        new Demeaner(effects.Layout, weights, demeaning).Demean([.. columns, .. alsoDemeaned]);
        return CrossProducts(columns, weights, demeaning.Machine);
    }

    public static Square CrossProducts(double[][] columns, double[] weights, Machine machine)
    {
        var total = new Square(columns.Length);
        foreach (
            var part in RowDerivatives.InBlocks(weights.Length, machine, (first, count) =>
                Products(columns, weights, first, count)
            )
        )
            total.Add(part);
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Square Products(double[][] columns, double[] weights, int first, int count)
    {
        const int StripRows = 512;
        var products = new Square(columns.Length);
        Span<double> buffer = stackalloc double[StripRows];
        for (var start = first; start < first + count; start += StripRows)
        {
            var weighted = buffer[..Math.Min(StripRows, first + count - start)];
            for (var a = 0; a < columns.Length; a++)
            {
                Linear.Multiply(weighted, weights.AsSpan(start), columns[a].AsSpan(start));
                for (var b = 0; b <= a; b++)
                    products[b, a] = products[a, b] += Linear.Dot(weighted, columns[b].AsSpan(start));
            }
        }
        return products;
    }

    /// <summary>The change in the index is the working residual's fitted value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Squares, double Weight, double Largest) Advance(double[] start, double[] step, int first, int count)
    {
        var change = Change.Values.AsSpan(first, count);
        var weights = rows.Weights.AsSpan(first, count);
        Linear.AddScaled(change, -1, rows.WorkingResiduals.AsSpan(first, count));
        for (var j = 0; j < step.Length && !HoldsSlopes; j++)
            Linear.AddScaled(change, step[j], columns[j].AsSpan(first, count));
        start.AsSpan(first, count).CopyTo(Index.AsSpan(first));
        Linear.AddScaled(Index.AsSpan(first, count), 1, change);
        var (at, squareSums, weightSums, sizes) = (0, Vector<double>.Zero, Vector<double>.Zero, Vector<double>.Zero);
        for (; at + Vector<double>.Count <= count; at += Vector<double>.Count)
        {
            var (moved, weight) = (new Vector<double>(change[at..]), new Vector<double>(weights[at..]));
            (squareSums, weightSums) = (squareSums + (weight * moved * moved), weightSums + weight);
            sizes = Vector.Max(sizes, Vector.Abs(moved));
        }
        var (squares, total, largest) = (Vector.Sum(squareSums), Vector.Sum(weightSums), 0.0);
        for (var lane = 0; lane < Vector<double>.Count; lane++)
            largest = Math.Max(largest, sizes[lane]);
        for (; at < count; at++)
        {
            (squares, total) = (squares + (weights[at] * change[at] * change[at]), total + weights[at]);
            largest = Math.Max(largest, Math.Abs(change[at]));
        }
        return (squares, total, largest);
    }
}
