namespace PanelScript.Interpreter;

/// <summary>
/// A line as far as it has been typed, which the parser would refuse: its command after any prefixes, and where its end lies.
/// </summary>
/// <param name="Arguments">What follows the command's first word; null while that word is still being typed.</param>
/// <param name="Calls">The names before the parentheses and brackets that are open, from the outermost.</param>
internal sealed record TypedLine(
    int Start,
    string Word,
    string? Arguments,
    CommandSyntax? Command,
    bool InOptions,
    IReadOnlyList<string> Calls
)
{
    /// <summary>The options that may stand at the end; null within an option that holds something else.</summary>
    public IReadOnlyList<Option>? DeclaredHere => Calls.Count == 0 ? Command?.Options : OpenOption?.Inner;

    /// <summary>The option in whose parentheses the line ends.</summary>
    public Option? OpenOption
    {
        get
        {
            var (declared, open) = (InOptions ? Command?.Options : null, (Option?)null);
            foreach (var name in Calls)
            {
                open = declared?.FirstOrDefault(option => option.Placeholder is not null && option.Matches(name));
                declared = open?.Inner;
            }
            return open;
        }
    }

    /// <summary>The line up to the caret, joined to those above it that end in ///.</summary>
    public static string Before(string text, int caret)
    {
        var lines = text[..caret].Split('\n');
        var line = lines[^1];
        for (var i = lines.Length - 2; i >= 0 && lines[i].IndexOf(" ///", StringComparison.Ordinal) is >= 0 and var end; i--)
            line = $"{lines[i][..end]} {line}";
        return line;
    }

    /// <summary>Where the name that ends the text starts.</summary>
    public static int StartOfName(ReadOnlySpan<char> text)
    {
        var start = text.Length;
        while (start > 0 && Lexical.ContinuesName(text[start - 1]))
            start--;
        return start;
    }

    public static TypedLine Of(string line, CommandRegistry commands, int from = 0)
    {
        var start = Lexical.SkipSpaces(line, from);
        var end = Lexical.EndOfName(line, start);
        var (word, arguments) = (line[start..end], end == line.Length ? null : line[end..].TrimStart());
        var command = Find(word, arguments ?? "", commands);
        var (calls, inOptions, inQuotes) = (new List<string>(), false, false);
        if (arguments is not null && command?.Has(Parts.Command) == true)
            return Of(line, commands, line.Length - arguments.TrimStart(':').Length);
        for (var at = end; at < line.Length; at++)
        {
            inQuotes ^= line[at] == '"';
            if (inQuotes)
                continue;
            if (line[at] is '(' or '[')
                calls.Add(line[StartOfName(line.AsSpan(0, at))..at]);
            else if (line[at] is ')' or ']' && calls.Count > 0)
                calls.RemoveAt(calls.Count - 1);
            inOptions ^= calls.Count == 0 && line[at] == ',';
            if (calls.Count == 0 && line[at] == ':' && command?.Has(Parts.Prefix) == true)
                return Of(line, commands, at + 1);
        }
        return new(start, word, arguments, command, inOptions, calls);
    }

    private static CommandSyntax? Find(string word, string arguments, CommandRegistry commands)
    {
        try
        {
            return commands.StartingWith(word) is [_, ..] candidates
                ? CommandRegistry.Choose(candidates, ref arguments).Syntax
                : null;
        }
        catch (ScriptError)
        {
            return null; // its subcommand is not complete yet
        }
    }
}
