namespace PanelScript.Interpreter;

/// <summary>What to say of an option that is not declared.</summary>
internal static class OptionHints
{
    private const int MostListed = 12,
        MostSuggested = 4;

    public static string For(OptionItem item, IReadOnlyList<Option> declared, string? command)
    {
        if (declared.Count == 0)
            return "this command takes no options";
        var listed = declared.Where(option => option.IsListed).Select(option => option.Name).Distinct().ToList();
        return Nearest(item, declared, listed)
            ?? (
                listed.Count <= MostListed ? $"PanelScript has these here: {string.Join(", ", listed)}"
                : command is not null ? $"help {command} lists the options"
                : $"PanelScript has {listed.Count} here, such as {string.Join(", ", listed.Take(MostListed))}"
            );
    }

    /// <summary>A name that was cut too short, a slip in a full name, or a slip in an abbreviation.</summary>
    private static string? Nearest(OptionItem item, IReadOnlyList<Option> declared, List<string> listed)
    {
        var typed = item.Name;
        var longer = listed.FindAll(name => name.StartsWith(typed, StringComparison.Ordinal));
        if (longer.Count is > 0 and <= MostSuggested)
            return $"did you mean {string.Join(" or ", longer)}?";
        if (Spelling.Suggest(typed, declared.Select(option => option.Name)) is { } near)
            return near;

        var abbreviations = (
            from option in declared
            where option.IsListed && option.Placeholder is null == item.Argument is null
            from length in Enumerable.Range(option.Keyword.Shortest, option.Name.Length - option.Keyword.Shortest)
            select (Short: option.Name[..length], option.Name)
        ).ToLookup(one => one.Short, one => one.Name);
        return Spelling.Nearest(typed, abbreviations.Select(one => one.Key), mostEdits: 1) is { } abbreviation
            ? $"did you mean {abbreviations[abbreviation].First()}?"
            : null;
    }
}
