using System.Xml.Linq;

namespace PanelScript.Tests;

public class SvgTextTests
{
    [Theory]
    [InlineData("北京 income")]
    [InlineData("서울")]
    [InlineData("الدخل")]
    [InlineData("a < b & c  Δ 😀")]
    public void An_SVG_has_each_line_whole_in_any_script(string title)
    {
        using var script = new Script().Run($"sysuse wagepan, clear\nscatter lwage educ in 1/9, title(\"{title}\") name(g)");
        script.Run("scatter lwage educ in 1/9\ngraph export picture.xml, as(svg) name(g)\ngraph export picture.png, height(40)");
        var texts = XDocument
            .Load(Path.Combine(script.Folder, "picture.xml"))
            .Descendants()
            .Where(node => node.Name.LocalName == "text");
        Assert.Equal("middle", Assert.Single(texts, text => text.Value == title).Attribute("text-anchor")?.Value);
        Assert.Equal(40, File.ReadAllBytes(Path.Combine(script.Folder, "picture.png"))[23]); // the low byte of a PNG's height
    }
}
