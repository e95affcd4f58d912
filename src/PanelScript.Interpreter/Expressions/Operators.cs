using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PanelScript.Interpreter;

/// <summary>
/// Stata's operators. Arithmetic on a missing value is missing; in comparisons missing is large, and in logic true.
/// </summary>
internal static class Operators
{
    private interface IOperator
    {
        static abstract double Apply(double a, double b);

        /// <summary>Applies it to as many leading pairs as whole vectors hold, and returns how many that is.</summary>
        static virtual int ApplyToVectors(Span<double> left, ReadOnlySpan<double> right) => 0;
    }

    /// <summary>An operation that is missing if either side is, or if it overflows.</summary>
    private interface IArithmetic
    {
        static abstract double Of(double a, double b);

        static abstract Vector128<double> Of(Vector128<double> a, Vector128<double> b);
    }

    public static Node Binary(string symbol, Node left, Node right) =>
        (left, right) switch
        {
            (NumberNode a, NumberNode b) => Arithmetic(symbol, a, b),
            (StringNode a, StringNode b) when symbol == "+" => new ComputedStringNode(row => Bounded(a.At(row) + b.At(row))),
            (StringNode a, StringNode b) when symbol is "==" or "!=" or "<" or "<=" or ">" or ">=" => Arithmetic(
                symbol,
                new ComputedNode(row => RowOrder.Compare(a.At(row), b.At(row))),
                new ConstantNode(0)
            ),
            (StringNode a, NumberNode b) when symbol == "*" => new ComputedStringNode(row => Repeat(a.At(row), b.At(row))),
            (NumberNode a, StringNode b) when symbol == "*" => new ComputedStringNode(row => Repeat(b.At(row), a.At(row))),
            _ => throw Errors.TypeMismatch(
                left is StringNode && right is StringNode
                    ? $"{symbol} does not apply to strings"
                    : $"{symbol} has a string on one side and a number on the other"
            ),
        };

    public static NumberNode Arithmetic(string symbol, NumberNode a, NumberNode b) =>
        symbol switch
        {
            "+" => Combine<Guarded<Add>>(a, b),
            "-" => Combine<Guarded<Subtract>>(a, b),
            "*" => Combine<Guarded<Multiply>>(a, b),
            "/" => Combine<Guarded<Divide>>(a, b),
            "^" => Combine<Power>(a, b),
            "==" => Combine<Equal>(a, b),
            "!=" => Combine<Unequal>(a, b),
            "<" => Combine<Less>(a, b),
            "<=" => Combine<LessOrEqual>(a, b),
            ">" => Combine<Greater>(a, b),
            ">=" => Combine<GreaterOrEqual>(a, b),
            "&" => Combine<And>(a, b),
            "|" => Combine<Or>(a, b),
            _ => throw new ScriptError(
                509,
                "matrix operators that return matrices not allowed in this context",
                $"{symbol} needs the matrix command"
            ),
        };

    public static string Repeat(string text, double count) =>
        Missing.Is(count) || count < 1 || text.Length == 0 ? ""
        : count * text.Length > SyntaxLimits.TextLength ? throw TooLong()
        : string.Concat(Enumerable.Repeat(text, (int)count));

    private static string Bounded(string text) => text.Length <= SyntaxLimits.TextLength ? text : throw TooLong();

    private static ScriptError TooLong() => new(920, $"the string would be longer than {SyntaxLimits.TextLength:N0} characters");

    private static NumberNode Combine<T>(NumberNode a, NumberNode b)
        where T : struct, IOperator =>
        a is ConstantNode && b is ConstantNode ? new ConstantNode(T.Apply(a.At(0), b.At(0))) : new BinaryNode<T>(a, b);

    private static double Checked(double a, double b, double result) =>
        a < Missing.Value && b < Missing.Value && Math.Abs(result) < Missing.Value ? result : Missing.Value;

    private sealed class BinaryNode<T>(NumberNode left, NumberNode right) : NumberNode
        where T : struct, IOperator
    {
        private double[] _right = [];

        public override double At(int row) => T.Apply(left.At(row), right.At(row));

        public override void Fill(ReadOnlySpan<int> rows, Span<double> values)
        {
            if (_right.Length < rows.Length)
                _right = new double[rows.Length];
            var others = _right.AsSpan(0, values.Length);
            left.Fill(rows, values);
            right.Fill(rows, others);
            for (var i = T.ApplyToVectors(values, others); i < values.Length; i++)
                values[i] = T.Apply(values[i], others[i]);
        }
    }

    private struct Guarded<T> : IOperator
        where T : struct, IArithmetic
    {
        public static double Apply(double a, double b) => Checked(a, b, T.Of(a, b));

        public static int ApplyToVectors(Span<double> left, ReadOnlySpan<double> right)
        {
            var lefts = MemoryMarshal.Cast<double, Vector128<double>>(left);
            var rights = MemoryMarshal.Cast<double, Vector128<double>>(right);
            var missing = Vector128.Create(Missing.Value);
            for (var i = 0; i < lefts.Length; i++)
            {
                var result = T.Of(lefts[i], rights[i]);
                var known =
                    Vector128.LessThan(lefts[i], missing)
                    & Vector128.LessThan(rights[i], missing)
                    & Vector128.LessThan(Vector128.Abs(result), missing);
                lefts[i] = Vector128.ConditionalSelect(known, result, missing);
            }
            return lefts.Length * Vector128<double>.Count;
        }
    }

    private struct Add : IArithmetic
    {
        public static double Of(double a, double b) => a + b;

        public static Vector128<double> Of(Vector128<double> a, Vector128<double> b) => a + b;
    }

    private struct Subtract : IArithmetic
    {
        public static double Of(double a, double b) => a - b;

        public static Vector128<double> Of(Vector128<double> a, Vector128<double> b) => a - b;
    }

    private struct Multiply : IArithmetic
    {
        public static double Of(double a, double b) => a * b;

        public static Vector128<double> Of(Vector128<double> a, Vector128<double> b) => a * b;
    }

    private struct Divide : IArithmetic
    {
        public static double Of(double a, double b) => a / b;

        public static Vector128<double> Of(Vector128<double> a, Vector128<double> b) => a / b;
    }

    private struct Power : IOperator
    {
        public static double Apply(double a, double b) => Checked(a, b, b == 2 ? a * a : Math.Pow(a, b));
    }

    private struct Equal : IOperator
    {
        public static double Apply(double a, double b) => a == b ? 1 : 0;
    }

    private struct Unequal : IOperator
    {
        public static double Apply(double a, double b) => a != b ? 1 : 0;
    }

    private struct Less : IOperator
    {
        public static double Apply(double a, double b) => a < b ? 1 : 0;
    }

    private struct LessOrEqual : IOperator
    {
        public static double Apply(double a, double b) => a <= b ? 1 : 0;
    }

    private struct Greater : IOperator
    {
        public static double Apply(double a, double b) => a > b ? 1 : 0;
    }

    private struct GreaterOrEqual : IOperator
    {
        public static double Apply(double a, double b) => a >= b ? 1 : 0;
    }

    private struct And : IOperator
    {
        public static double Apply(double a, double b) => a != 0 & b != 0 ? 1 : 0;
    }

    private struct Or : IOperator
    {
        public static double Apply(double a, double b) => a != 0 | b != 0 ? 1 : 0;
    }
}
