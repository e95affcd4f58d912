namespace PanelScript.Interpreter;

/// <summary>What help and the reference both say of a command, read from its declaration.</summary>
internal static class CommandFacts
{
    private static readonly WeightKinds[] Weights =
    [
        WeightKinds.Frequency,
        WeightKinds.Analytic,
        WeightKinds.Probability,
        WeightKinds.Importance,
    ];

    /// <summary>Its shortest spelling, other names, weights and by; empty if there is nothing to say.</summary>
    public static string Of(CommandSyntax syntax, CommandRegistry commands)
    {
        var shortest = string.Join(' ', syntax.Words.Select(word => word.Name[..word.Shortest]));
        var others = commands
            .Entries.Where(entry => entry.IsAlias && entry.Command.Syntax.Name == syntax.Name)
            .Select(entry => entry.Name)
            .ToList();
        string?[] facts =
        [
            shortest == syntax.Name ? null : $"Shortest: {shortest}.",
            others.Count == 0 ? null : $"Also: {string.Join(", ", others)}.",
            syntax.Weights == WeightKinds.None
                ? null
                : "Weights: "
                    + $"{string.Join(", ", Weights.Where(kind => syntax.Weights.HasFlag(kind)).Select(WeightClause.NameOf))}.",
            syntax.By == ByMode.Refused ? null : "Works with by.",
        ];
        return string.Join(' ', facts.OfType<string>());
    }

    /// <summary>An option's help, with its default.</summary>
    public static string Meaning(Option option) =>
        option.IsRequired ? $"{option.Help}; required"
        : (option.Default ?? Fallback(option)) is { Length: > 0 } usual ? $"{option.Help}; default {usual}"
        : option.Help;

    /// <summary>An option's diagram, with its shortest spelling in capitals.</summary>
    public static string Spelling(Option option) => option.Keyword.Spelling + option.Diagram[option.Name.Length..];

    /// <summary>0, and numbers that nobody would type, only mark an option as absent.</summary>
    private static string? Fallback(Option option) =>
        option.ArgumentIsOptional || Array.Exists(["default", "accepted", "not used", "not needed"], option.Help.Contains)
            ? null
            : option switch
            {
                Option<int> { Fallback: > 0 and < 100_000 and var whole } => $"{whole}",
                Option<double> { Fallback: > 0 and < 100_000 and var real } => $"{real:g}",
                Option<string> { Fallback: var word } when option.Placeholder?.Split('|') is [var first, _, ..] && first == word
                    => word,
                _ => null,
            };
}
