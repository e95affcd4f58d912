using System.IO.Compression;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using static PanelScript.Data.Tests.RandomData;

namespace PanelScript.Data.Tests;

/// <summary>On workbooks that openpyxl and xlwt wrote; see Samples/write.py.</summary>
public class WorkbookEditingTests
{
    private static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "Samples", name);

    [Theory]
    [InlineData("formats.xlsx")]
    [InlineData("formats.xls")]
    public void No_colour_or_unit_in_a_format_makes_a_time(string name) =>
        Assert.Equal(
            [.. Enumerable.Repeat(12345678.125, 9), 21916], // td(02jan2020)
            new ExcelReader().Read(Sample(name)).Data.Variables.Select(variable => variable.Numbers[0])
        );

    [Fact]
    public void A_formula_without_a_stored_value_is_reported()
    {
        var (data, notes) = new ExcelReader().Read(Sample("formulas.xlsx"));
        Assert.Equal([20, 40, Missing.Value], data["B"].NumberArray);
        Assert.Contains("the first in B3", Assert.Single(notes));
        Assert.Empty(
            new ExcelReader { Range = "A1:B2" }
                .Read(Sample("formulas.xlsx"))
                .Notes
        );
    }

    [Fact]
    public void Adding_a_sheet_leaves_the_others_as_they_were_to_the_byte()
    {
        var (edited, notes) = Edit(new() { Sheet = "Copy" });
        Assert.Empty(notes);
        Assert.Equal(FirstSheet(File.OpenRead(Sample("formulas.xlsx"))), FirstSheet(new MemoryStream(edited)));
        Assert.Equal([7, 21916], Read(edited, "Copy").Data.Variables.Select(variable => variable.Numbers[0]));
    }

    [Fact]
    public void Writing_into_a_sheet_keeps_its_other_cells_and_says_that_formulas_are_out_of_date()
    {
        var (edited, notes) = Edit(
            new()
            {
                Sheet = "sheet",
                Existing = ExistingSheet.Modify,
                Corner = new(3, 2),
            }
        );
        var back = Read(edited, "Sheet");
        Assert.Equal(
            [10, 20, 30, 20, 40, 7, Missing.Value, Missing.Value, 21916],
            back.Data.Variables.SelectMany(v => v.NumberArray)
        );
        Assert.Contains("old values", Assert.Single(notes));
        Assert.Contains("2 formulas may be out of date", Assert.Single(back.Notes));
    }

    [Fact]
    public void Replacing_a_sheet_leaves_none_of_its_cells() =>
        Assert.Equal(
            [7, 21916],
            Read(Edit(new() { Sheet = "Sheet", Existing = ExistingSheet.Replace }).Bytes, "Sheet")
                .Data.Variables.SelectMany(v => v.NumberArray)
        );

    [Fact]
    public void Awkward_text_comes_back_as_it_was()
    {
        string[] texts = ["'quoted", " edge ", "a\r\nb", "bell\a", "_x0041_", "<&>", "😀"];
        var data = new Dataset(texts.Length);
        data.Add(Variable.Text("text", texts));
        var written = Written(stream => new ExcelWriter().Write(data, data.Variables, Rows.All(texts.Length), stream));
        Assert.Equal(texts, Read(written.ToArray(), "Sheet1").Data["A"].StringArray);
    }

    private static LoadedData Read(byte[] bytes, string sheet) =>
        new ExcelReader { Sheet = sheet }.Read(new MemoryStream(bytes), "test");

    private static string FirstSheet(Stream package)
    {
        using var archive = new ZipArchive(package);
        return new StreamReader(archive.GetEntry("xl/worksheets/sheet1.xml")!.Open()).ReadToEnd();
    }

    /// <summary>Writes a number and a date, and holds the sheets to the Office schema.</summary>
    private static (byte[] Bytes, IReadOnlyList<string> Notes) Edit(ExcelWriter writer)
    {
        var data = new Dataset(1);
        data.Add(Variable.Compact("x", [7]));
        data.Add(Variable.Compact("day", [21916])).Format = "%td";
        using var stream = new MemoryStream();
        var notes = writer.Write(data, data.Variables, [0], stream, Sample("formulas.xlsx"));
        using var document = SpreadsheetDocument.Open(new MemoryStream(stream.ToArray()), isEditable: false);
        Assert.Empty(document.WorkbookPart!.WorksheetParts.SelectMany(part => new OpenXmlValidator().Validate(part)));
        return (stream.ToArray(), notes);
    }

    [Fact]
    public void A_title_of_two_cells_gets_a_note()
    {
        var data = new Dataset(3);
        data.Add(Variable.Text("a", ["Source", "id", "1"]));
        data.Add(Variable.Text("b", ["WDI", "x", "2"]));
        data.Add(Variable.Text("c", ["", "y", "3"]));
        var written = Written(stream => new ExcelWriter().Write(data, data.Variables, Rows.All(3), stream));
        Assert.Contains(
            "looks like a title",
            new ExcelReader { FirstRowHasNames = true }
                .Read(written, "test")
                .Notes[^1]
        );
    }
}
