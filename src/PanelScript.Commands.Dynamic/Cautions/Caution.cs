namespace PanelScript.Commands.Dynamic;

/// <summary>A reason to doubt a fit: its keyword for e(cautions), what is wrong, and what to type.</summary>
internal sealed record Caution(string Keyword, string Reason, string? Remedy)
{
    public string Text => Paragraph.Wrapped($"Caution ({Keyword}): {Reason}") + (Remedy is null ? "" : $"\n  {Remedy}");

    public static string Keywords(IEnumerable<Caution> cautions) => string.Join(' ', cautions.Select(c => c.Keyword).Distinct());
}
