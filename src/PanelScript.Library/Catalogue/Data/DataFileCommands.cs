using PanelScript.Commands.Data;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>The commands that load and store data.</summary>
internal static class DataFileCommands
{
    public static CommandEntry[] All =>
        [
            new("use", () => new UseCommand()),
            new("sysuse", () => new SysUseCommand()),
            new("webuse", () => new WebUseCommand()),
            new("save", () => new SaveCommand(old: false)),
            new("saveold", () => new SaveCommand(old: true)),
            new("import delimited", () => new ImportDelimitedCommand()),
            new("export delimited", () => new ExportDelimitedCommand()),
            new("insheet", () => new InsheetCommand()),
            new("infile", () => new InfileCommand()),
            new("infix", () => new InfixCommand()),
            new("outfile", () => new OutfileCommand()),
            new("outsheet", () => new OutsheetCommand()),
            new("import excel", () => new ImportExcelCommand()),
            new("export excel", () => new ExportExcelCommand()),
            new("import parquet", () => new ImportParquetCommand()),
            new("export parquet", () => new ExportParquetCommand()),
            new("import spss", () => new ImportSpssCommand()),
            new("import sasxport5", () => new ImportSasXportCommand()),
            new("import sasxport", () => new ImportSasXportCommand()),
            new("fdause", () => new ImportSasXportCommand()),
            new("unzipfile", () => new UnzipFileCommand()),
            new("postfile", () => new PostFileCommand()),
            new("post", () => new PostCommand()),
            new("postclose", () => new PostCloseCommand()),
            new("postutil", () => new PostUtilCommand()),
            new("copy", () => new CopyCommand()),
        ];
}
