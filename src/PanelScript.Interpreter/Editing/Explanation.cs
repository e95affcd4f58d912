namespace PanelScript.Interpreter;

/// <summary>Help on the word at the caret, for an editor's hover and a notebook's Shift-Tab.</summary>
internal static class Explanation
{
    /// <summary>Null if nothing is known of the word.</summary>
    public static string? At(string text, int caret, Workspace workspace)
    {
        var end = caret;
        while (end < text.Length && Lexical.ContinuesName(text[end]))
            end++;
        var line = TypedLine.Before(text, end);
        var (place, word) = (TypedLine.Of(line, workspace.Commands), line[TypedLine.StartOfName(line)..]);
        if (word == "")
            return null;
        if (place.Arguments is null || (place.Arguments == word && place.Command?.Words.Count > 1))
        {
            // A first word may be followed by its subcommand.
            var whole = TypedLine.Of(line[place.Start..] + text[end..].Split('\n')[0], workspace.Commands).Command;
            if ((place.Arguments is null && whole?.Words.Count != 2 ? place.Command : whole) is { } command)
                return Page(command, workspace);
        }
        if (place.InOptions && place.DeclaredHere?.FirstOrDefault(one => one.Matches(word)) is { } option)
            return $"{CommandFacts.Spelling(option)}: {CommandFacts.Meaning(option)}";

        var wanted = text.AsSpan(end).StartsWith('(') ? word + "(" : word;
        var known = Completion.At(text, end, workspace).Suggestions.Find(one => one.Text.TrimEnd('\'', ')', '}') == wanted);
        return known is { Description.Length: > 0 } ? $"{word}: {known.Description}" : null;
    }

    /// <summary>The page of the command in which the caret stands; null if there is none.</summary>
    public static string? OfCommandAt(string text, int caret, Workspace workspace) =>
        TypedLine.Of(TypedLine.Before(text, caret), workspace.Commands).Command is { } command ? Page(command, workspace) : null;

    private static string Page(CommandSyntax command, Workspace workspace) =>
        string.Join('\n', HelpCommand.Page(command, workspace)).TrimEnd();
}
