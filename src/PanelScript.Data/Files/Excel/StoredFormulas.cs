using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace PanelScript.Data;

/// <summary>
/// Formulas in an .xlsx file whose stored values cannot be trusted, since a program other than a spreadsheet wrote the file last.
/// ExcelDataReader does not show formulas at all.
/// </summary>
internal static class StoredFormulas
{
    /// <summary>What to tell the reader of this range of a sheet; null if there is nothing to doubt.</summary>
    public static string? Doubt(Stream stream, string sheet, CellAddress first, CellAddress last)
    {
        stream.Position = 0;
        if (stream.ReadByte() != 'P')
            return null;
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var book = Elements(archive, "xl/workbook.xml");
        var id = Attribute(book.Find(element => element.Name.LocalName == "sheet" && Attribute(element, "name") == sheet), "id");
        var target = Attribute(
            Elements(archive, "xl/_rels/workbook.xml.rels").Find(link => Attribute(link, "Id") == id),
            "Target"
        );
        if (
            id is null
            || target is null
            || archive.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}") is not { } part
        )
            return null;

        var (formulas, unvalued) = (0, new List<string>());
        using var xml = XmlReader.Create(part.Open(), new() { CloseInput = true });
        for (string? cell = null, kind = null; xml.Read();)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
                (cell, kind) = (xml.GetAttribute("r"), xml.GetAttribute("t"));
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "f" } || cell is null || !IsInRange(cell))
                continue;
            formulas++;
            if (!xml.ReadToNextSibling("v", xml.NamespaceURI) || (xml.ReadElementContentAsString() == "" && kind != "str"))
                unvalued.Add(cell);
            cell = null;
        }
        const string Remedy = "open and save the workbook in a spreadsheet program";
        return unvalued.Count > 0
                ? $"{unvalued.Count:N0} formulas, the first in {unvalued[0]}, have no stored value and are missing; {Remedy}"
            : formulas > 0 && book.Exists(element => Attribute(element, "fullCalcOnLoad") is "1" or "true")
                ? $"the stored values of {formulas:N0} formulas may be out of date; {Remedy}"
            : null;

        bool IsInRange(string name) =>
            CellAddress.Parse(name, first) is var (row, column)
            && row >= first.Row
            && row <= last.Row
            && column >= first.Column
            && column <= last.Column;
    }

    private static List<XElement> Elements(ZipArchive archive, string part)
    {
        using var content = archive.GetEntry(part)?.Open();
        using var xml = content is null ? null : XmlReader.Create(content);
        return xml is null ? [] : [.. XDocument.Load(xml).Descendants()];
    }

    private static string? Attribute(XElement? element, string name) =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;
}
