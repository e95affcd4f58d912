using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace PanelScript.Estimation;

/// <summary>Two lanes: SSE, or Arm's AdvSIMD.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes128(Vector128<double> bits) : ILanes<Lanes128>
{
    private readonly Vector128<double> bits = bits;

    public static int Count => 2;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes128(double value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.bits + b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.bits - b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.bits * b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.bits / b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a.bits & b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a.bits | b.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 a) => new(-a.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator ~(Lanes128 a) => new(~a.bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator <(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator >(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator <=(Lanes128 a, Lanes128 b) => new(Vector128.LessThanOrEqual(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator >=(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThanOrEqual(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Equal(Lanes128 a, Lanes128 b) => new(Vector128.Equals(a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Fma(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.MultiplyAddEstimate(a.bits, b.bits, c.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 a, Lanes128 b) =>
        new(Vector128.ConditionalSelect(mask.bits, a.bits, b.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Floor(Lanes128 a) => new(Vector128.Floor(a.bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 ShiftIntoExponent(Lanes128 a) => new((a.bits.AsUInt64() << 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 ShiftOutOfExponent(Lanes128 a) => new((a.bits.AsUInt64() >> 52).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Lanes128 mask) => mask.bits.ExtractMostSignificantBits() != 0;

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Lanes128 a) => Vector128.Sum(a.bits);
}
