namespace PanelScript.Syntax;

[Flags]
internal enum WeightKinds
{
    None = 0,
    Frequency = 1,
    Analytic = 2,
    Probability = 4,
    Importance = 8,
    All = Frequency | Analytic | Probability | Importance,
}

/// <summary>[fweight=n]. The kind is <see cref="WeightKinds.None"/> for [weight=n], which leaves it to the command.</summary>
internal sealed record WeightClause(WeightKinds Kind, string Expression)
{
    /// <summary>Reads what stands between the brackets; null if it is no weight, as in a subscript.</summary>
    public static WeightClause? TryParse(string text)
    {
        var (word, rest) = Lexical.SplitName(text);
        if (!rest.StartsWith('=') || rest.StartsWith("==", StringComparison.Ordinal))
            return null;
        WeightKinds? kind =
            Keyword.Abbreviates(word, "weights", 1) ? WeightKinds.None
            : Keyword.Abbreviates(word, "fweights", 2) || Keyword.Abbreviates(word, "frequency", 4) ? WeightKinds.Frequency
            : Keyword.Abbreviates(word, "aweights", 2) || Keyword.Abbreviates(word, "cellsize", 4) ? WeightKinds.Analytic
            : Keyword.Abbreviates(word, "pweights", 2) ? WeightKinds.Probability
            : Keyword.Abbreviates(word, "iweights", 2) ? WeightKinds.Importance
            : null;
        return kind is { } known ? new(known, rest[1..].Trim()) : null;
    }

    public static string NameOf(WeightKinds kind) =>
        kind switch
        {
            WeightKinds.Frequency => "fweight",
            WeightKinds.Analytic => "aweight",
            WeightKinds.Probability => "pweight",
            WeightKinds.Importance => "iweight",
            _ => "weight",
        };
}
