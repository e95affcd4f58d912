namespace PanelScript.Commands.Models;

/// <summary>The lines above a coefficient table: text at the left, and "label = value" at the right.</summary>
internal sealed class ModelHeader
{
    private const int LeftWidth = 48,
        LabelWidth = 18,
        ValueWidth = 11;

    public TextTable Table { get; } = new TextTable().Text();

    public ModelHeader Line(string left = "", string label = "", string? value = null)
    {
        var right = value is null ? label : $"{label,-LabelWidth}={value,ValueWidth}";
        if (left.Length >= LeftWidth && right != "")
            Table.Text(left).Text(new string(' ', LeftWidth) + right);
        else
            Table.Text(left.PadRight(LeftWidth) + right);
        return this;
    }
}
