using PanelScript.Commands.Data;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Several data sets in memory.</summary>
internal static class FrameCommands
{
    public static CommandEntry[] All =>
        [
            .. Spelled("frame"),
            .. Spelled("frames"),
            new("pwf", () => new FrameCommand()),
            new("mkf", () => new FrameCreateCommand()),
            new("cwf", () => new FrameChangeCommand()),
            new("frlink", () => new FrlinkCommand()),
            new("frget", () => new FrgetCommand()),
        ];

    private static CommandEntry[] Spelled(string frame) =>
        [
            new(frame, () => new FrameCommand()),
            new($"{frame} pwf", () => new FrameCommand()),
            new($"{frame} create", () => new FrameCreateCommand()),
            new($"{frame} change", () => new FrameChangeCommand()),
            new($"{frame} copy", () => new FrameCopyCommand()),
            new($"{frame} drop", () => new FrameDropCommand()),
            new($"{frame} rename", () => new FrameRenameCommand()),
            new($"{frame} reset", () => new FrameResetCommand()),
            new($"{frame} dir", () => new FrameDirCommand()),
            new($"{frame} put", () => new FramePutCommand()),
            new($"{frame} post", () => new FramePostCommand()),
        ];
}
