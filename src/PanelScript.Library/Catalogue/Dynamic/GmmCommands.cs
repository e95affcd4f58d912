using PanelScript.Commands.Dynamic;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Linear dynamic panel models with fixed effects, and their tests.</summary>
internal static class GmmCommands
{
    public static CommandEntry[] All =>
        [
            new("xtabond", () => new XtabondCommand(isSystem: false)),
            new("xtdpdsys", () => new XtabondCommand(isSystem: true)),
            new("xtdpd", () => new XtdpdCommand()),
            new("xtabond2", () => new Xtabond2Command()),
            new("xtdpdgmm", () => new XtdpdgmmCommand()),
            new("xtlsdvc", () => new XtlsdvcCommand()),
            new("estat abond", () => new EstatAbondCommand()),
            new("estat sargan", () => new EstatSarganCommand()),
            new("estat serial", () => new EstatSerialCommand()),
        ];
}
