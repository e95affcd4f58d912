namespace PanelScript.Interpreter;

/// <summary>
/// A command under its full name, "label define". It is constructed when first used, which keeps start-up short.
/// </summary>
/// <param name="name">The name in its declaration, or another that it answers to when typed in full.</param>
internal sealed class CommandEntry(string name, Func<ICommand> create)
{
    public string Name { get; } = name;

    public ICommand Command => field ??= create();

    public bool IsAlias => Name != Command.Syntax.Name;
}

/// <summary>Commands that are listed together.</summary>
internal sealed record CommandFamily(string Title, CommandEntry[] Entries)
{
    /// <summary>Each command once, under its own name.</summary>
    public IEnumerable<CommandSyntax> Declarations =>
        Entries
            .Where(entry => !entry.IsAlias)
            .Select(entry => entry.Command.Syntax)
            .OrderBy(syntax => syntax.Name, StringComparer.Ordinal);
}

/// <summary>Finds the command that a line starts with.</summary>
internal static class CommandRegistry
{
    /// <summary>In the order in which help and the reference show them.</summary>
    public static IReadOnlyList<CommandFamily> Families { get; } =
    [
        new("Dynamic panel models", DynamicCommands.All),
        new("Your own likelihoods", FormulaCommands.All),
        new("Stata's estimators", EstimatorCommands.All),
        new("After a fit", PostestimationCommands.All),
        new("Tables", TableCommands.All),
        new("Plots", PlotCommands.All),
        new("Simulation and the bootstrap", ResamplingCommands.All),
        new("Language", LanguageCommands.All),
        new("Programming", ProgrammingCommands.All),
        new("Scalars and matrices", MatrixCommands.All),
        new("Session", SessionCommands.All),
        new("Creating variables", VariableCommands.All),
        new("Files", DataFileCommands.All),
        new("Declaring a panel", PanelSetupCommands.All),
        new("Names, labels and formats", AttributeCommands.All),
        new("Combining data", CombiningCommands.All),
        new("Sorting and choosing rows", ObservationCommands.All),
        new("Recoding", RecodingCommands.All),
        new("Derived variables", DerivedCommands.All),
        new("Reshaping", ReshapingCommands.All),
        new("Describing data", StatisticsCommands.All),
        new("Help", HelpCommands.All),
    ];

    public static IReadOnlyList<CommandEntry> Entries { get; } = [.. Families.SelectMany(family => family.Entries)];

    /// <summary>The commands that answer to a first word: any with subcommands, and at most one without.</summary>
    public static CommandEntry[] StartingWith(string word)
    {
        if (word == "")
            return [];
        var (exact, abbreviated) = (new List<CommandEntry>(), new List<CommandEntry>());
        foreach (var entry in Entries)
        {
            if (!entry.Name.StartsWith(word, StringComparison.Ordinal))
                continue;
            (entry.Name.Length == word.Length || entry.Name[word.Length] == ' ' ? exact : abbreviated).Add(entry);
        }
        return [.. exact.Count > 0 ? exact : abbreviated.FindAll(entry => Answers(entry, 0, word))];
    }

    /// <summary>Chooses among <see cref="StartingWith"/> by the next word, which is then taken off the arguments.</summary>
    public static ICommand Choose(CommandEntry[] candidates, ref string arguments)
    {
        if (candidates is [var only] && !only.Name.Contains(' '))
            return only.Command;

        var end = Lexical.EndOfName(arguments, 0);
        var word = arguments.AsSpan(0, end);
        var isAssigned = arguments.AsSpan(end).TrimStart().StartsWith('='); // scalar d = 1 defines d
        CommandEntry? plain = null,
            chosen = null;
        foreach (var entry in candidates)
        {
            var space = entry.Name.IndexOf(' ');
            var subcommand = entry.Name.AsSpan(space + 1);
            if (space < 0)
                plain = plain is null || Shortest(entry) > Shortest(plain) ? entry : plain; // sca is scalar, and sc scatter
            else if (subcommand.SequenceEqual(word))
                chosen = entry;
            else if (end > 0 && subcommand.StartsWith(word, StringComparison.Ordinal) && Answers(entry, 1, word))
                chosen ??= entry;
        }

        if (chosen is null || (isAssigned && plain is not null))
            return plain?.Command ?? throw UnknownSubcommand(candidates, word.ToString());
        arguments = arguments[end..].TrimStart();
        return chosen.Command;
    }

    private static int Shortest(CommandEntry entry) => entry.Command.Syntax.Words[0].Shortest;

    private static bool Answers(CommandEntry entry, int position, ReadOnlySpan<char> word) =>
        !entry.IsAlias && entry.Command.Syntax.Words[position].Matches(word);

    private static ScriptError UnknownSubcommand(CommandEntry[] candidates, string word)
    {
        var names = Array.ConvertAll(candidates, entry => entry.Name.Split(' '));
        var known = names.Select(name => name[1]).Order().ToList();
        return Errors.Unsupported(
            word.Length == 0 ? $"{names[0][0]} needs a subcommand" : $"{names[0][0]} {word} is not supported",
            Spelling.Suggest(word, known) ?? $"PanelScript has {names[0][0]} {string.Join(", ", known)}"
        );
    }
}
