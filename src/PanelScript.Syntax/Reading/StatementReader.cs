namespace PanelScript.Syntax;

/// <summary>
/// Reads one statement at a time, with the block that it opens. It reads no further than it must, so the commands before
/// a fault in a file still run, and a terminal can be its source.
/// </summary>
internal sealed class StatementReader(Func<string?> nextLine, string? file = null)
{
    private readonly LogicalLineReader _lines = new(nextLine, file);
    private Statement? _afterBrace; // the else of "} else {"

    /// <summary>A /* has not been closed.</summary>
    public bool IsInComment => _lines.IsInComment;

    /// <summary>#delimit ; is in force.</summary>
    public bool UsesSemicolons => _lines.UsesSemicolons;

    public static StatementReader Of(string text, string? file = null) => new(new StringReader(text).ReadLine, file);

    public Statement? Read()
    {
        var line = NextLine();
        return line is not null && line.Text.StartsWith('}')
                ? throw new SyntaxException("} closes no block", 199) { Position = line.Position }
            : line is null ? null
            : WithBlock(line, 0);
    }

    /// <summary>A command pasted from a log may keep its prompt, ". ". In a line of data, that is a missing value.</summary>
    private Statement? NextLine(bool isCommand = true)
    {
        var line = _afterBrace ?? _lines.Read();
        _afterBrace = null;
        return isCommand && line?.Text is "." or ['.', ' ', ..] ? line with { Text = line.Text[1..].TrimStart() } : line;
    }

    private Statement WithBlock(Statement line, int depth)
    {
        if (line.IsComment || BlockOpeners.KindOpenedBy(line.Text) is not { } kind)
            return line;
        if (depth >= SyntaxLimits.BlockDepth)
            throw new SyntaxException($"blocks are nested more than {SyntaxLimits.BlockDepth} deep", 1000)
            {
                Position = line.Position,
            };

        var body = new List<Statement>();
        while (true)
        {
            var next =
                (kind == BlockKind.Foreign ? _lines.ReadVerbatim() : NextLine(isCommand: kind != BlockKind.Lines))
                ?? throw Unclosed(line, kind);
            if (Closes(next, kind))
                break;
            body.Add(kind is BlockKind.Braces or BlockKind.Program ? WithBlock(next, depth + 1) : next);
        }
        return line with { Text = kind == BlockKind.Braces ? line.Text[..^1].TrimEnd() : line.Text, Block = new(kind, body) };
    }

    private bool Closes(Statement line, BlockKind kind)
    {
        if (kind != BlockKind.Braces)
            return line.Text.Trim() is "end" or "end;";
        if (!line.Text.StartsWith('}'))
            return false;
        if (line.Text.Length > 1)
            _afterBrace = line with { Text = line.Text[1..].TrimStart() };
        return true;
    }

    private static SyntaxException Unclosed(Statement opener, BlockKind kind) =>
        new(
            "unexpected end of file",
            612,
            $"the block that starts here has no {(kind == BlockKind.Braces ? "closing brace" : "end")}"
        )
        {
            Position = opener.Position,
        };
}
