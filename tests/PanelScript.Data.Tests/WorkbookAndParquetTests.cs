using System.IO.Compression;
using static PanelScript.Data.Tests.RandomData;

namespace PanelScript.Data.Tests;

public class WorkbookAndParquetTests
{
    private static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "Samples", name);

    private static Dataset WithDates(int seed)
    {
        var data = Create(seed, extendedMissing: false);
        data.Add(Variable.Compact("day", [.. Rows.All(data.RowCount).Select(row => (row * 997.0) - 9000)])).Format = "%td";
        data.Add(Variable.Compact("clock", [.. Rows.All(data.RowCount).Select(row => (row * 98_765_432_000.0) + 1000)])).Format =
            "%tc";
        return data;
    }

    private static MemoryStream Workbook(Dataset data) =>
        Written(stream =>
            new ExcelWriter { Header = HeaderRow.Names }.Write(data, data.Variables, Rows.All(data.RowCount), stream)
        );

    private static MemoryStream Parquet(Dataset data) =>
        Written(stream => ParquetExport.Write(data.Variables, Rows.All(data.RowCount), stream));

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(RandomData))]
    public void A_workbook_reads_back_the_same(int seed) =>
        AssertSameValues(
            WithDates(seed),
            new ExcelReader { FirstRowHasNames = true }
                .Read(Workbook(WithDates(seed)), "test.xlsx")
                .Data
        );

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(RandomData))]
    public void A_Parquet_file_reads_back_the_same(int seed)
    {
        var back = ParquetImport.Read(Parquet(WithDates(seed)), "test.parquet", []).Data;
        AssertSameValues(WithDates(seed), back);
        Assert.Equal(("%td", "%tc"), (back["day"].Format, back["clock"].Format));
    }

    [Fact]
    public void Text_in_a_workbook_is_never_a_formula()
    {
        var data = new Dataset(1);
        data.Add(Variable.Text("text", ["=1+1"]));
        using var archive = new ZipArchive(Workbook(data));
        var sheet = System.Xml.Linq.XDocument.Load(archive.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.DoesNotContain(sheet.Descendants(), element => element.Name.LocalName == "f");
        Assert.Equal(2, sheet.Descendants().Count(element => element.Name.LocalName == "c"));
    }

    [Theory] // Written by Python's openpyxl and xlwt: a title, then the table in B3:E5 of the second sheet.
    [InlineData("survey.xlsx")]
    [InlineData("survey.xls")]
    public void Workbooks_of_other_programs_give_their_numbers_text_and_dates(string name)
    {
        var data = new ExcelReader
        {
            Sheet = "Data",
            Range = "B3",
            FirstRowHasNames = true,
        }
            .Read(Sample(name))
            .Data;
        Assert.Equal(["ID", "Netwage", "City", "Born"], data.Variables.Select(variable => variable.Name));
        Assert.Equal([0.1, Missing.Value], data["Netwage"].NumberArray);
        Assert.Equal(["Köln", "007"], data["City"].StringArray);
        Assert.Equal([20423, -2282], data["Born"].NumberArray);
    }

    [Fact] // Written by the JavaScript library hyparquet-writer, in two row groups.
    public void A_Parquet_file_of_another_program_gives_its_values()
    {
        var data = ParquetImport.Read(Sample("survey.parquet"), []).Data;
        Assert.Equal(["9007199254740993", "2", "3"], data["id"].StringArray);
        Assert.Equal([0.1, Missing.Value, Missing.Value], data["netwage"].NumberArray);
        Assert.Equal(["Köln", "", "007"], data["city"].StringArray);
        Assert.Equal([1, 0, Missing.Value], data["works"].NumberArray);
        Assert.Equal([1479597200000, 0, Missing.Value], data["seen"].NumberArray);
    }

    [Fact]
    public void Damaged_files_load_or_give_a_clean_error()
    {
        var random = new Random(1);
        (byte[] Bytes, Action<Stream> Read)[] formats =
        [
            (File.ReadAllBytes(Sample("survey.xlsx")), stream => new ExcelReader().Read(stream, "test")),
            (Parquet(WithDates(1)).ToArray(), stream => ParquetImport.Read(stream, "test", [])),
        ];
        foreach (var (original, read) in formats)
        {
            for (var trial = 0; trial < 60; trial++)
            {
                var bytes = trial % 3 == 0 ? original[..random.Next(1, original.Length)] : original.ToArray();
                bytes[random.Next(bytes.Length)] ^= (byte)random.Next(1, 256);
                var fault = Record.Exception(() => read(new MemoryStream(bytes)));
                Assert.True(fault is null or DataException, $"trial {trial}: {fault}");
            }
        }
    }
}
