using PanelScript.Commands.Data;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>The commands that combine the data in memory, the master, with a file.</summary>
internal static class CombiningCommands
{
    public static CommandEntry[] All =>
        [
            new("merge", () => new MergeCommand()),
            new("append", () => new AppendCommand()),
            new("joinby", () => new JoinByCommand()),
            new("cross", () => new CrossCommand()),
        ];
}
