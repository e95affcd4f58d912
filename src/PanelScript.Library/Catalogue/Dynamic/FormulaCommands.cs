using PanelScript.Commands.Dynamic;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>The commands that compile what the user wrote.</summary>
internal static class FormulaCommands
{
    public static CommandEntry[] All =>
        [
            new("family define", () => new FamilyDefineCommand()),
            new("family drop", () => new FamilyDropCommand()),
            new("family list", () => new FamilyListCommand()),
            new("family show", () => new FamilyShowCommand()),
            new("mlexp", () => new MlexpCommand()),
            new("ml", () => new MlCommand()),
            new("ml model", () => new MlModelCommand()),
            new("ml check", () => MlStep.Verify),
            new("ml search", () => MlStep.Search),
            new("ml init", () => MlStep.Init),
            new("ml maximize", () => MlStep.Maximize),
            new("ml display", () => MlStep.Display),
            new("ml clear", () => MlStep.Clear),
            new("nl", () => new NlCommand()),
            new("csharp", () => new CSharpCommand()),
        ];
}
