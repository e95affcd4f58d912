using PanelScript.Commands.Models;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Mixed models, panel estimators with correlated errors, and their tests.</summary>
internal static class PanelEstimatorCommands
{
    public static CommandEntry[] All =>
        [
            new("mixed", () => new MixedCommand("mixed")),
            new("xtmixed", () => new MixedCommand("xtmixed")),
            new("xtgee", () => new XtGeeCommand()),
            new("estat wcorrelation", () => new WorkingCorrelationCommand("estat WCORrelation")),
            new("xtcorr", () => new WorkingCorrelationCommand("xtcorr")),
            new("xtgls", () => new XtGlsCommand()),
            new("xtpcse", () => new XtPcseCommand()),
            new("xtregar", () => new XtRegArCommand()),
            new("newey", () => new NeweyCommand()),
            new("xtserial", () => new XtSerialCommand()),
            new("xttest3", () => new XtTest3Command()),
            new("xtoverid", () => new MundlakCommand(isOverid: true)),
            new("estat mundlak", () => new MundlakCommand(isOverid: false)),
            new("estat icc", () => new EstatIccCommand()),
            new("estat group", () => new EstatGroupCommand()),
            new("estat recovariance", () => new EstatRecovarianceCommand()),
            new("xtscc", () => new XtSccCommand()),
            new("prais", () => new PraisCommand()),
            new("xtpqml", () =>
                new SpecialCaseCommand("xtpqml", "Fixed-effects Poisson with robust errors", "xtpoisson", typed =>
                    $"fe {SpecialCaseCommand.Robust(typed)}"
                )
            ),
            new("reoprob", () =>
                new SpecialCaseCommand("reoprob", "Random-effects ordered probit", "xtoprobit", typed =>
                    $"intmethod(ghermite) {typed}"
                )
            ),
            new("xtcsd", () => new XtCsdCommand()),
            new("dfuller", () => new UnitRootCommand("dfuller")),
            new("xtfisher", () => new UnitRootCommand("xtfisher")),
            new("xtunitroot fisher", () => new UnitRootCommand("xtunitroot fisher")),
        ];
}
