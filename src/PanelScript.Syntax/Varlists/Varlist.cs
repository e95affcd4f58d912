namespace PanelScript.Syntax;

/// <summary>A varlist as typed. Matching it against the data is the interpreter's job.</summary>
internal sealed record Varlist(IReadOnlyList<VarlistItem> Items) : VarlistItem
{
    public static Varlist Empty { get; } = new([]);

    public bool IsEmpty => Items.Count == 0;
}

internal abstract record VarlistItem
{
    /// <summary>Where the item starts in the text that was parsed.</summary>
    public int Offset { get; init; }
}

/// <summary>A name, an abbreviation, _all, or a pattern with *, ? or ~.</summary>
internal sealed record NamePattern(string Text) : VarlistItem;

/// <summary>first-last, in the order of the data.</summary>
internal sealed record NameRange(string First, string Last) : VarlistItem;

/// <summary>What stands before a dot, applied to what follows. L(1/2). has two time operators; i. has the identity.</summary>
internal sealed record OperatedItem(IReadOnlyList<TimeOperator> Times, FactorOperator Factor, VarlistItem Operand) : VarlistItem;

/// <summary>a#b, or a##b, which is <paramref name="Factorial"/>.</summary>
internal sealed record InteractionItem(VarlistItem Left, VarlistItem Right, bool Factorial) : VarlistItem;
