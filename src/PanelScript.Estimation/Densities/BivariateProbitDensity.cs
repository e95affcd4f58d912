using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;

namespace PanelScript.Estimation;

/// <summary>
/// Two probits with correlated errors. Data: the two outcomes, 0 or 1. The indexes are theirs, and then atanh ρ, which is the
/// same in all rows, so that the nodes of Sheppard's integral over the correlation are found once.
/// </summary>
internal sealed class BivariateProbitDensity() : Density(dataColumns: 2, indexes: 3, hoisted: 0)
{
    /// <summary>The inverse hyperbolic tangent of 0.99, up to which the probabilities have about eight digits.</summary>
    public const double LargestAngle = 2.65;

    // Below this share of the product of the margins, Sheppard's integral cancels it.
    private const double LeastShare = 0.02,
        LeastProbability = 1e-250;

    // The tail's integrand is followed until its log has fallen this far.
    private const double Fall = 22;

    private static readonly GaussLegendreRule Tail = new(0, 1, 16);
    private static readonly (double UpTo, GaussLegendreRule Rule)[] Sheppard =
    [
        (0.5, new(0, 1, 6)),
        (0.8, new(0, 1, 10)),
        (0.93, new(0, 1, 16)),
        (1, new(0, 1, 32)),
    ];

    public override DensityLoop<V> Loop<V>() => new Orthants<V>();

    private sealed unsafe class Orthants<V> : DensityLoop<V>
        where V : unmanaged, ILanes<V>
    {
        private (double Cross, double Own, double Weight)[] nodes = [];
        private double angle = double.NaN,
            rho,
            rest,
            cosh;

        public override void Hoist(Row<V> first, int rows) { }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Evaluate(Row<V> first, V* jets, int rows)
        {
            var angles = first.Index(2);
            if (*(double*)&angles != angle)
                Prepare(*(double*)&angles);
            for (nint t = 0; t < rows; t++)
            {
                // With the signs of the outcomes, every cell is a lower orthant Φ(h, k; r).
                var row = first.At(t);
                V signH = V.Fma(row.Data(0), 2.0, -1.0),
                    signK = V.Fma(row.Data(1), 2.0, -1.0),
                    h = signH * row.Index(0),
                    k = signK * row.Index(1),
                    sign = signH * signK;
                var value = Orthant(h, k, sign, out var inH, out var inK, out var inR);
                Write(new(jets + t, 3, first.Stride), value, h, k, signH, signK, inH, inK, inR);
            }
        }

        // Inlined copies of these would exhaust the JIT's budget.
        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        private static V Cdf(V x, out V pdf) => VectorNormal.Cdf(x, out pdf);

        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        private static V LogCdf(V x, out V mills) => VectorNormal.LogCdf(x, out mills);

        private void Prepare(double newAngle)
        {
            (angle, rho, cosh) = (newAngle, Math.Tanh(newAngle), Math.Cosh(newAngle));
            var (rule, top) = (Array.Find(Sheppard, entry => !(Math.Abs(rho) > entry.UpTo)).Rule, Math.Asin(rho));
            rest = 1 / (cosh * cosh);
            nodes = new (double, double, double)[rule.Order];
            for (var g = 0; g < nodes.Length; g++)
            {
                var (sin, cos) = Math.SinCos(top * rule.GetAbscissa(g));
                nodes[g] = (sin / (cos * cos), -0.5 / (cos * cos), top * rule.GetWeight(g) / (2 * Math.PI));
            }
        }

        /// <summary>ln Φ(h, k; r), with its slopes in all three.</summary>
        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        private V Orthant(V h, V k, V sign, out V inH, out V inK, out V inR)
        {
            V r = sign * rho,
                margins = Cdf(h, out var pdfH) * Cdf(k, out var pdfK),
                cross = sign * h * k,
                squares = V.Fma(h, h, k * k),
                sum = 0.0;
            foreach (var node in nodes)
                sum = V.Fma(VectorMath.Exp(V.Fma(cross, node.Cross, squares * node.Own)), node.Weight, sum);
            V probability = V.Fma(sign, sum, margins),
                reciprocal = 1.0 / probability,
                givenH = (k - (r * h)) * cosh,
                givenK = (h - (r * k)) * cosh;
            inH = pdfH * Cdf(givenH, out var pdfGiven) * reciprocal;
            inK = pdfK * Cdf(givenK, out _) * reciprocal;
            inR = pdfH * pdfGiven * reciprocal * cosh;
            V value = VectorMath.LogOfPositive(probability),
                isTail = ~((probability > margins * LeastShare) & (probability > LeastProbability));
            if (!V.Any(isTail))
                return value;
            var log = LogTail(V.Select(h < k, h, k), V.Select(h < k, k, h), r);
            inH = V.Select(isTail, Ratio(h, LogCdf(givenH, out _), log), inH);
            inK = V.Select(isTail, Ratio(k, LogCdf(givenK, out _), log), inK);
            inR = V.Select(isTail, Ratio(h, VectorNormal.LogPdf(givenH), log) * cosh, inR);
            return V.Select(isTail, log, value);
        }

        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        private static V Ratio(V x, V logFactor, V logProbability) =>
            VectorMath.Exp(VectorNormal.LogPdf(x) + logFactor - logProbability);

        /// <summary>
        /// The integral of φ(x) Φ(k | x) up to the lower limit, in logs. In the tail it is largest at that limit.
        /// </summary>
        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        private V LogTail(V lower, V upper, V r)
        {
            V lean = r * cosh,
                given = (upper * cosh) - (lean * lower),
                peak = LogCdf(given, out var mills),
                slope = -lower - (lean * mills),
                bend = V.Fma(lean * lean, (mills * (mills + given)) & (r < 0.0), 1.0),
                width = (2 * Fall) / (slope + V.Sqrt(V.Fma(slope, slope, bend * (2 * Fall)))),
                sum = 0.0;
            for (var g = 0; g < Tail.Order; g++)
            {
                var back = width * Tail.GetAbscissa(g);
                var fall = V.Fma(back, V.Fma(back, -0.5, lower), LogCdf(V.Fma(lean, back, given), out _) - peak);
                sum = V.Fma(VectorMath.Exp(fall), Tail.GetWeight(g), sum);
            }
            return VectorNormal.LogPdf(lower) + peak + VectorMath.Log(sum * width);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Write(Jet<V> jet, V value, V h, V k, V signH, V signK, V inH, V inK, V inR)
        {
            V sign = signH * signK,
                r = sign * rho,
                inAngle = inR * rest,
                distance = (V.Fma(h, h, k * k) - (r * h * k * 2.0)) * (cosh * cosh);
            jet.Value = value;
            jet.Slope(0) = signH * inH;
            jet.Slope(1) = signK * inK;
            jet.Slope(2) = sign * inAngle;
            jet.Curvature(0, 0) = -V.Fma(inH, h + inH, r * inR);
            jet.Curvature(1, 0) = sign * (inR - (inH * inK));
            jet.Curvature(1, 1) = -V.Fma(inK, k + inK, r * inR);
            jet.Curvature(2, 0) = signK * ((inR * ((r * k) - h)) - (inH * inAngle));
            jet.Curvature(2, 1) = signH * ((inR * ((r * h) - k)) - (inK * inAngle));
            jet.Curvature(2, 2) = inAngle * ((h * k) - (r * (distance + 1.0)) - inAngle);
        }
    }
}
