using MathNet.Numerics;
using PanelScript.Estimation;
using PanelScript.Interpreter;
using PanelScript.Kernels;
using PanelScript.Syntax;

namespace PanelScript.Tests;

/// <summary>Formulas in an index a with the effect in it, a parameter b, and a data column y.</summary>
public sealed class KernelTests
{
    // Each is smooth and defined for all values of # and @, except at kinks that a random point does not meet.
    private static readonly string[] Shapes =
    [
        "# + @",
        "# - @",
        "# * @",
        "# / (2 + @^2)",
        "-#",
        "#^3",
        "exp(tanh(#))",
        "exp(tanh(#)) - 1",
        "ln(1 + #^2)",
        "ln1p(#^2)",
        "expm1(tanh(#))",
        "sqrt(1 + #^2)",
        "(1 + #^2)^tanh(@)",
        "abs(# + 0.123)",
        "min(#, @ + 0.123)",
        "max(#, @ + 0.123)",
        "cond(y > 0, #, @)",
        "cond(y < 9, #, ln(-1 - @^2))",
        "normal(#)",
        "lnnormal(#)",
        "normalden(#)",
        "lnnormalden(#, @, 2)",
        "invlogit(#)",
        "logit(invlogit(#) / 2)",
        "lngamma(0.5 + #^2)",
        "ln(1 - normal(tanh(#)))",
        "ln(1 + exp(tanh(#)))",
        "ln(invlogit(#) + normal(@))",
        "ln(normal(tanh(#) + 3) - normal(tanh(@)))",
        "1 / (1 + exp(tanh(#)))",
        "invcloglog(tanh(#))",
    ];

    private static readonly double[] Point = [0.37, -0.61, 0.83];

    /// <summary>
    /// Reference: the interpreter's own value, and central differences, whose error at this step is below 1e-6.
    /// </summary>
    [Fact]
    public void Derivatives_of_random_formulas_match_finite_differences()
    {
        const double Step = 1e-5;
        var random = new Random(6);
        using var workspace = new Workspace(TestCommands.Registry, TextWriter.Null);
        for (var trial = 0; trial < 500; trial++)
        {
            var text = RandomFormula(random, depth: 3);
            var kernel = KernelOf(text);
            double[] at = [.. Point.Select(_ => (2 * random.NextDouble()) - 1)];
            (workspace.Scalars["a"], workspace.Scalars["b"], workspace.Scalars["y"]) = (new(at[0]), new(at[1]), new(at[2]));
            double Difference(int entry, int slot)
            {
                double Moved(double by) => Symbolic(kernel, [.. at.Select((value, k) => k == slot ? value + by : value)])[entry];
                return (Moved(Step) - Moved(-Step)) / (2 * Step);
            }
            double[] expected =
            [
                workspace.Evaluate(ExpressionParser.Parse(text)).Number,
                Difference(0, 0),
                Difference(0, 1),
                Difference(1, 0),
                Difference(2, 0),
                Difference(2, 1),
            ];
            AssertClose(expected, Symbolic(kernel, at), 1e-6, text);
        }
    }

    /// <summary>
    /// Reference: the same symbols in scalar arithmetic. The formula has every operation, and is cut into many methods.
    /// </summary>
    [Fact]
    public void Compiled_code_computes_the_symbols()
    {
        var text = string.Join(
            " + ",
            Shapes.Select(
                (shape, k) =>
                    $"({shape})".Replace("#", k % 3 == 0 ? "(b*y)" : "(a*b + y)").Replace("@", k % 2 == 0 ? "(a - b)" : "b")
            )
        );
        var kernel = KernelOf(text);
        AssertClose(Symbolic(kernel, Point), Compiled(kernel, Point), 1e-13, "all shapes");
    }

