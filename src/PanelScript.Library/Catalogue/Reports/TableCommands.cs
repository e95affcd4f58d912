using PanelScript.Commands.Reports;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Tables for publication.</summary>
internal static class TableCommands
{
    public static CommandEntry[] All =>
        [
            new("eststo", () => new EststoCommand()),
            new("esttab", () => new EsttabCommand()),
            new("estout", () => new EstoutCommand()),
            new("estadd", () => new EstaddCommand()),
            new("estpost summarize", () => new EstpostSummarizeCommand()),
            new("estpost tabstat", () => new EstpostTabstatCommand()),
            new("estpost correlate", () => new EstpostCorrelateCommand()),
            new("estpost ttest", () => new EstpostTtestCommand()),
            new("estpost tabulate", () => new EstpostTabulateCommand()),
            new("estpost margins", () => new EstpostMarginsCommand()),
            new("sutex", () => new SutexCommand()),
            new("outreg", () => new OutregCommand()),
            new("outreg2", () => new Outreg2Command()),
            new("dtable", () => new DtableCommand()),
            new("etable", () => new EtableCommand()),
            new("asdoc", () => new AsdocCommand()),
            new("putexcel", () => new PutexcelCommand()),
            new("putexcel set", () => new PutexcelSetCommand()),
            new("putexcel save", () => new PutexcelCloseCommand("save")),
            new("putexcel close", () => new PutexcelCloseCommand("close")),
            new("putexcel clear", () => new PutexcelCloseCommand("clear")),
            new("putdocx begin", () => new PutdocxBeginCommand()),
            new("putdocx paragraph", () => new PutdocxParagraphCommand()),
            new("putdocx text", () => new PutdocxTextCommand()),
            new("putdocx image", () => new PutdocxImageCommand()),
            new("putdocx table", () => new PutdocxTableCommand()),
            new("putdocx pagebreak", () => new PutdocxBreakCommand(section: false)),
            new("putdocx sectionbreak", () => new PutdocxBreakCommand(section: true)),
            new("putdocx save", () => new PutdocxSaveCommand()),
            new("putdocx clear", () => new PutdocxClearCommand()),
            new("mat2txt", () => new Mat2txtCommand()),
        ];
}
