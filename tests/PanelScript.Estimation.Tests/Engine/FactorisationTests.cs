using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Estimation.Tests;

/// <summary>Reference: MathNet's dense products and inverse. The orders leave every size of tile a remainder.</summary>
public sealed class FactorisationTests
{
    [Theory, InlineData(1), InlineData(7), InlineData(48), InlineData(101)]
    public void The_inverse_passes_over_a_repeated_column(int order)
    {
        var x = Matrix<double>.Build.Random(3 * order, order, seed: order);
        var repeated = x.InsertColumn(order / 2 + 1, x.Column(order / 2));
        var factor = new Ldl(Square.From(repeated.TransposeThisAndMultiply(repeated)));
        var inverse = factor.Inverse().ToMatrix();
        Assert.Equal((order, 0), (factor.Rank, inverse.Row(order / 2 + 1).L1Norm()));
        var difference = inverse.RemoveRow(order / 2 + 1).RemoveColumn(order / 2 + 1) - x.TransposeThisAndMultiply(x).Inverse();
        Assert.InRange(difference.InfinityNorm(), 0, 1e-13);
    }

    [Theory, InlineData(2), InlineData(53)]
    public void A_sandwich_is_three_matrices_multiplied(int order)
    {
        var (bread, meat) = (Symmetric(order, seed: 1), Symmetric(order, seed: 2));
        var difference = Square.From(bread).Around(Square.From(meat)).ToMatrix() - (bread * meat * bread);
        Assert.InRange(difference.InfinityNorm(), 0, 1e-10);
    }

    private static Matrix<double> Symmetric(int order, int seed)
    {
        var matrix = Matrix<double>.Build.Random(order, order, seed);
        return matrix + matrix.Transpose();
    }
}
