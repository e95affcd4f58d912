namespace PanelScript.Interpreter;

/// <summary>
/// A line as far as it has been typed, which the parser would refuse: its command after any prefixes, and where its end lies.
/// </summary>
/// <param name="Arguments">What follows the command's first word; null while that word is still being typed.</param>
internal sealed record TypedLine(
    int Start,
    string Word,
    string? Arguments,
    CommandSyntax? Command,
    bool InOptions,
    bool InParentheses
)
{
    public static TypedLine Of(string line, CommandRegistry commands, int from = 0)
    {
        var start = Lexical.SkipSpaces(line, from);
        var end = Lexical.EndOfName(line, start);
        var (word, arguments) = (line[start..end], end == line.Length ? null : line[end..].TrimStart());
        var command = Find(word, arguments ?? "", commands);
        var (depth, inOptions, inQuotes) = (0, false, false);
        if (arguments is not null && command?.Has(Parts.Command) == true)
            return Of(line, commands, line.Length - arguments.TrimStart(':').Length);
        for (var at = end; at < line.Length; at++)
        {
            inQuotes ^= line[at] == '"';
            if (inQuotes)
                continue;
            depth +=
                line[at] is '(' or '[' ? 1
                : line[at] is ')' or ']' ? -1
                : 0;
            inOptions ^= depth == 0 && line[at] == ',';
            if (depth == 0 && line[at] == ':' && command?.Has(Parts.Prefix) == true)
                return Of(line, commands, at + 1);
        }
        return new(start, word, arguments, command, inOptions, depth > 0);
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
