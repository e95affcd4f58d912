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

    /// <summary>An option's diagram, with its shortest spelling in capitals.</summary>
    public static string Spelling(Option option) => option.Keyword.Spelling + option.Diagram[option.Name.Length..];
}
