using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Estimation;

/// <summary>
/// Factors an arrowhead information matrix by eliminating each block's own parameters, so the work grows with the number of
/// blocks and not with its cube. Parameters that add no information, or whose floor is infinite, are held at 0 in solutions.
/// </summary>
internal sealed class Arrowhead
{
    private readonly Derivatives derivatives;
    private readonly Ldl[] own;
    private readonly Ldl common;
    private readonly bool concave;

    // By block, own parameter and common one: how far the first's optimum falls when the second rises by 1.
    private readonly double[][][] pulls;

    /// <summary>
    /// With <paramref name="concave"/>, negative eigenvalues change sign, so that a Newton step always points uphill.
    /// </summary>
    public Arrowhead(Derivatives derivatives, double[] floors, bool concave = false)
    {
        (this.derivatives, this.concave) = (derivatives, concave);
        var (shared, blocks) = (derivatives.Common, derivatives.Blocks);
        own = new Ldl[blocks.Length];
        pulls = new double[blocks.Length][][];
        Pivots = new double[floors.Length];
        Profiled = new(shared);
        var commonFloors = floors[..shared];
        for (var b = 0; b < blocks.Length; b++)
        {
            var (information, count) = (blocks[b].Information, blocks[b].Size - shared);
            own[b] = Factor(information.Block(shared, count), floors.AsSpan(blocks[b].OwnStart, count), blocks[b].OwnStart);
            pulls[b] = own[b].SolveRows(information.Rows(shared, count), shared);
            for (var c = 0; c < shared; c++)
            {
                // A search has no use for what is held, and often holds all that is common.
                if (concave && double.IsPositiveInfinity(commonFloors[c]))
                    continue;
                commonFloors[c] = Math.Max(commonFloors[c], Ldl.Collinear * Math.Abs(information[c, c]));
                var row = Profiled.Row(c);
                Linear.AddScaled(row, 1, information.Row(c)[..(c + 1)]);
                for (var k = 0; k < count; k++)
                    Linear.AddScaled(row, -information[shared + k, c], pulls[b][k].AsSpan(0, c + 1));
            }
        }
        Profiled.MirrorLower();
        common = Factor(Profiled, commonFloors, 0);
    }

    /// <summary>The information on the common parameters that is left once the blocks' own are estimated.</summary>
    public Square Profiled { get; }

    /// <summary>What each parameter adds to those eliminated before it; 0 where that is nothing.</summary>
    public double[] Pivots { get; }

    public int CommonRank => common.Rank;

    /// <summary>The likelihood curves upwards in some direction that is not held.</summary>
    public bool Indefinite { get; private set; }

    /// <summary>A direction in which the likelihood curves upwards, if one was found.</summary>
    public double[]? Escape { get; private set; }

    public double[] Solve(double[] right)
    {
        var (ownStep, commonStep) = SolveInParts(right);
        return Linear.Plus(ownStep, 1, commonStep);
    }

    /// <summary>
    /// The solution as two steps: each block's own with the common parameters still, and theirs with the blocks following.
    /// </summary>
    public (double[] Own, double[] Common) SolveInParts(double[] right)
    {
        var (shared, blocks) = (derivatives.Common, derivatives.Blocks);
        var ownStep = new double[right.Length];
        var reduced = right[..shared];
        for (var b = 0; b < blocks.Length; b++)
        {
            var part = right.AsSpan(blocks[b].OwnStart, blocks[b].Size - shared);
            own[b].Solve(part).CopyTo(ownStep, blocks[b].OwnStart);
            Linear.AddScaled(reduced, -1, Pull(b, part));
        }
        return (ownStep, Follow(common.Solve(reduced)));
    }

    /// <summary>What a score in a block's own parameters implies for the common ones; the efficient score is the rest.</summary>
    public double[] Pull(int block, ReadOnlySpan<double> ownScore)
    {
        var pull = new double[derivatives.Common];
        for (var k = 0; k < pulls[block].Length; k++)
        {
            Linear.AddScaled(pull, ownScore[k], pulls[block][k]);
        }
        return pull;
    }

