using PanelScript.Commands.Data;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>The commands, besides generate, that compute new variables.</summary>
internal static class DerivedCommands
{
    public static CommandEntry[] All =>
        [
            new("egen", () => new EgenCommand()),
            new("clonevar", () => new CloneVarCommand()),
            new("separate", () => new SeparateCommand()),
            new("split", () => new SplitCommand()),
            new("xtile", () => new XTileCommand()),
            new("pctile", () => new PcTileCommand()),
            new("_pctile", () => new StoredPcTileCommand()),
            new("mkspline", () => new MkSplineCommand()),
            new("drawnorm", () => new DrawNormCommand()),
            new("tssmooth ma", () => new MovingAverageCommand()),
            new("cumul", () => new CumulCommand()),
            new("range", () => new RangeCommand()),
            new("ipolate", () => new IpolateCommand()),
            new("carryforward", () => new CarryForwardCommand()),
            new("winsor", () => new WinsorCommand()),
            new("winsor2", () => new Winsor2Command()),
            new("center", () => new CenterCommand()),
            new("btscs", () => new BtscsCommand()),
            new("gegen", () => new EgenCommand()),
            new("tsspell", () => new TsspellCommand()),
        ];
}
