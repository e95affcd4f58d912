namespace PanelScript.Cli;

// The parts of the Language Server Protocol that PanelScript reads and writes. Lines and characters count from 0.

internal sealed record LinePosition(int Line, int Character);

internal sealed record TextRange(LinePosition Start, LinePosition End);

/// <param name="Text">Sent only when the document is opened.</param>
internal sealed record DocumentName(string Uri, string? Text = null);

internal sealed record ContentChange(string Text);

internal sealed record DocumentEvent(DocumentName TextDocument, ContentChange[]? ContentChanges = null);

internal sealed record DocumentPlace(DocumentName TextDocument, LinePosition Position);

internal enum Severity
{
    Error = 1,
    Warning = 2,
}

internal sealed record Diagnostic(TextRange Range, Severity Severity, string Code, string Message, string Source = "panelscript");

internal sealed record TextEdit(TextRange Range, string NewText);

internal sealed record CompletionEntry(string Label, string Detail, TextEdit TextEdit);

internal sealed record Markup(string Value, string Kind = "markdown");

internal sealed record Hover(Markup Contents);