    /// <summary>The squared move, in standard errors, that a score in one block's own parameters causes there.</summary>
    public double OwnQuadratic(int block, ReadOnlySpan<double> ownScore) => own[block].Quadratic(ownScore);

    /// <summary>The same for an efficient score in the common parameters.</summary>
    public double CommonQuadratic(ReadOnlySpan<double> efficientScore) => common.Quadratic(efficientScore);

    public Square Inverse()
    {
        var inverse = new Square(Pivots.Length);
        var (unit, ofCommon) = (new double[Pivots.Length], common.Inverse());
        for (var row = 0; row < unit.Length; row++)
        {
            unit[row] = 1;
            (row < ofCommon.Order ? Follow(ofCommon.Row(row)) : Solve(unit)).CopyTo(inverse.Row(row));
            unit[row] = 0;
        }
        inverse.MirrorLower();
        return inverse;
    }

    /// <summary>For a parameter that was passed over: the direction, moving it by 1, in which the likelihood is flat.</summary>
    public double[] FlatDirection(int position)
    {
        var unit = new double[Pivots.Length];
        unit[position] = 1;
        return Linear.Plus(unit, -1, Solve(derivatives.Times(unit)));
    }

    private double[] Follow(ReadOnlySpan<double> commonMove)
    {
        var move = new double[Pivots.Length];
        commonMove.CopyTo(move);
        for (var b = 0; b < pulls.Length; b++)
        {
            for (var k = 0; k < pulls[b].Length; k++)
            {
                move[derivatives.Blocks[b].OwnStart + k] -= Linear.Dot(commonMove, pulls[b][k]);
            }
        }
        return move;
    }

    private Ldl Factor(Square matrix, ReadOnlySpan<double> floors, int start)
    {
        var factor = new Ldl(matrix, floors);
        Indefinite |= factor.Indefinite;
        if (concave && factor.Indefinite)
        {
            var (mirrored, upward) = Mirror(matrix, floors.ToArray());
            factor = new(mirrored, floors);
            Escape =
                matrix == Profiled
                    ? Follow(upward)
                    : [.. new double[start], .. upward, .. new double[Pivots.Length - start - upward.Length]];
        }
        factor.Pivots.CopyTo(Pivots, start);
        return factor;
    }

    /// <summary>
    /// The matrix with the absolute values of its eigenvalues, taken at unit diagonal, and its most negative direction.
    /// </summary>
    private static (Square Mirrored, double[] Upward) Mirror(Square matrix, double[] floors)
    {
        var order = matrix.Order;
        var roots = new double[order];
        for (var k = 0; k < order; k++)
        {
            roots[k] = double.IsFinite(floors[k]) ? Math.Sqrt(Math.Abs(matrix[k, k]) + floors[k] + 1e-300) : 0;
        }
        var scaled = Square.From(order, (a, b) =>
            roots[a] > 0 && roots[b] > 0 ? matrix[Math.Max(a, b), Math.Min(a, b)] / roots[a] / roots[b] : 0
        );
        var eigen = scaled.ToMatrix().Evd(Symmetricity.Symmetric);
        var (mirrored, upward, lowest) = (new Square(order), new double[order], double.MaxValue);
        for (var e = 0; e < order; e++)
        {
            var value = eigen.D[e, e];
            var vector = eigen.EigenVectors.Column(e).AsArray();
            for (var a = 0; a < order; a++)
            {
                upward[a] = value < lowest && roots[a] > 0 ? vector[a] / roots[a] : upward[a];
                vector[a] *= roots[a];
            }
            for (var a = 0; a < order; a++)
                Linear.AddScaled(mirrored.Row(a), Math.Abs(value) * vector[a], vector);
            lowest = Math.Min(lowest, value);
        }
        return (mirrored, upward);
    }
}
