using PanelScript.Commands.Models;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Models that absorb many fixed effects.</summary>
internal static class FixedEffectCommands
{
    public static CommandEntry[] All =>
        [
            new("reghdfe", () => new ReghdfeCommand()),
            new("ppmlhdfe", () => new PpmlhdfeCommand()),
            new("estfe", () => new EstfeCommand()),
        ];
}
