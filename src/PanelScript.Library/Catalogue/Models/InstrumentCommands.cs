using PanelScript.Commands.Models;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Linear models with instruments, and their tests.</summary>
internal static class InstrumentCommands
{
    public static CommandEntry[] All =>
        [
            new("ivregress", () => new IvRegressCommand(isOld: false)),
            new("ivreg", () => new IvRegressCommand(isOld: true)),
            new("xtivreg", () => new XtIvRegCommand()),
            new("ivreg2", () => new Ivreg2Command()),
            new("xtivreg2", () => new XtIvreg2Command()),
            new("ivreghdfe", () => new IvReghdfeCommand()),
            new("estat firststage", () => new EstatFirstStageCommand()),
            new("estat endogenous", () => new EstatEndogenousCommand()),
            new("estat overid", () => new EstatOveridCommand()),
            new("xthtaylor", () => new XtHTaylorCommand()),
        ];
}
