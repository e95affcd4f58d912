using PanelScript.Commands.Data;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>The commands that change how values are coded or stored.</summary>
internal static class RecodingCommands
{
    public static CommandEntry[] All =>
        [
            new("recode", () => new RecodeCommand()),
            new("encode", () => new EncodeCommand()),
            new("decode", () => new DecodeCommand()),
            new("destring", () => new DestringCommand()),
            new("tostring", () => new ToStringCommand()),
            new("compress", () => new CompressCommand()),
            new("recast", () => new RecastCommand()),
            new("mvdecode", () => new MvDecodeCommand()),
            new("mvencode", () => new MvEncodeCommand()),
            new("sencode", () => new SencodeCommand()),
        ];
}
