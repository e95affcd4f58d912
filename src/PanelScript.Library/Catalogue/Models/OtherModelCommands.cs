using PanelScript.Commands.Models;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Stata's estimators for cross-sections, durations and surveys, beyond the commonest.</summary>
internal static class OtherModelCommands
{
    public static CommandEntry[] All =>
        [
            new("glm", () => new GlmCommand()),
            new("constraint", () => new ConstraintCommand()),
        ];
}
