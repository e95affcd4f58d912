using PanelScript.Commands.Data;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>The commands that change what a row stands for.</summary>
internal static class ReshapingCommands
{
    public static CommandEntry[] All =>
        [
            new("reshape long", () => new ReshapeCommand(toLong: true)),
            new("reshape wide", () => new ReshapeCommand(toLong: false)),
            new("reshape clear", () => new ReshapeClearCommand()),
            new("collapse", () => new CollapseCommand()),
            new("contract", () => new ContractCommand()),
            new("stack", () => new StackCommand()),
            new("xpose", () => new XPoseCommand()),
            new("gcollapse", () => new CollapseCommand()),
            new("fcollapse", () => new CollapseCommand()),
        ];
}
