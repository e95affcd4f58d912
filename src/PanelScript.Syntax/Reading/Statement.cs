namespace PanelScript.Syntax;

/// <summary>One command, with comments removed and continuation lines joined, before macro expansion.</summary>
internal sealed record Statement(string Text, SourcePosition Position)
{
    /// <summary>The block that the command opens, if any. The opening brace is not part of <see cref="Text"/>.</summary>
    public Block? Block { get; init; }

    /// <summary>A line that starts with a star. It is kept only to be echoed.</summary>
    public bool IsComment => Text.StartsWith('*');
}

internal sealed record Block(BlockKind Kind, IReadOnlyList<Statement> Statements);

internal enum BlockKind
{
    /// <summary>Commands between braces.</summary>
    Braces,

    /// <summary>Commands up to <c>end</c>.</summary>
    Program,

    /// <summary>
    /// Lines up to <c>end</c> that are not commands, with comments removed: <c>input</c>, <c>family define</c>.
    /// </summary>
    Lines,

    /// <summary>
    /// Lines of another language up to <c>end</c>, exactly as written: <c>csharp</c>, <c>mata</c>, <c>python</c>.
    /// </summary>
    Foreign,
}
