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

/// <summary>The commands that a workspace is handed. It finds the one that a line starts with.</summary>
internal sealed class CommandRegistry
{
    private readonly CommandEntry[] _entries;

    public CommandRegistry(CommandFamily[] families)
    {
        var entries = new List<CommandEntry>();
        foreach (var family in families)
            entries.AddRange(family.Entries);
        (Families, _entries) = (families, [.. entries]);
    }

    /// <summary>In the order in which help and the reference show them.</summary>
    public IReadOnlyList<CommandFamily> Families { get; }

    public IReadOnlyList<CommandEntry> Entries => _entries;

    /// <summary>Makes what a command needs from a project above its own, given the interface that it declared for that.</summary>
    public Func<Type, object?> Services { get; init; } = _ => null;

    /// <summary>The first words, each between spaces, of the commands that no .ado file can replace.</summary>
    public string ReservedWords { get; init; } = "";

    public bool IsReserved(CommandEntry[] candidates) =>
        Array.Exists(candidates, entry => ReservedWords.Contains($" {entry.Name.Split(' ')[0]} ", StringComparison.Ordinal));

    public T Service<T>()
        where T : class => Services(typeof(T)) as T ?? throw new InvalidOperationException($"no {typeof(T).Name} was provided");

    /// <summary>The commands that answer to a first word: any with subcommands, and at most one without.</summary>
    public CommandEntry[] StartingWith(string word)
    {
        if (word == "")
            return [];
        var (exact, abbreviated) = (new List<CommandEntry>(), new List<CommandEntry>());
        foreach (var entry in _entries)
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
