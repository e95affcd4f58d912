namespace PanelScript.Interpreter;

/// <summary>A function of the expression language: how many arguments it takes, and how a call becomes a node.</summary>
internal sealed record Function(int MinArguments, int MaxArguments, Func<CallExpr, Binder, Node> Bind)
{
    /// <summary>"1 to 2 arguments".</summary>
    public string Arity =>
        (
            MinArguments == MaxArguments ? $"{MinArguments}"
            : MaxArguments == int.MaxValue ? $"{MinArguments} or more"
            : $"{MinArguments} to {MaxArguments}"
        ) + (MaxArguments == 1 ? " argument" : " arguments");

    /// <summary>A missing argument, or a result that is not finite, gives missing.</summary>
    public static Function Of(Func<double, double> f) => Passing(x => Missing.Is(x) ? Missing.Value : Missing.IfNotFinite(f(x)));

    /// <inheritdoc cref="Of(Func{double, double})"/>
    public static Function Of(Func<double, double, double> f) => Strict("nn", a => f(a[0], a[1]));

    /// <inheritdoc cref="Of(Func{double, double})"/>
    public static Function Of(Func<double, double, double, double> f) => Strict("nnn", a => f(a[0], a[1], a[2]));

    /// <inheritdoc cref="Of(Func{double, double})"/>
    public static Function Strict(string signature, Func<Arguments, double> f) =>
        Number(signature, a => a.AnyMissingNumber ? Missing.Value : f(a));

    /// <summary>A function of one number that sees missing values itself.</summary>
    public static Function Passing(Func<double, double> f) =>
        new(1, 1, (call, binder) => new MappedNode(binder.Number(call.Arguments[0]), f));

    /// <param name="signature">A letter for each argument, as <see cref="Arguments"/> describes.</param>
    public static Function Number(string signature, Func<Arguments, double> f) =>
        Typed(signature, arguments => new ComputedNode(row => Missing.Normalize(f(arguments.At(row)))));

    /// <inheritdoc cref="Number"/>
    public static Function Text(string signature, Func<Arguments, string> f) =>
        Typed(signature, arguments => new ComputedStringNode(row => f(arguments.At(row))));

    /// <inheritdoc cref="Number"/>
    public static Function Typed(string signature, Func<Arguments, Node> build) =>
        new(signature.Count(char.IsLower), signature.EndsWith('*') ? int.MaxValue : signature.Length, (call, binder) =>
            build(new Arguments(signature.TrimEnd('*'), call, binder))
        );
}
