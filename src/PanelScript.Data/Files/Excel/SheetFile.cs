using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;

namespace PanelScript.Data;

/// <summary>What to do with a sheet that the workbook has already.</summary>
internal enum ExistingSheet
{
    Refuse,
    Modify,
    Replace,
}

/// <summary>One sheet of a workbook that is new, or that starts from a file.</summary>
/// <param name="Name">Null for the workbook's first sheet.</param>
/// <param name="Basis">The path of a workbook whose other sheets are kept; null starts a new one.</param>
internal sealed record SheetFile(string? Name, ExistingSheet Existing, string? Basis)
{
    public static void RequireName(string name)
    {
        if (
            name.Length is 0 or > 31
            || name.Any(@"\/?*[]:".Contains)
            || name.Trim('\'') != name
            || name.Any(char.IsControl)
        )
        {
            throw new DataException(
                198,
                $"\"{name}\" cannot name a worksheet",
                @"a name has 1 to 31 characters, and none of \ / ? * [ ] :"
            );
        }
    }

    /// <summary>Writes the changed workbook, and returns whether it has formulas whose values may be out of date.</summary>
    public bool Edit(Stream stream, Action<SheetEditor> change)
    {
        if (Name is not null)
            RequireName(Name);
        using var package = new MemoryStream();
        var (document, sheet) = Open(package);
        bool hasFormulas;
        using (document)
        {
            change(sheet);
            hasFormulas = sheet.Finish();
        }
        package.WriteTo(stream);
        return hasFormulas;
    }

    private (SpreadsheetDocument, SheetEditor) Open(MemoryStream package)
    {
        if (Basis is null)
            return Editing(SpreadsheetDocument.Create(package, SpreadsheetDocumentType.Workbook));
        return InputFile.Read(Basis, stream =>
        {
            try
            {
                Workbook.Check(stream, Basis);
                stream.CopyTo(package);
                return Editing(SpreadsheetDocument.Open(package, isEditable: true));
            }
            catch (Exception fault) when (fault is not (DataException or OutOfMemoryException))
            {
                throw new DataException(
                    603,
                    $"file {Basis} could not be opened as an .xlsx workbook: {fault.Message}",
                    "replace overwrites it"
                );
            }
        });

        (SpreadsheetDocument, SheetEditor) Editing(SpreadsheetDocument document) =>
            (document, new(document, Name, Existing));
    }
}
