using PanelScript.Commands.Models;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Simulation and the bootstrap.</summary>
internal static class ResamplingCommands
{
    public static CommandEntry[] All =>
        [
            new("statsby", () => new StatsbyCommand()),
            new("simulate", () => new SimulateCommand()),
            new("bootstrap", () => new BootstrapCommand()),
            new("bs", () => new BootstrapCommand()),
            new("bstrap", () => new BootstrapCommand()),
            new("estat bootstrap", () => new EstatBootstrapCommand()),
            new("jackknife", () => new JackknifeCommand()),
            new("jknife", () => new JackknifeCommand()),
            new("bsample", () => new BsampleCommand()),
        ];
}
