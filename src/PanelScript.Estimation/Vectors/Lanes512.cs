using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PanelScript.Estimation;

/// <summary>Eight lanes: AVX-512.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes512(Vector512<double> bits) : ILanes<Lanes512>
{
    private readonly Vector512<double> bits = bits;

    public static int Count => 8;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes512(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.bits + b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.bits - b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.bits * b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.bits / b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a.bits & b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a.bits | b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 a) => new(-a.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator ~(Lanes512 a) => new(~a.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator <(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator >(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThan(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator <=(Lanes512 a, Lanes512 b) => new(Vector512.LessThanOrEqual(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator >=(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThanOrEqual(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Equal(Lanes512 a, Lanes512 b) => new(Vector512.Equals(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Fma(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.MultiplyAddEstimate(a.bits, b.bits, c.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 a, Lanes512 b) =>
        new(Vector512.ConditionalSelect(mask.bits, a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Floor(Lanes512 a) => new(Vector512.Floor(a.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 ShiftIntoExponent(Lanes512 a) => new((a.bits.AsUInt64() << 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 ShiftOutOfExponent(Lanes512 a) => new((a.bits.AsUInt64() >> 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Lanes512 mask) => mask.bits.ExtractMostSignificantBits() != 0;

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Lanes512 a) => Vector512.Sum(a.bits);
}
