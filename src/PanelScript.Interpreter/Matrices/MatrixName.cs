using System.Text.Json.Serialization;

namespace PanelScript.Interpreter;

/// <summary>The name of a row or column. The equation is empty where there is none, and "/" for a free parameter.</summary>
[method: JsonConstructor]
internal sealed record MatrixName(string Equation, string Name)
{
    public MatrixName(string name)
        : this("", name) { }

    /// <summary>Reads name, eq:name or /name.</summary>
    public static MatrixName Parse(string text)
    {
        text = text.Trim();
        var colon = text.IndexOf(':');
        if (colon < 0)
            return text is ['/', _, ..] ? new("/", text[1..]) : new(text);
        var equation = text[..colon].Trim();
        return new(equation == "_" ? "" : equation, text[(colon + 1)..].Trim());
    }

    public override string ToString() => Equation == "" ? Name : $"{Equation}:{Name}";
}
