namespace PanelScript.Syntax;

/// <summary>Text that is not in the language, with Stata's return code.</summary>
internal sealed class SyntaxException(string message, int code = 198, string? hint = null) : Exception(message)
{
    public int Code { get; } = code;

    public string? Hint { get; } = hint;

    /// <summary>Set by the reader, whose errors belong to no statement.</summary>
    public SourcePosition? Position { get; init; }
}
