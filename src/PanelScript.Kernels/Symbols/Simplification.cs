using static PanelScript.Kernels.Operation;

namespace PanelScript.Kernels;

/// <summary>Identities that remove the zeros, ones and signs that differentiation leaves behind.</summary>
internal static class Simplification
{
    // A higher power is cheaper through logs.
    private const int MostFactors = 16;

    /// <summary>Null if nothing is simpler. In a sum or a product, a constant is the first argument.</summary>
    public static Symbol? Of(Operation operation, Symbol[] arguments) =>
        (operation, arguments) switch
        {
            (Add, [var a, var b]) when a.Is(0) => b,
            (Add, [var a, (Negate, [var b])]) => a - b,
            (Add, [(Negate, [var a]), var b]) => b - a,
            (Add, [var a, var b]) when a == b => 2 * a,
            (Subtract, [var a, var b]) when b.Is(0) => a,
            (Subtract, [var a, var b]) when a.Is(0) => -b,
            (Subtract, [var a, (Negate, [var b])]) => a + b,
            (Negate, [(Negate, [var a])]) => a,
            (Multiply, [var a, _]) when a.Is(0) => a,
            (Multiply, [var a, var b]) when a.Is(1) => b,
            (Multiply, [var a, var b]) when a.Is(-1) => -b,
            (Multiply, [{ IsConstant: true } a, (Multiply, [{ IsConstant: true } b, var c])]) => a * b * c,
            (Multiply or Divide, [(Negate, [var a]), var b]) => -a.Then(operation, b),
            (Multiply or Divide, [var a, (Negate, [var b])]) => -a.Then(operation, b),
            (Divide, [var a, var b]) when a.Is(0) || b.Is(1) => a,
            (Divide, [var a, (Exp, [var b])]) => a * (-b).Then(Exp),

            // The reciprocal is then hoisted, and each node only multiplies.
            (Divide, [{ Stage: Stage.Effect } a, { Stage: < Stage.Effect } b]) => a * (1 / b),
            (Power, [var a, { IsConstant: true } b]) => ConstantPower(a, b.Number),
            (Power, [(Exp, [var a]), var b]) => (a * b).Then(Exp),
            (Cond, [{ IsConstant: true } condition, var a, var b]) => condition.Is(0) ? b : a,
            (Cond, [_, var a, var b]) when a == b => a,
            (Cond, [var condition, var a, (Negate, [var b])]) when a == b && condition.Stage < a.Stage => condition.Choose(
                a.Graph.Constant(1),
                a.Graph.Constant(-1)
            ) * a,
            _ => null,
        };

    private static Symbol? ConstantPower(Symbol x, double power) =>
        power switch
        {
            0 => x.Graph.Constant(1),
            1 => x,
            0.5 => x.Then(Sqrt),
            _ when power != Math.Floor(power) || Math.Abs(power) > MostFactors => null,
            < 0 => 1 / ConstantPower(x, -power)!,
            _ => ConstantPower(x, Math.Floor(power / 2))! * ConstantPower(x, Math.Ceiling(power / 2))!,
        };
}
