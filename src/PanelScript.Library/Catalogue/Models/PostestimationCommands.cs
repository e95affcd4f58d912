using PanelScript.Commands.Models;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Commands that work after any estimator.</summary>
internal static class PostestimationCommands
{
    public static CommandEntry[] All =>
        [
            new("margins", () => new MarginsCommand()),
            new("contrast", () => new ContrastCommand(isPairwise: false)),
            new("pwcompare", () => new ContrastCommand(isPairwise: true)),
            new("predict", () => new PredictCommand()),
            new("predictnl", () => new PredictNlCommand()),
            new("mfx", () => new MfxCommand()),
            new("test", () => new TestCommand()),
            new("testparm", () => new TestParmCommand()),
            new("testnl", () => new TestNlCommand()),
            new("lincom", () => new LincomCommand()),
            new("nlcom", () => new NlcomCommand()),
            new("lrtest", () => new LrTestCommand()),
            new("hausman", () => new HausmanCommand()),
            new("xttest0", () => new XtTest0Command()),
            new("quadchk", () => new QuadChkCommand()),
            new("ereturn display", () => new EreturnDisplayCommand()),
            new("fvexpand", () => new FvexpandCommand()),
            new("lstat", () => new EstatClassificationCommand("lstat")),
            new("estat classification", () => new EstatClassificationCommand("estat CLASsification")),
            new("estat gof", () => new EstatGofCommand("estat gof")),
            new("lfit", () => new EstatGofCommand("lfit")),
            new("estat hettest", () => new EstatHettestCommand("estat HETTest")),
            new("hettest", () => new EstatHettestCommand("hettest")),
            new("estat ovtest", () => new EstatOvtestCommand("estat OVtest")),
            new("ovtest", () => new EstatOvtestCommand("ovtest")),
            new("estat vif", () => new EstatVifCommand("estat vif")),
            new("vif", () => new EstatVifCommand("vif")),
            new("parmest", () => new ParmestCommand()),
            new("estat ic", () => new EstatIcCommand()),
            new("estat summarize", () => new EstatSummarizeCommand()),
            new("estat vce", () => new EstatVceCommand()),
            new("estimates", () => new EstimatesReplayCommand("ESTimates")),
            new("estimates clear", () => new EstimatesDropCommand(all: true)),
            new("estimates dir", () => new EstimatesDirCommand()),
            new("estimates drop", () => new EstimatesDropCommand(all: false)),
            new("estimates esample", () => new EstimatesSampleCommand()),
            new("estimates replay", () => new EstimatesReplayCommand("ESTimates Replay")),
            new("estimates restore", () => new EstimatesRestoreCommand()),
            new("estimates save", () => new EstimatesSaveCommand()),
            new("estimates stats", () => new EstimatesStatsCommand()),
            new("estimates store", () => new EstimatesStoreCommand()),
            new("estimates table", () => new EstimatesTableCommand()),
            new("estimates title", () => new EstimatesTitleCommand()),
            new("estimates use", () => new EstimatesUseCommand()),
        ];
}
