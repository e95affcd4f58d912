using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Commands.Reports;

/// <summary>Kernel regression, after Fan and Gijbels. NaN stands where too few points are near.</summary>
internal sealed class LocalPolynomial(PointCloud points, int degree, SmoothingKernel kernel)
{
    /// <summary>The share of the range, at each end, that the rule of thumb leaves out.</summary>
    private const double Trimmed = 0.05;

    /// <summary>
    /// The best constant bandwidth if a global polynomial were the truth. An even degree uses the next odd one's.
    /// </summary>
    public double RuleOfThumb()
    {
        var odd = degree | 1;
        if (WeightedPolynomial.Global(points, odd + 3) is not { } pilot)
            return double.NaN;
        var (low, range) = (points.X[0], points.X[^1] - points.X[0]);
        double squares = 0,
            roughness = 0;
        foreach (var (x, y, weight) in points.X.Zip(points.Y, points.Weights))
        {
            squares += weight * Math.Pow(y - pilot.At(x), 2);
            if (x >= low + (Trimmed * range) && x <= low + ((1 - Trimmed) * range))
                roughness += weight * Math.Pow(pilot.At(x, derivative: odd + 1), 2);
        }
        var variance = squares / (points.Weights.Sum() - (odd + 4));
        return Math.Pow(KernelConstant(odd) * variance * (1 - (2 * Trimmed)) * range / roughness, 1.0 / ((2 * odd) + 3));
    }

    public double At(double x, double width) =>
        WeightedPolynomial.Fit(points, degree, x, width, kernel.Weight)?.Coefficients[0] ?? double.NaN;

    /// <summary>
    /// The errors' variance near x comes from the residuals of a fit two degrees higher, with the pilot's width.
    /// </summary>
    public double StandardErrorAt(double x, double width, double pilotWidth)
    {
        if (
            WeightedPolynomial.Fit(points, degree, x, width, kernel.Weight) is not { } fit
            || WeightedPolynomial.Fit(points, degree + 2, x, pilotWidth, kernel.Weight) is not { } pilot
        )
            return double.NaN;
        double squares = 0,
            total = 0;
        for (var i = 0; i < points.Count; i++)
        {
            var weight = points.Weights[i] * kernel.Weight(Math.Abs(points.X[i] - x) / pilotWidth);
            (squares, total) = (
                squares + (weight > 0 ? weight * Math.Pow(points.Y[i] - pilot.At(points.X[i]), 2) : 0),
                total + weight
            );
        }
        return total - pilot.WeightUsed is var left && left > 1e-8 * total
            ? Math.Sqrt(fit.VarianceFactor * squares / left)
            : double.NaN;
    }

    /// <summary>The rule's constant C(K), raised to the power 2p + 3.</summary>
    private double KernelConstant(int odd)
    {
        Matrix<double> Moments(bool squared) =>
            Matrix<double>.Build.Dense(odd + 1, odd + 1, (i, j) => kernel.Moment(i + j, squared));
        var equivalent = Moments(squared: false).Inverse().Row(0);
        var bias = equivalent * CreateVector.Dense(odd + 1, k => kernel.Moment(odd + 1 + k));
        return Math.Pow(SpecialFunctions.Factorial(odd + 1) / bias, 2)
            * (equivalent * Moments(squared: true) * equivalent)
            / (2 * (odd + 1));
    }
}
