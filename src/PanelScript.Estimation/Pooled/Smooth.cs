using MathNet.Numerics;

namespace PanelScript.Estimation;

/// <summary>
/// A number with its first and second derivatives in a row's indexes, so that a density is written as its formula alone.
/// A plain number converts to one whose derivatives are 0.
/// </summary>
internal readonly struct Smooth(double value, SmoothSpace? space, int start)
{
    public double Value => value;

    private SmoothSpace? Space => space;

    /// <summary>The slopes, then the lower triangle of the curvatures; empty for a constant.</summary>
    public ReadOnlySpan<double> Derivatives => space is null ? [] : space.At(start);

    public static implicit operator Smooth(double constant) => new(constant, null, 0);

    public static Smooth operator +(Smooth a, Smooth b) => Of(a.Value + b.Value, [a, b], [1, 1], []);

    public static Smooth operator -(Smooth a, Smooth b) => Of(a.Value - b.Value, [a, b], [1, -1], []);

    public static Smooth operator -(Smooth a) => Of(-a.Value, [a], [-1], []);

    public static Smooth operator *(Smooth a, Smooth b) => Of(a.Value * b.Value, [a, b], [b.Value, a.Value], [0, 1, 0]);

    public static Smooth operator /(Smooth a, Smooth b) => a * b.Power(-1);

    /// <summary>A function of some arguments, given its value, its slopes and the lower triangle of its curvatures.</summary>
    public static Smooth Of(double value, ReadOnlySpan<Smooth> arguments, ReadOnlySpan<double> slopes, ReadOnlySpan<double> curvatures)
    {
        SmoothSpace? space = null;
        foreach (var argument in arguments)
            space ??= argument.Space;
        if (space is null)
            return value;

        var start = space.Reserve();
        var sum = space.At(start);
        for (var a = 0; a < arguments.Length; a++)
        {
            var first = arguments[a].Derivatives;
            for (var k = 0; k < first.Length; k++)
                sum[k] += slopes[a] * first[k];
            for (var b = 0; b <= a && !curvatures.IsEmpty && !first.IsEmpty; b++)
            {
                var weight = curvatures[Triangle.Position(a, b)] / (a == b ? 2 : 1);
                if (weight != 0 && arguments[b].Space is not null)
                    AddProducts(sum[space.Indexes..], weight, first[..space.Indexes], arguments[b].Derivatives);
            }
        }
        return new(value, space, start);
    }

    /// <summary>ln(exp(a) + exp(b)).</summary>
    public static Smooth LogSum(Smooth a, Smooth b) => a.Value > b.Value ? a + (b - a).LogOnePlusExp() : b + (a - b).LogOnePlusExp();

    /// <summary>ln(exp(a) - exp(b)).</summary>
    public static Smooth LogDifference(Smooth a, Smooth b) => a + (b - a).LogOneMinusExp();

    /// <summary>An outer function of this number, given its value, slope and curvature here.</summary>
    public Smooth Through(double outer, double slope, double curvature) => Of(outer, [this], [slope], [curvature]);

    public Smooth Exp() => Math.Exp(value) is var e ? Through(e, e, e) : default;

    public Smooth Log() => Through(Math.Log(value), 1 / value, -1 / (value * value));

    public Smooth Squared() => Through(value * value, 2 * value, 2);

    public Smooth Power(double power) =>
        Math.Pow(value, power) is var raised
            ? Through(raised, power * raised / value, power * (power - 1) * raised / (value * value))
            : default;

    public Smooth Tanh()
    {
        var (tanh, slope) = (Math.Tanh(value), Math.Pow(Math.Cosh(value), -2));
        return Through(tanh, slope, -2 * tanh * slope);
    }

    public Smooth LogOnePlusExp()
    {
        var small = Math.Exp(-Math.Abs(value));
        var (log, share) = (SpecialFunctions.Log1p(small), 1 / (1 + small));
        return Through(Math.Max(0, value) + log, value > 0 ? share : small * share, small * share * share);
    }

    /// <summary>ln(1 - exp(x)), for x below 0.</summary>
    public Smooth LogOneMinusExp()
    {
        var rest = -SpecialFunctions.Expm1(value);
        var odds = Math.Exp(value) / rest;
        return Through(Math.Log(rest), -odds, -odds / rest);
    }

    /// <summary>ln Φ(x).</summary>
    public Smooth LogNormal()
    {
        var log = Lanes128.Sum(VectorNormal.LogCdf<Lanes128>(value, out var slope)) / Lanes128.Count;
        var mills = Lanes128.Sum(slope) / Lanes128.Count;
        return Through(log, mills, -mills * (mills + value));
    }

    /// <summary>ln φ(x).</summary>
    public Smooth LogNormalDensity() => Through((-value * value / 2) - VectorNormal.LogRootTwoPi, -value, -1);

    public Smooth LogGamma()
    {
        var log = VectorGamma.Log<Lanes128>(value, out var digamma, out var trigamma);
        return Through(Lanes128.Sum(log) / Lanes128.Count, Lanes128.Sum(digamma) / Lanes128.Count, Lanes128.Sum(trigamma) / Lanes128.Count);
    }

    private static void AddProducts(Span<double> triangle, double weight, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        for (int i = 0, cell = 0; i < a.Length; i++)
        {
            for (var j = 0; j <= i; j++)
                triangle[cell++] += weight * ((a[i] * b[j]) + (a[j] * b[i]));
        }
    }
}

/// <summary>Holds the derivatives of one row's <see cref="Smooth"/> numbers, and is used again for the next row.</summary>
internal sealed class SmoothSpace(int indexes)
{
    private readonly int width = indexes + Triangle.Size(indexes);
    private readonly Smooth[] point = new Smooth[indexes];
    private double[] cells = [];
    private int used;

    public int Indexes => point.Length;

    /// <summary>Forgets the last row, and gives the indexes at one place of their columns.</summary>
    public ReadOnlySpan<Smooth> Begin(double[][] columns, int place)
    {
        used = 0;
        for (var m = 0; m < point.Length; m++)
        {
            var start = Reserve();
            cells[start + m] = 1;
            point[m] = new(columns[m][place], this, start);
        }
        return point;
    }

    public Span<double> At(int start) => cells.AsSpan(start, width);

    public int Reserve()
    {
        if (used + width > cells.Length)
            Array.Resize(ref cells, 2 * (used + (16 * width)));
        At(used).Clear();
        return (used += width) - width;
    }
}
