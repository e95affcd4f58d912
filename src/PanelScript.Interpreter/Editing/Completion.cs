using System.Text.RegularExpressions;

namespace PanelScript.Interpreter;

internal sealed record Suggestion(string Text, string Description = "");

/// <summary>
/// What may complete the word before the caret, by the commands' declarations. The prompt, notebooks and editors all ask here.
/// </summary>
internal static partial class Completion
{
    private const int MostFiles = 500;

    /// <summary>The suggestions, and where the text that they replace starts.</summary>
    public static (int Start, List<Suggestion> Suggestions) At(string text, int caret, Workspace workspace)
    {
        var line = TypedLine.Before(text, caret);
        var (place, names) = (TypedLine.Of(line, workspace.Commands), new KnownNames(text[..caret], workspace));
        var typed = line[TypedLine.StartOfName(line)..];
        var inQuotes = line.Count('"') % 2 == 1;
        var candidates = AfterMark(line[..^typed.Length], names);
        if (candidates is null && (inQuotes || (!place.InOptions && NamesAFile(place))))
        {
            typed = line[(line.LastIndexOf(inQuotes ? '"' : ' ') + 1)..];
            candidates = Files(typed, workspace);
        }
        else if (candidates is null && OpenCoefficient().Match(line) is { Success: true } coefficient)
        {
            (typed, candidates) = (coefficient.Groups[1].Value, Closed(names.Coefficients, "]"));
        }
        candidates ??= Words(place, typed, names, workspace);

        // An editor may have closed the bracket or quote already.
        var isClosed = caret < text.Length && text[caret] is ')' or ']' or '}' or '\'';
        return (
            caret - typed.Length,
            [
                .. candidates
                    .Where(one => one.Text.StartsWith(typed, StringComparison.Ordinal))
                    .Select(one => isClosed ? one with { Text = one.Text.TrimEnd(text[caret]) } : one)
                    .DistinctBy(one => one.Text),
            ]
        );
    }

    /// <summary>The macros or stored results that the text's last characters call for; null if they call for none.</summary>
    private static IEnumerable<Suggestion>? AfterMark(string before, KnownNames names) =>
        before switch
        {
            [.., '`'] => Closed(names.Locals, "'"),
            [.., '$'] => names.Globals,
            [.., '$', '{'] => Closed(names.Globals, "}"),
            [.., var other, 'e' or 'r', '('] when !Lexical.ContinuesName(other) => Closed(names.Results(before[^2]), ")"),
            _ => null,
        };

    private static IEnumerable<Suggestion> Words(TypedLine place, string typed, KnownNames names, Workspace workspace)
    {
        if (place.Arguments is not { } arguments || place.Command?.Name == "help")
            return Commands(workspace).Concat(names.Programs);
        if (place.InOptions)
        {
            return place.DeclaredHere is { } declared ? Options(declared)
                : place.OpenOption is { } option ? Values(option, arguments[..^typed.Length].EndsWith('('), names)
                : names.Variables;
        }

        var subcommands = arguments == typed ? Subcommands(place.Word, workspace).ToList() : [];
        if (place.Command is null && subcommands.Count > 0)
            return subcommands;
        if (place.Command?.Name == "set")
            return Alternatives(place.Command.Usage!, arguments[..^typed.Length].Trim());
        if (TakesEstimates().IsMatch(place.Command?.Name ?? ""))
            return [.. subcommands, .. names.Estimates];
        return InExpression().IsMatch($"{place.Command?.Name} {arguments}")
            ? [.. subcommands, .. names.Variables, .. names.Scalars, .. Functions()]
            : [.. subcommands, .. names.Variables];
    }

    /// <summary>The words of a placeholder such as oim|robust|cluster varname, and the variables if it may hold one.</summary>
    private static IEnumerable<Suggestion> Values(Option option, bool isFirstWord, KnownNames names)
    {
        var placeholder = option.Placeholder!;
        var words =
            from choice in placeholder.Split('|')
            let word = Lexical.SplitName(choice).Name
            where word != "" && !StandsForValue().IsMatch(word)
            select new Suggestion(word);
        var takesVariables = placeholder.Split('|').Any(choice => (isFirstWord ? choice.Split(' ')[0] : choice).Contains("var"));
        var isChoice = placeholder.Contains('|') || option is Option<string> { Fallback: var only } && only == placeholder;
        return
        [
            .. isChoice && isFirstWord ? words : [],
            .. placeholder != "#" && (takesVariables || !isChoice) ? names.Variables : [],
        ];
    }

    /// <summary>From a usage such as "seed # | trace on|off": its first words, or the choices that follow one of them.</summary>
    private static IEnumerable<Suggestion> Alternatives(string usage, string chosen) =>
        from words in usage.Split(" | ").Select(form => form.Split(' '))
        from word in chosen == "" ? [words[0]] : words[0] == chosen ? words[1].Split('|') : []
        where Lexical.IsName(word)
        select new Suggestion(word);

    private static IEnumerable<Suggestion> Closed(IEnumerable<Suggestion> names, string closer) =>
        names.Select(name => name with { Text = name.Text + closer });

    private static IEnumerable<Suggestion> Functions() =>
        from name in FunctionTable.Names.Order(StringComparer.Ordinal)
        select new Suggestion(name + "(", FunctionTable.Describe(name));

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
            );

    private static IEnumerable<Suggestion> Subcommands(string word, Workspace workspace) =>
        workspace
            .Commands.StartingWith(word)
            .Where(entry => entry.Name.Contains(' '))
            .Select(entry => new Suggestion(entry.Name.Split(' ')[1], entry.Command.Syntax.Summary));

    private static IEnumerable<Suggestion> Options(IReadOnlyList<Option> declared) =>
        declared.Where(option => !option.IsCosmetic).Select(option => new Suggestion(
            option.Placeholder is null ? option.Name : option.Name + "(",
            $"{option.Diagram}: {CommandFacts.Meaning(option)}"
        ));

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

    [GeneratedRegex(@"\b_(?:b|se)\[([^\] ]*)$")]
    private static partial Regex OpenCoefficient();

    [GeneratedRegex(@"^(?:display|assert|if|while|nlcom|testnl) |=|\bif ")]
    private static partial Regex InExpression();

    [GeneratedRegex("^(?:estimates |(?:esttab|estout|coefplot|lrtest|hausman|suest)$)")]
    private static partial Regex TakesEstimates();

    [GeneratedRegex("^(?:var(?:name|list)|newvar|name|numlist|exp|matrix|text|filename|options)$")]
    private static partial Regex StandsForValue();
}
