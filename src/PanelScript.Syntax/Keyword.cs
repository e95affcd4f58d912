namespace PanelScript.Syntax;

/// <summary>
/// A word that may be abbreviated. Capitals mark the shortest form: "SUmmarize" answers to su, "noCONStant" to nocons.
/// A word with no capitals must be typed in full.
/// </summary>
internal sealed class Keyword
{
    public Keyword(string spelling)
    {
        Spelling = spelling;
        Name = spelling.ToLowerInvariant();
        var shortest = spelling.Length;
        while (shortest > 0 && !char.IsUpper(spelling[shortest - 1]))
            shortest--;
        Shortest = shortest == 0 ? spelling.Length : shortest;
    }

    public string Spelling { get; }

    public string Name { get; }

    public int Shortest { get; }

    public bool Matches(ReadOnlySpan<char> typed) => Abbreviates(typed, Name, Shortest);

    public static bool Abbreviates(ReadOnlySpan<char> typed, string name, int shortest) =>
        typed.Length >= shortest && name.AsSpan().StartsWith(typed, StringComparison.Ordinal);

    public override string ToString() => Name;
}
