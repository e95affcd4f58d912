namespace PanelScript.Syntax;

/// <summary>Knows which commands are followed by a block.</summary>
internal static class BlockOpeners
{
    public static BlockKind? KindOpenedBy(string text)
    {
        if (text.EndsWith('{') && !text.EndsWith("${", StringComparison.Ordinal))
            return BlockKind.Braces;

        var (word, rest) = Lexical.SplitName(text);
        for (var prefixes = 0; prefixes < 4 && IsOutputPrefix(word); prefixes++)
            (word, rest) = Lexical.SplitName(rest.TrimStart(':'));
        var second = Lexical.SplitName(rest).Name;

        if (Keyword.Abbreviates(word, "program", 2))
            return rest.Length == 0 || second is "drop" or "dir" || Keyword.Abbreviates(second, "list", 1)
                ? null
                : BlockKind.Program;
        if (Keyword.Abbreviates(word, "input", 3))
            return BlockKind.Lines;
        if (word == "family" && Keyword.Abbreviates(second, "define", 3))
            return BlockKind.Lines;
        return word is "mata" or "csharp" or "python" && rest is "" or ":" ? BlockKind.Foreign : null;
    }

    private static bool IsOutputPrefix(string word) =>
        Keyword.Abbreviates(word, "quietly", 3)
        || Keyword.Abbreviates(word, "capture", 3)
        || Keyword.Abbreviates(word, "noisily", 1);
}
