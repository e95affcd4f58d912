using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>Positions in a symmetric matrix that is stored as its lower triangle, row by row.</summary>
internal static class Triangle
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Size(int order) => order * (order + 1) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Position(int a, int b) => a >= b ? Size(a) + b : Size(b) + a;
}
