using System.IO.Compression;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using DocumentFormat.OpenXml.Wordprocessing;

namespace PanelScript.Tests;

/// <summary>Reads what was written for Word and Excel, after holding it against the Open XML schemas.</summary>
internal static class OfficeFiles
{
    /// <summary>By hand: the slope is 0.6 with variance 0.08, the constant 2.2 with variance 0.88, and R-squared 0.6.</summary>
    public const string Regression = "input x y g\n1 2 0\n2 4 0\n3 5 1\n4 4 1\n5 5 1\nend\nregress y x";

    /// <summary>A line for each paragraph that has text, and for each row of a table.</summary>
    public static string WordText(this Script script, string file)
    {
        using var document = WordprocessingDocument.Open(Path.Combine(script.Folder, file), isEditable: false);
        RequireValid(document);
        var lines = document.MainDocumentPart!.Document!.Body!.SelectMany(block =>
            block is Table
                ? block
                    .Elements<TableRow>()
                    .Select(row => string.Join('|', row.Elements<TableCell>().Select(cell => cell.InnerText)))
                : [block.InnerText]
        );
        return string.Join('\n', lines.Where(line => line != ""));
    }

    /// <summary>The rows as ExcelDataReader reads them: text in quotes, and a number's format after an @.</summary>
    public static string SheetText(this Script script, string file, int sheet = 0)
    {
        var path = Path.Combine(script.Folder, file);
        using (var document = SpreadsheetDocument.Open(path, isEditable: false))
            RequireValid(document);
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        using var reader = ExcelDataReader.ExcelReaderFactory.CreateReader(File.OpenRead(path));
        for (var skipped = 0; skipped < sheet; skipped++)
            reader.NextResult();
        var lines = new List<string>();
        while (reader.Read())
            lines.Add(string.Join('|', Enumerable.Range(0, reader.FieldCount).Select(Cell)).TrimEnd('|'));
        return string.Join('\n', lines);

        string Cell(int column) =>
            reader.GetValue(column) switch
            {
                double number => FormattableString.Invariant($"{number:G6}@{reader.GetNumberFormatString(column)}"),
                string text => $"'{text}'",
                _ => "",
            };
    }

    public static string Xml(this Script script, string file, string part)
    {
        using var package = ZipFile.OpenRead(Path.Combine(script.Folder, file));
        using var reader = new StreamReader(
            package.Entries.Single(entry => entry.FullName.EndsWith(part, StringComparison.Ordinal)).Open()
        );
        return reader.ReadToEnd();
    }

    private static void RequireValid(OpenXmlPackage package) =>
        Assert.Equal(
            "",
            string.Join(
                '\n',
                new OpenXmlValidator(DocumentFormat.OpenXml.FileFormatVersions.Office2016)
                    .Validate(package)
                    .Select(fault => $"{fault.Path?.XPath}: {fault.Description}")
            )
        );
}
