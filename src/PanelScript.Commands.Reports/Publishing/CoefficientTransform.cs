namespace PanelScript.Commands.Reports;

/// <summary>
/// One entry of transform(): a function of @ and its derivative. The test stays that of the coefficient itself.
/// </summary>
/// <param name="Names">Empty for every coefficient.</param>
internal sealed record CoefficientTransform(string Names, string Function, string Slope)
{
    public static readonly Option<List<CoefficientTransform>> Option = Interpreter.Option.Of<List<CoefficientTransform>>(
        "TRansform",
        "[names] f(@) df(@) ...",
        [],
        "show a function of the coefficients",
        Parse
    );

    public bool AppliesTo(MatrixName row) => Names == "" || CoefficientRows.Matching([row], Names, strict: false).Count > 0;

    public Inference Of(Inference plain, Workspace workspace)
    {
        double At(string formula, double x) =>
            double.IsFinite(x)
            && workspace.Evaluate(formula.Replace("@", FormattableString.Invariant($"({x:R})"))).Number is var y
            && !Missing.Is(y)
                ? y
                : double.NaN;
        var (one, other) = (At(Function, plain.Lower), At(Function, plain.Upper));
        return plain with
        {
            Estimate = At(Function, plain.Estimate),
            StandardError = Math.Abs(At(Slope, plain.Estimate)) * plain.StandardError,
            Lower = Math.Min(one, other),
            Upper = Math.Max(one, other),
        };
    }

    /// <summary>A label that names a parameter's scale would be false of the transformed one.</summary>
    public string Relabelled(string label)
    {
        string[] undone = Function.Replace(" ", "") switch
        {
            "exp(@)" => ["Log of ", "Log "],
            "tanh(@)" => ["Inverse tanh of "],
            _ => [],
        };
        return Array.Find(undone, scale => label.StartsWith(scale, StringComparison.Ordinal)) is { } found && !label.Contains(';')
            ? char.ToUpperInvariant(label[found.Length]) + label[(found.Length + 1)..]
            : $"{label}, transformed";
    }

    private static List<CoefficientTransform> Parse(string text)
    {
        if (Lexical.IndexOutside(text, ',') >= 0)
            throw Errors.Unsupported("pattern() is not supported", "make one table for each set of models");
        var (entries, words) = (new List<CoefficientTransform>(), Lexical.Words(text, bindBrackets: true));
        for (int start = 0, at; start < words.Count; start = at + 2)
        {
            at = words.FindIndex(start, word => word.Contains('@'));
            if (at < 0 || at + 1 == words.Count)
                throw Errors.Invalid("a function needs its derivative", "for example: transform(ln*: exp(@) exp(@))");
            entries.Add(new(string.Join(' ', words[start..at]), words[at], words[at + 1]));
        }
        return entries;
    }
}
