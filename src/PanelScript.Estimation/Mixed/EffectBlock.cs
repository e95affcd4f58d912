using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Estimation;

internal enum EffectStructure
{
    /// <summary>Uncorrelated, with a variance each.</summary>
    Independent,
    Unstructured,

    /// <summary>One variance and one correlation.</summary>
    Exchangeable,

    /// <summary>Uncorrelated, with one variance.</summary>
    Identity,
}

/// <summary>
/// Random effects that share a covariance matrix, σ²ΛΛ'. The search works in the entries of Λ for columns of unit size, so that
/// a variance of 0 and a correlation of 1 are ordinary points.
/// </summary>
internal sealed class EffectBlock
{
    private const double UsualStart = 0.6;

    private readonly EffectStructure structure;

    /// <summary>Takes the columns to ones of unit size, which are orthogonal too where the structure allows.</summary>
    private readonly Matrix<double> scaling;

    public EffectBlock(double[][] columns, EffectStructure structure, int[] rows)
    {
        (Columns, this.structure) = (columns, structure);
        double Product(int a, int b) => rows.Average(row => columns[a][row] * columns[b][row]);
        var squares = Array.ConvertAll(Data.Rows.All(Size), a => Product(a, a));
        var isFull = structure == EffectStructure.Unstructured;
        if (squares.Contains(0) || (isFull && IndexDesign.Collinear(columns, rows, besideConstant: false).Contains(true)))
            throw new EstimationException(
                EstimationException.NotIdentified,
                "a random slope's variable is always 0, or is collinear with the others of its level",
                "leave it out"
            );
        scaling = isFull
            ? Matrix<double>.Build.Dense(Size, Size, Product).Cholesky().Factor.Transpose().Inverse()
            : Matrix<double>.Build.Diagonal(Size, Size, a =>
                1 / Math.Sqrt(structure == EffectStructure.Independent ? squares[a] : squares.Average())
            );
    }

    public double[][] Columns { get; }

    public int Size => Columns.Length;

    public double[] Start =>
        structure switch
        {
            EffectStructure.Identity => [UsualStart],
            EffectStructure.Exchangeable => [UsualStart, UsualStart],
            EffectStructure.Independent => [.. Columns.Select(_ => UsualStart)],
            _ => [.. from a in Data.Rows.All(Size) from b in Data.Rows.All(a + 1) select a == b ? UsualStart : 0],
        };

    /// <summary>An entry of Λ.</summary>
    public Quantity Factor(Quantity[] theta, int a, int b) =>
        structure switch
        {
            EffectStructure.Identity => a == b ? theta[0] * scaling[a, a] : 0,
            EffectStructure.Independent => a == b ? theta[a] * scaling[a, a] : 0,

            // The second parameter is the spread of the effects' mean, and the first that of their contrasts.
            EffectStructure.Exchangeable => (((theta[1] - theta[0]) / Size) + (a == b ? theta[0] : 0)) * scaling[a, a],
            _ => Enumerable
                .Range(b, Size - b)
                .Aggregate((Quantity)0, (sum, k) => sum + (theta[Triangle.Position(k, b)] * scaling[a, k])),
        };

    /// <summary>An entry of ΛΛ'.</summary>
    public Quantity Covariance(Quantity[] theta, int a, int b) =>
        Enumerable.Range(0, Size).Aggregate((Quantity)0, (sum, k) => sum + (Factor(theta, a, k) * Factor(theta, b, k)));
}
