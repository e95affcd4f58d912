using PanelScript.Commands.Models;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Stata's estimators for cross-sections, durations and surveys, beyond the commonest.</summary>
internal static class OtherModelCommands
{
    public static CommandEntry[] All =>
        [
            new("glm", () => new GlmCommand()),
            new("biprobit", () => new BiprobitCommand()),
            new("heckprobit", () => new HeckprobitCommand()),
            new("heckprob", () => new HeckprobitCommand()),
            new("hetprobit", () => new HetprobitCommand()),
            new("hetprob", () => new HetprobitCommand()),
            new("dprobit", () => new DprobitCommand()),
            new("ivprobit", () => new IvLatentCommand(isTobit: false)),
            new("ivtobit", () => new IvLatentCommand(isTobit: true)),
            new("intreg", () => new IntregCommand()),
            new("zip", () => new ZeroInflatedCommand(isOverdispersed: false)),
            new("zinb", () => new ZeroInflatedCommand(isOverdispersed: true)),
            new("firthlogit", () => new FirthlogitCommand()),
            new("relogit", () => new RelogitCommand()),
            new("qreg", () => new QregCommand()),
            new("sureg", () => new SuregCommand()),
            new("suest", () => new SuestCommand()),
            new("stset", () => new StsetCommand()),
            new("stcox", () => new StcoxCommand()),
            new("estat phtest", () => new PhtestCommand("estat PHtest")),
            new("stphtest", () => new PhtestCommand("stphtest")),
            new("streg", () => new StregCommand()),
            new("svyset", () => new SvysetCommand()),
            new("svy", () => new SvyCommand()),
            new("constraint", () => new ConstraintCommand()),
            new("scobit", () => new ScobitCommand()),
            new("truncreg", () => new TruncregCommand()),
            new("gnbreg", () => new GnbregCommand()),
            new("tpoisson", () => new TruncatedCountCommand("tpoisson", isOverdispersed: false)),
            new("ztp", () => new TruncatedCountCommand("ztp", isOverdispersed: false)),
            new("tnbreg", () => new TruncatedCountCommand("tnbreg", isOverdispersed: true)),
            new("ztnb", () => new TruncatedCountCommand("ztnb", isOverdispersed: true)),
            new("etregress", () => new EtregressCommand("etregress")),
            new("treatreg", () => new EtregressCommand("treatreg")),
            new("fracreg logit", () =>
                new SpecialCaseCommand("fracreg logit", "Logit model of a share", "glm", typed =>
                    $"family(binomial) link(logit) {SpecialCaseCommand.Robust(typed)}"
                )
            ),
            new("fracreg probit", () =>
                new SpecialCaseCommand("fracreg probit", "Probit model of a share", "glm", typed =>
                    $"family(binomial) link(probit) {SpecialCaseCommand.Robust(typed)}"
                )
            ),
            new("factor", () => new FactorCommand(isComponents: false)),
            new("pca", () => new FactorCommand(isComponents: true)),
            new("rotate", () => new RotateCommand()),
            new("sts list", () => new StsListCommand()),
            new("sts test", () => new StsTestCommand()),
            new("sts generate", () => new StsGenerateCommand()),
            new("stsum", () => new StsumCommand("stsum")),
            new("stdescribe", () => new StsumCommand("STDEScribe")),
            new("rreg", () => new RregCommand()),
        ];
}
