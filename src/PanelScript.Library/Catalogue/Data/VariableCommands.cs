using PanelScript.Commands.Data;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Creating, changing and dropping variables and rows.</summary>
internal static class VariableCommands
{
    public static CommandEntry[] All =>
        [
            new("generate", () => new GenerateCommand()),
            new("replace", () => new ReplaceCommand()),
            new("keep", () => new KeepOrDropCommand(keeps: true)),
            new("drop", () => new KeepOrDropCommand(keeps: false)),
            new("clear", () => new ClearCommand()),
            new("set obs", () => new SetObsCommand()),
            new("input", () => new InputCommand()),
            new("xi", () => new XiCommand()),
        ];
}
