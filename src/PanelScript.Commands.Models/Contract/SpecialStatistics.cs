namespace PanelScript.Commands.Models;

/// <summary>Options of predict that belong to one family of models.</summary>
internal static class SpecialStatistics
{
    public static readonly Option<bool> Time = Option.Flag("time", "after streg, goes with median or mean");

    public static Option[] All =>
        [
            Option.Flag("p11", "after biprobit and heckprobit, the probability that both outcomes are 1"),
            Option.Flag("p10", "after the same, that the first is 1 and the second 0"),
            Option.Flag("p01", "after the same, that the first is 0 and the second 1"),
            Option.Flag("p00", "after the same, that both are 0"),
            Option.Flag("pmarg1", "after biprobit, the probability that the first outcome is 1"),
            Option.Flag("pmarg2", "after biprobit, the probability that the second outcome is 1"),
            Option.Flag("pcond1", "after biprobit, the probability that the first outcome is 1, given that the second is"),
            Option.Flag("pcond2", "after biprobit, the probability that the second outcome is 1, given that the first is"),
            Option.Flag("xb1", "after biprobit, the first index"),
            Option.Flag("xb2", "after biprobit, the second index"),
            Option.Flag("PMargin", "after heckprobit, the probability of success, selected or not"),
            Option.Flag("PCond", "after heckprobit, the probability of success given selection"),
            Option.Flag("sigma", "after hetprobit, the error's standard deviation"),
            Option.Flag("hr", "after stcox and streg, the relative hazard"),
            Option.Flag("BASESurv", "after stcox, the survivor function where all regressors are 0"),
            Option.Flag("BASECHazard", "after stcox, the cumulative hazard where all regressors are 0"),
            Option.Flag("MGale", "after stcox and streg, each subject's martingale residual"),
            Option.Flag("CSNell", "after the same, each subject's Cox-Snell residual"),
            Option.Flag("SCHoenfeld", "after stcox, a Schoenfeld residual for each regressor"),
            Option.Flag("SCAledsch", "after stcox, the same scaled to the coefficients"),
            Option.Flag("MEDian", "after streg, the median duration"),
            Option.Flag("HAzard", "after streg, the hazard at the end of the row"),
            Option.Flag("Surv", "after streg, the probability of surviving the row's span"),
        ];
}
