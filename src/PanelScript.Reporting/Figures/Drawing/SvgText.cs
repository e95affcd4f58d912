using System.Globalization;
using System.Security;
using System.Text.RegularExpressions;

namespace PanelScript.Reporting;

/// <summary>
/// The text of an SVG file. Skia writes back only the glyphs that the font has, one by one. So it draws a number in place of each
/// line, and the line is put in afterwards, whole, for the viewer to shape in its own fonts.
/// </summary>
internal sealed partial class SvgText
{
    // A viewer may lack our font, and the next two have the same widths.
    private const string Fonts = "Liberation Sans, Arial, Helvetica, sans-serif";

    private static readonly string[] Anchors = ["start", "middle", "end"];

    private readonly List<(string Text, string Anchor)> _lines = [];

    /// <param name="alignment">-1, 0 or 1 for left, centre or right.</param>
    public string StandIn(string line, int alignment)
    {
        _lines.Add((line, Anchors[alignment + 1]));
        return (_lines.Count - 1).ToString(CultureInfo.InvariantCulture);
    }

    public string PutBack(string svg) =>
        Element()
            .Replace(svg, element =>
            {
                var (text, anchor) = _lines[int.Parse(element.Groups["number"].Value, CultureInfo.InvariantCulture)];
                var attributes = Places().Replace(element.Groups["attributes"].Value, "$1\"").Replace("Liberation Sans", Fonts);
                var writable = string.Concat(
                    text.EnumerateRunes().Where(rune => rune.Value is >= ' ' and not (0xFFFE or 0xFFFF))
                );
                return $"<text{attributes} text-anchor=\"{anchor}\" xml:space=\"preserve\">"
                    + $"{SecurityElement.Escape(writable)}</text>";
            });

    [GeneratedRegex(@"<text(?<attributes>[^>]*)>\s*(?<number>\d+)\s*</text>")]
    private static partial Regex Element();

    /// <summary>A list with a place for each glyph, of which only the first is wanted.</summary>
    [GeneratedRegex("( [xy]=\"[^\",]*)[^\"]*\"")]
    private static partial Regex Places();
}