    /// <summary>
    /// Reference: closed forms; for the normal, ln φ(x) - ln(-x) + ln(1 - 1/x² + 3/x⁴ - 15/x⁶ + 105/x⁸) at -50.
    /// </summary>
    [Theory]
    [InlineData("ln(normal(a))", -50, -1254.8313611394199)]
    [InlineData("ln(1 - normal(a))", 50, -1254.8313611394199)]
    [InlineData("ln(normal(a + 9) - normal(a))", 50, -1254.8313611394199)]
    [InlineData("ln(1 + exp(a))", 1000, 1000)]
    [InlineData("ln(exp(a) / (1 + exp(a)))", -1000, -1000)]
    [InlineData("ln(1 - invlogit(a))", 1000, -1000)]
    [InlineData("ln(1 - exp(-exp(a)))", -100, -100)]
    [InlineData("ln(exp(a) + exp(2*a))", 1000, 2000)]
    [InlineData("1e20 * (exp(a) - 1)", 1e-20, 1)]
    [InlineData("1e20 * ln(1 + a)", 1e-20, 1)]
    [InlineData("sqrt(a * (y > 9)) + (a * (y > 9))^0.3", 1, 0)]
    public void Natural_spellings_hold_in_the_tails(string text, double a, double expected)
    {
        var jet = Symbolic(KernelOf(text), [a, 0, 0]);
        AssertClose([expected], jet, 1e-13, text);
        Assert.All(jet, value => Assert.True(double.IsFinite(value)));
    }

    /// <summary>Reference: MathNet for ln Γ and ψ, and the defining series for ψ'.</summary>
    [Theory, InlineData(1e-8), InlineData(0.5), InlineData(1), InlineData(9.99), InlineData(10), InlineData(171.5)]
    [InlineData(1e40)]
    public void The_log_gamma_is_accurate(double x)
    {
        var end = x + 20000;
        var trigamma =
            Enumerable.Range(0, 20000).Reverse().Sum(k => Math.Pow(x + k, -2))
            + (1 / end)
            + (0.5 / end / end)
            + (Math.Pow(end, -3) / 6);
        var jet = Symbolic(KernelOf("lngamma(a)"), [x, 0, 0]);
        AssertClose(
            [SpecialFunctions.GammaLn(x), SpecialFunctions.DiGamma(x), trigamma],
            [jet[0], jet[1], jet[3]],
            1e-12,
            "lngamma"
        );
    }

    private static string RandomFormula(Random random, int depth) =>
        depth == 0
            ? new[] { "a", "a", "b", "b", "y", "0.7" }[random.Next(6)]
            : $"({Shapes[random.Next(Shapes.Length)]})"
                .Replace("#", RandomFormula(random, depth - 1))
                .Replace("@", RandomFormula(random, random.Next(depth)));

    private static Kernel KernelOf(string text)
    {
        var graph = new SymbolGraph();
        Symbol? Input(Expr part) =>
            part is NameExpr name && "aby".IndexOf(name.Name[0]) is var slot ? graph.Input(slot, Stage.Effect - slot) : null;
        return new(new FormulaBinder(graph, Input).Bind(ExpressionParser.Parse(text)), indexes: 2);
    }

    private static double[] Symbolic(Kernel kernel, double[] at) =>
        Array.ConvertAll(ScalarValues.Columns(kernel.Jet, slot => [at[slot]], [0], 1), column => column[0]);

    private static double[] Compiled(Kernel kernel, double[] at)
    {
        double[] values = [];
        RowJets.Read(
            kernel.Density,
            kernel.Columns(slot => [at[slot]], [0], 1),
            [0],
            (index, _) => at[index],
            (_, jet) => values = [.. jet]
        );
        return values;
    }

    private static void AssertClose(double[] expected, double[] actual, double tolerance, string text) =>
        Assert.All(expected.Index(), entry =>
            Assert.True(
                Math.Abs(entry.Item - actual[entry.Index]) <= tolerance * (1 + Math.Abs(entry.Item)),
                $"{text}: entry {entry.Index} is {actual[entry.Index]}, not {entry.Item}"
            )
        );
}
