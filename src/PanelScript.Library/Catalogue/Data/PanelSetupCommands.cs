using PanelScript.Commands.Data;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>The commands that declare a panel or complete its periods.</summary>
internal static class PanelSetupCommands
{
    public static CommandEntry[] All =>
        [
            new("xtset", () => new XtSetCommand(panelFirst: true)),
            new("tsset", () => new XtSetCommand(panelFirst: false)),
            new("iis", () => new IisCommand(setsUnit: true)),
            new("tis", () => new IisCommand(setsUnit: false)),
            new("tsfill", () => new TsFillCommand()),
            new("tsappend", () => new TsAppendCommand()),
            new("xtbalance", () => new XtBalanceCommand()),
            new("tsreport", () => new TsReportCommand()),
        ];
}
