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
        ];
}
