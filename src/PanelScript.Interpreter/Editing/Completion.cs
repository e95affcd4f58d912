namespace PanelScript.Interpreter;

internal sealed record Suggestion(string Text, string Description = "");

/// <summary>
/// What may complete the word before the caret: a command, an option, a variable or a path, by the commands' declarations.
/// </summary>
internal static class Completion
{
    private const int MostFiles = 500;

    /// <summary>The suggestions, and where the text that they replace starts.</summary>
    public static (int Start, List<Suggestion> Suggestions) At(string text, int caret, Workspace workspace)
    {
        var line = text[(text.AsSpan(0, caret).LastIndexOf('\n') + 1)..caret];
        var place = TypedLine.Of(line, workspace.Commands);
        var inQuotes = line.Count('"') % 2 == 1;
        var wantsFile = inQuotes || (!place.InOptions && NamesAFile(place));
        var typed = wantsFile ? line[(line.LastIndexOf(inQuotes ? '"' : ' ') + 1)..] : line[StartOfName(line)..];
        var candidates =
            wantsFile ? Files(typed, workspace)
            : place.Arguments is null || place.Command?.Name == "help" ? Commands(workspace)
            : place is { InOptions: true, InParentheses: false } ? Options(place.Command)
            : place.Arguments == typed
                ? Subcommands(place.Word, workspace).Concat(place.Command is null ? [] : Variables(workspace))
            : Variables(workspace);
        return (
            caret - typed.Length,
            [.. candidates.Where(one => one.Text.StartsWith(typed, StringComparison.Ordinal)).DistinctBy(one => one.Text)]
        );
    }

    private static int StartOfName(string line)
    {
        var start = line.Length;
        while (start > 0 && Lexical.ContinuesName(line[start - 1]))
            start--;
        return start;
    }

    private static bool NamesAFile(TypedLine place) =>
        place.Arguments is { } arguments
        && place.Command is { } command
        && (
            (" " + arguments).Contains(" using ", StringComparison.Ordinal)
            || (
                command.Usage is { } usage
                && (usage.Contains("filename", StringComparison.Ordinal) || usage.Contains("directory", StringComparison.Ordinal))
                && (command.Words.Count == 1 || arguments.Contains(' '))
            )
        );

    private static IEnumerable<Suggestion> Commands(Workspace workspace) =>
        workspace
            .Commands.Entries.Select(entry =>
                entry.Name.Split(' ') is [var only]
                    ? new Suggestion(only, entry.Command.Syntax.Summary)
                    : new(entry.Name.Split(' ')[0])
            )
            .Concat(workspace.Programs.Keys.Select(name => new Suggestion(name, "Your program")));

    private static IEnumerable<Suggestion> Subcommands(string word, Workspace workspace) =>
        workspace
            .Commands.StartingWith(word)
            .Where(entry => entry.Name.Contains(' '))
            .Select(entry => new Suggestion(entry.Name.Split(' ')[1], entry.Command.Syntax.Summary));

    private static IEnumerable<Suggestion> Options(CommandSyntax? command) =>
        (command?.Options ?? []).Select(option => new Suggestion(
            option.Placeholder is null ? option.Name : option.Name + "(",
            $"{option.Diagram}: {option.Help}"
        ));

    private static IEnumerable<Suggestion> Variables(Workspace workspace) =>
        workspace.Data.Variables.Select(variable => new Suggestion(variable.Name, variable.Label));

    private static List<Suggestion> Files(string typed, Workspace workspace)
    {
        var folder = typed[..(typed.LastIndexOfAny(['/', '\\']) + 1)];
        try
        {
            return
            [
                .. new DirectoryInfo(workspace.PathOf(folder == "" ? "." : folder))
                    .EnumerateFileSystemInfos()
                    .Where(file =>
                        file.Name.StartsWith(typed[folder.Length..], StringComparison.Ordinal) && !file.Name.StartsWith('.')
                    )
                    .Take(MostFiles)
                    .Select(file => new Suggestion(folder + file.Name + (file is DirectoryInfo ? "/" : "")))
                    .OrderBy(file => file.Text, StringComparer.Ordinal),
            ];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ScriptError)
        {
            return []; // a path that is half typed often names no folder yet
        }
    }
}
