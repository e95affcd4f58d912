namespace PanelScript.Interpreter;

/// <summary>A command under its full name, "label define". It is constructed when first used, which keeps start-up short.</summary>
/// <param name="name">The name in its declaration, or another that it answers to when typed in full.</param>
internal sealed class CommandEntry(string name, Func<ICommand> create)
{
    public string Name { get; } = name;

    public ICommand Command => field ??= create();

    public bool IsAlias => Name != Command.Syntax.Name;
}

/// <summary>Finds the command that a line starts with.</summary>
internal static class CommandRegistry
{
    /// <summary>One list for each family of commands.</summary>
    public static IReadOnlyList<CommandEntry> Entries { get; } =
    [
        .. LanguageCommands.All,
        .. ProgrammingCommands.All,
        .. MatrixCommands.All,
        .. SessionCommands.All,
        .. VariableCommands.All,
        .. DataFileCommands.All,
        .. PanelSetupCommands.All,
        .. AttributeCommands.All,
        .. CombiningCommands.All,
        .. ObservationCommands.All,
        .. RecodingCommands.All,
        .. DerivedCommands.All,
        .. ReshapingCommands.All,
        .. StatisticsCommands.All,
        .. DynamicCommands.All,
        .. FormulaCommands.All,
        .. EstimatorCommands.All,
        .. PostestimationCommands.All,
        .. ResamplingCommands.All,
    ];

    /// <summary>The commands that answer to a first word: any with subcommands, and at most one without.</summary>
    public static CommandEntry[] StartingWith(string word)
    {
        if (word == "") return [];
        var (exact, abbreviated) = (new List<CommandEntry>(), new List<CommandEntry>());
        foreach (var entry in Entries)
        {
            if (!entry.Name.StartsWith(word, StringComparison.Ordinal)) continue;
            (entry.Name.Length == word.Length || entry.Name[word.Length] == ' ' ? exact : abbreviated).Add(entry);
        }
        return [.. exact.Count > 0 ? exact : abbreviated.FindAll(entry => Answers(entry, 0, word))];
    }

    /// <summary>Chooses among <see cref="StartingWith"/> by the next word, which is then taken off the arguments.</summary>
    public static ICommand Choose(CommandEntry[] candidates, ref string arguments)
    {
        if (candidates is [var only] && !only.Name.Contains(' ')) return only.Command;

        var end = Lexical.EndOfName(arguments, 0);
        var word = arguments.AsSpan(0, end);
        var isAssigned = arguments.AsSpan(end).TrimStart().StartsWith('='); // scalar d = 1 defines d
        CommandEntry? plain = null, chosen = null;
        foreach (var entry in candidates)
        {
            var space = entry.Name.IndexOf(' ');
            var subcommand = entry.Name.AsSpan(space + 1);
            if (space < 0) plain ??= entry;
            else if (subcommand.SequenceEqual(word)) chosen = entry;
            else if (end > 0 && subcommand.StartsWith(word, StringComparison.Ordinal) && Answers(entry, 1, word)) chosen ??= entry;
        }

        if (chosen is null || (isAssigned && plain is not null))
            return plain?.Command ?? throw UnknownSubcommand(candidates, word.ToString());
        arguments = arguments[end..].TrimStart();
        return chosen.Command;
    }

    private static bool Answers(CommandEntry entry, int position, ReadOnlySpan<char> word) =>
        !entry.IsAlias && entry.Command.Syntax.Words[position].Matches(word);

    private static ScriptError UnknownSubcommand(CommandEntry[] candidates, string word)
    {
        var names = Array.ConvertAll(candidates, entry => entry.Name.Split(' '));
        var known = names.Select(name => name[1]).Order().ToList();
        return Errors.Invalid(
            word.Length == 0 ? $"{names[0][0]} needs a subcommand" : $"{names[0][0]} {word} is not supported",
            Spelling.Suggest(word, known) ?? $"PanelScript has {names[0][0]} {string.Join(", ", known)}");
    }
}
