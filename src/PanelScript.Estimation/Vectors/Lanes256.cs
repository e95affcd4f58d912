using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PanelScript.Estimation;

/// <summary>Four lanes: AVX2.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes256(Vector256<double> bits) : ILanes<Lanes256>
{
    private readonly Vector256<double> bits = bits;

    public static int Count => 4;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes256(double value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.bits + b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.bits - b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.bits * b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.bits / b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a.bits & b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a.bits | b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator -(Lanes256 a) => new(-a.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator ~(Lanes256 a) => new(~a.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator <(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator >(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThan(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator <=(Lanes256 a, Lanes256 b) => new(Vector256.LessThanOrEqual(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator >=(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThanOrEqual(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Equal(Lanes256 a, Lanes256 b) => new(Vector256.Equals(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Fma(Lanes256 a, Lanes256 b, Lanes256 c) => new(Vector256.MultiplyAddEstimate(a.bits, b.bits, c.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 a, Lanes256 b) =>
        new(Vector256.ConditionalSelect(mask.bits, a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Floor(Lanes256 a) => new(Vector256.Floor(a.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 ShiftIntoExponent(Lanes256 a) => new((a.bits.AsUInt64() << 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 ShiftOutOfExponent(Lanes256 a) => new((a.bits.AsUInt64() >> 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Lanes256 mask) => mask.bits.ExtractMostSignificantBits() != 0;

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Lanes256 a) => Vector256.Sum(a.bits);
}
