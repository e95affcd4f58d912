namespace PanelScript.Interpreter;

/// <summary>A command after macro expansion, with what its prefixes have settled.</summary>
/// <param name="Statement">Where it came from: the position, the block and the text before expansion.</param>
internal sealed record CommandLine(string Text, Statement Statement)
{
    public ByGroups? By { get; init; }

    /// <summary>The one group of <see cref="By"/> that this run is confined to, if any.</summary>
    public int? Group { get; init; }

    /// <summary>The command's first word, and the rest. ! stands for shell.</summary>
    public (string Word, string Arguments) Split() =>
        Lexical.SplitName(Text) is var parts && parts is ("", ['!', .. var command])
            ? ("shell", command.TrimStart('!').Trim())
            : parts;
}
