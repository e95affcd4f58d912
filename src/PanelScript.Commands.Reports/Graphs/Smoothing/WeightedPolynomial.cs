using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Commands.Reports;

/// <summary>A polynomial in z = (x − centre) / scale, fitted by least squares with weights that depend on z.</summary>
internal sealed class WeightedPolynomial
{
    private const double SmallestSingularShare = 1e-13;

    private readonly (double Centre, double Scale) _origin;
    private readonly Matrix<double> _inverse,
        _squaredKernelMoments;

    private WeightedPolynomial((double, double) origin, Matrix<double> inverse, Matrix<double> squared, double[] cross) =>
        (_origin, _inverse, _squaredKernelMoments, Coefficients) = (
            origin,
            inverse,
            squared,
            [.. inverse * CreateVector.Dense(cross)]
        );

    /// <summary>Of the powers of z, from 0 up.</summary>
    public double[] Coefficients { get; }

    /// <summary>The variance of the fit at the centre, per unit of the errors' variance.</summary>
    public double VarianceFactor => (_inverse * _squaredKernelMoments * _inverse)[0, 0];

    /// <summary>The trace of (X'WX)⁻¹ X'W²X.</summary>
    public double WeightUsed => (_inverse * _squaredKernelMoments).Trace();

    /// <summary>With no kernel, and z from −1 to 1. Null if x has too few values.</summary>
    public static WeightedPolynomial? Global(PointCloud points, int degree) =>
        points.Count > degree && (points.X[^1] - points.X[0]) / 2 is > 0 and var half
            ? Fit(points, degree, points.X[0] + half, half, _ => 1)
            : null;

    /// <summary>Null if the points that have weight do not determine it.</summary>
    public static WeightedPolynomial? Fit(PointCloud points, int degree, double centre, double scale, Func<double, double> kernel)
    {
        Interruption.ThrowIfRequested();
        var (moments, squared, cross) = (new double[(2 * degree) + 1], new double[(2 * degree) + 1], new double[degree + 1]);
        for (var i = 0; i < points.Count; i++)
        {
            var z = (points.X[i] - centre) / scale;
            var closeness = kernel(Math.Abs(z));
            var term = closeness * points.Weights[i];
            for (var power = 0; closeness > 0 && power < moments.Length; power++, term *= z)
            {
                moments[power] += term;
                squared[power] += term * closeness;
                if (power <= degree)
                    cross[power] += term * points.Y[i];
            }
        }
        Matrix<double> Hankel(double[] sums) => Matrix<double>.Build.Dense(degree + 1, degree + 1, (i, j) => sums[i + j]);

        // The rank is judged with a unit diagonal, since a wide kernel makes the high powers of z tiny.
        var unit = Matrix<double>.Build.DenseDiagonal(degree + 1, degree + 1, k => 1 / Math.Sqrt(moments[2 * k]));
        if (!unit.ForAll(double.IsFinite))
            return null;
        var balanced = unit * Hankel(moments) * unit;
        return balanced.ConditionNumber() * SmallestSingularShare < 1
            ? new((centre, scale), unit * balanced.Inverse() * unit, Hankel(squared), cross)
            : null;
    }

    public double At(double x, int derivative = 0)
    {
        var (z, sum) = ((x - _origin.Centre) / _origin.Scale, 0.0);
        for (var power = Coefficients.Length - 1; power >= derivative; power--)
            sum = (sum * z) + (Coefficients[power] * MathNet.Numerics.Combinatorics.Variations(power, derivative));
        return sum / Math.Pow(_origin.Scale, derivative);
    }
}
