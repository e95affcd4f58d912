using PanelScript.Commands.Dynamic;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Dynamic panel models, and what follows them.</summary>
internal static class DynamicCommands
{
    public static CommandEntry[] All =>
        [
            new("xtunbal", () => new XtunbalCommand()),
            new("xtselect", () => new XtselectCommand()),
            new("xtjoint", () => new XtjointCommand()),
            new("xtheckman", () => new XtheckmanCommand()),
            new("estat check", () => new EstatCheckCommand()),
            new("estat compare", () => new EstatCompareCommand()),
            new("estat dynamics", () => new EstatDynamicsCommand()),
            new("estat heterogeneity", () => new EstatHeterogeneityCommand()),
            new("estat subpanels", () => new EstatSubpanelsCommand()),
            new("xtprobitunbal", () => new XtprobitunbalCommand()),
            new("mgf_unbal", () => new MgfUnbalCommand()),
            new("xtpdyn", () => new XtpdynCommand()),
            new("probat", () => new ProbatCommand()),
            new("redprob", () => new RedprobCommand()),
            new("redpace", () => new RedprobCommand(isRedpace: true)),
        ];
}
