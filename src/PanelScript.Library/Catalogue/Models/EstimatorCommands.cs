using PanelScript.Commands.Models;
using PanelScript.Estimation;
using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>Stata's own estimators.</summary>
internal static class EstimatorCommands
{
    public static CommandEntry[] All =>
        [
            new("regress", () => new RegressCommand()),
            new("areg", () => new AregCommand()),
            new("xtreg", () => new XtRegCommand()),
            new("probit", () => new BinaryCommand("PROBit", "Probit regression", BinaryFamily.Probit)),
            new("logit", () => new BinaryCommand("LOGIt", "Logistic regression", BinaryFamily.Logit, DisplayOptions.OddsRatios)),
            new("logistic", () =>
                new BinaryCommand(
                    "logistic",
                    "Logistic regression",
                    BinaryFamily.Logit,
                    DisplayOptions.OddsRatios,
                    DisplayOptions.Coefficients
                )
            ),
            new("cloglog", () =>
                new BinaryCommand(
                    "cloglog",
                    "Complementary log-log regression",
                    BinaryFamily.Cloglog,
                    DisplayOptions.Exponentiated
                )
            ),
            new("clogit", () => new ClogitCommand()),
            new("oprobit", () => new OrderedCommand("OPROBit", "probit", OrderedFamily.Probit)),
            new("ologit", () => new OrderedCommand("OLOGit", "logistic", OrderedFamily.Logit, DisplayOptions.OddsRatios)),
            new("mlogit", () => new MlogitCommand()),
            new("poisson", () => new PoissonCommand("poisson", "Poisson regression", isOverdispersed: false)),
            new("nbreg", () => new PoissonCommand("nbreg", "Negative binomial regression", isOverdispersed: true)),
            new("tobit", () => new TobitCommand(isPanel: false)),
            new("heckman", () => new HeckmanCommand()),
            new("xtprobit", () => new XtBinaryCommand("xtprobit", "probit", BinaryFamily.Probit)),
            new("xtlogit", () =>
                new XtBinaryCommand(
                    "xtlogit",
                    "logistic",
                    BinaryFamily.Logit,
                    EstimatorOptions.FixedEffects,
                    DisplayOptions.OddsRatios,
                    DisplayOptions.Exponentiated
                )
            ),
            new("xtcloglog", () =>
                new XtBinaryCommand("xtcloglog", "complementary log-log", BinaryFamily.Cloglog, DisplayOptions.Exponentiated)
            ),
            new("xtoprobit", () => new OrderedCommand("xtoprobit", "probit", OrderedFamily.Probit)),
            new("xtmlogit", () => new XtmlogitCommand()),
            new("xtologit", () => new OrderedCommand("xtologit", "logistic", OrderedFamily.Logit, DisplayOptions.OddsRatios)),
            new("xttobit", () => new TobitCommand(isPanel: true)),
            new("xtpoisson", () => new XtPoissonCommand()),
            new("xtnbreg", () => new XtNbRegCommand()),
            new("meglm", () => new MultilevelCommand("meglm")),
            new("meprobit", () => new MultilevelCommand("meprobit", MultilevelFamily.Of("bernoulli", "probit"))),
            new("melogit", () => new MultilevelCommand("melogit", MultilevelFamily.Of("bernoulli"))),
            new("mecloglog", () => new MultilevelCommand("mecloglog", MultilevelFamily.Of("bernoulli", "cloglog"))),
            new("meologit", () => new MultilevelCommand("meologit", MultilevelFamily.Of("ordinal"))),
            new("meoprobit", () => new MultilevelCommand("meoprobit", MultilevelFamily.Of("ordinal", "probit"))),
            new("mepoisson", () => new MultilevelCommand("mepoisson", MultilevelFamily.Of("poisson"))),
            new("menbreg", () => new MultilevelCommand("menbreg", MultilevelFamily.Of("nbinomial"))),
            new("xtmelogit", () => new MultilevelCommand("xtmelogit", MultilevelFamily.Of("bernoulli"), isOlder: true)),
            new("meqrlogit", () => new MultilevelCommand("meqrlogit", MultilevelFamily.Of("bernoulli"), isOlder: true)),
            new("xtmepoisson", () => new MultilevelCommand("xtmepoisson", MultilevelFamily.Of("poisson"), isOlder: true)),
            new("meqrpoisson", () => new MultilevelCommand("meqrpoisson", MultilevelFamily.Of("poisson"), isOlder: true)),
            new("mean", () => new MeanCommand("mean")),
            new("proportion", () => new MeanCommand("proportion")),
            new("total", () => new MeanCommand("total")),
            new("prop", () => new MeanCommand("proportion")),
            new("gsem", () => new GsemCommand()),
            new("gllamm", () => new GllammCommand()),
            new("eq", () => new EqCommand()),
        ];
}
