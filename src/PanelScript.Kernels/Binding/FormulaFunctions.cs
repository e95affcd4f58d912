using static PanelScript.Kernels.Operation;

namespace PanelScript.Kernels;

/// <param name="IsStep">It has no useful derivative, so it may only be applied to data.</param>
internal sealed record FormulaFunction(int Fewest, int Most, Func<Symbol[], Symbol> Build, bool IsStep = false);

/// <summary>Stata's functions, written in the operations that can be differentiated and compiled.</summary>
internal static class FormulaFunctions
{
    private const int Many = 250;

    public static IReadOnlyDictionary<string, FormulaFunction> All { get; } =
        new Dictionary<string, FormulaFunction>
        {
            ["exp"] = Of(Exp),
            ["expm1"] = Of(ExpM1),
            ["ln"] = Of(Ln),
            ["log"] = Of(Ln),
            ["log10"] = Of(x => 1 / Math.Log(10) * x.Then(Ln)),
            ["ln1p"] = Of(Ln1P),
            ["log1p"] = Of(Ln1P),
            ["ln1m"] = Of(x => (-x).Then(Ln1P)),
            ["log1m"] = Of(x => (-x).Then(Ln1P)),
            ["sqrt"] = Of(Sqrt),
            ["abs"] = Of(Abs),
            ["tanh"] = Of(Tanh),
            ["atanh"] = Of(x => 0.5 * (x.Then(Ln1P) - (-x).Then(Ln1P))),
            ["sinh"] = Of(x => 0.5 * (x.Then(ExpM1) - (-x).Then(ExpM1))),
            ["cosh"] = Of(x => 0.5 * (x.Then(Exp) + (-x).Then(Exp))),
            ["normal"] = Of(Normal),
            ["normprob"] = Of(Normal),
            ["lnnormal"] = Of(LnNormal),
            ["normalden"] = new(1, 3, x => x.Length == 1 ? x[0].Then(NormalDen) : LogNormalDensity(x).Then(Exp)),
            ["lnnormalden"] = new(1, 3, LogNormalDensity),
            ["invlogit"] = Of(InvLogit),
            ["logistic"] = Of(InvLogit),
            ["logit"] = Of(x => x.Then(Ln) - (1 - x).Then(Ln)),
            ["invcloglog"] = Of(x => 1 - (-x.Then(Exp)).Then(Exp)),
            ["cloglog"] = Of(x => (-(1 - x).Then(Ln)).Then(Ln)),
            ["lngamma"] = Of(LnGamma),
            ["lnfactorial"] = Of(x => (x + 1).Then(LnGamma)),
            ["min"] = new(2, Many, x => x.Aggregate((a, b) => a.IsBelow(b).Choose(a, b))),

            // Comparing the negatives passes over an undefined argument, as Stata does.
            ["max"] = new(2, Many, x => x.Aggregate((a, b) => (-a).IsBelow(-b).Choose(a, b))),
            ["cond"] = new(3, 3, x => x[0].Choose(x[1], x[2])),
            ["inrange"] = new(3, 3, x => (x[0].IsBelow(x[1]) + x[2].IsBelow(x[0])).IsZero()),
            ["inlist"] = new(2, Many, x =>
                x[1..].Select(value => x[0].Then(Equal, value)).Aggregate((a, b) => a + b).IsZero().IsZero()
            ),
            ["floor"] = Step(x => x.Then(Floor)),
            ["ceil"] = Step(x => -(-x).Then(Floor)),
            ["int"] = Step(x => x.IsNegative().Choose(-(-x).Then(Floor), x.Then(Floor))),
            ["round"] = Step(x => (x + 0.5).Then(Floor)),
            ["sign"] = Step(x => (-x).IsNegative() - x.IsNegative()),
            ["mod"] = new(2, 2, x => x[0] - (x[1] * (x[0] / x[1]).Then(Floor)), IsStep: true),
        };

    private static FormulaFunction Of(Operation operation) => Of(x => x.Then(operation));

    private static FormulaFunction Of(Func<Symbol, Symbol> build) => new(1, 1, x => build(x[0]));

    private static FormulaFunction Step(Func<Symbol, Symbol> build) => Of(build) with { IsStep = true };

    /// <summary>The arguments are (z), (x, deviation) or (x, mean, deviation).</summary>
    public static Symbol LogNormalDensity(params Symbol[] x) =>
        x switch
        {
            [var value, var mean, var deviation] => LogNormalDensity(value - mean, deviation),
            [var value, var deviation] => LogNormalDensity(value / deviation) - deviation.Then(Ln),
            _ => (-0.5 * (x[0] * x[0])) + -VectorNormal.LogRootTwoPi,
        };
}
