namespace PanelScript.Interpreter;

/// <summary>One element of a syntax command, such as [if/], varlist(min=2 numeric) or Level(cilevel).</summary>
/// <param name="Details">The words in its parentheses; null without them.</param>
/// <param name="Bare">It was followed by a slash, so its macro leaves out the keyword.</param>
internal sealed record SyntaxElement(string Word, List<string>? Details, bool Optional, bool Bare = false)
{
    public bool Says(string detail) =>
        Details?.Exists(word => Keyword.Abbreviates(word, detail, Math.Min(3, detail.Length))) ?? false;

    /// <summary>What follows "name=" among the details.</summary>
    public string? Setting(string name) =>
        Details?.Find(word => word.StartsWith(name + "=", StringComparison.Ordinal))?[(name.Length + 1)..];

    public int Bound(string name, int fallback) => int.TryParse(Setting(name), out var bound) ? bound : fallback;
}

/// <summary>The description that follows the word syntax, split at its comma.</summary>
internal sealed class SyntaxDescription
{
    public SyntaxDescription(string text)
    {
        var (depth, current) = (0, Elements);
        for (var i = 0; (i = Lexical.SkipSpaces(text, i)) < text.Length;)
        {
            var end = Math.Max(Lexical.EndOfName(text, i), i + 1);
            switch (text[i])
            {
                case '[':
                    depth++;
                    break;
                case ']':
                    depth--;
                    break;
                case ',':
                    current = Options;
                    break;
                case '/' when current.Count > 0:
                    current[^1] = current[^1] with { Bare = true };
                    break;
                default:
                    var close = end < text.Length && text[end] == '(' ? Lexical.EndOfUnit(text, end) : end;
                    var details =
                        close == end
                            ? null
                            : Lexical.Words(
                                string.Join('=', text[(end + 1)..(close - 1)].Split('=', StringSplitOptions.TrimEntries))
                            );
                    if (text[i..end] != "exp" || current != Elements)
                        current.Add(new(text[i..end], details, depth > 0));
                    end = close;
                    break;
            }
            i = end;
        }
        if (depth != 0)
            throw new ScriptError(197, "invalid syntax description: its brackets do not balance");
    }

    public List<SyntaxElement> Elements { get; } = [];

    public List<SyntaxElement> Options { get; } = [];
}
