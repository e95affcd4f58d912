namespace PanelScript.Syntax;

/// <summary>Where a statement starts. Typed commands have no file.</summary>
internal sealed record SourcePosition(string? File, int Line)
{
    public static SourcePosition Typed { get; } = new(null, 0);

    public override string ToString() => $"{File}:{Line}";
}
