namespace PanelScript.Interpreter;

/// <summary>Something that a do-file could not run.</summary>
internal sealed record Finding(SourcePosition Position, ScriptError Error, bool IsCaptured)
{
    public string Text =>
        (IsCaptured ? "note: capture will go on, but " : "") + Error.Message + (Error.Hint is null ? "" : $"; {Error.Hint}");

    public override string ToString() => $"{Position}: {Text}";
}
