namespace PanelScript.Commands.Models;

/// <summary>tobit and xttobit.</summary>
internal sealed class TobitCommand(bool isPanel) : EstimatorCommand
{
    private static readonly Option<double> Lower = Option.Real(
        "ll",
        double.NaN,
        "the lower limit; the least value if # is left out"
    ) with
    {
        ArgumentIsOptional = true,
    };
    private static readonly Option<double> Upper = Option.Real(
        "ul",
        double.NaN,
        "the upper limit; the greatest value if # is left out"
    ) with
    {
        ArgumentIsOptional = true,
    };
    private static readonly Option<bool> Comparison = Option.Flag("TOBit", "test against the pooled tobit, which is always done");
    private static readonly SpreadScale Effect = SpreadScale.Deviation("sigma_u"),
        PanelError = SpreadScale.Deviation("sigma_e");
    private static readonly SpreadScale OlderError = SpreadScale.Deviation("sigma");

    public override CommandSyntax Syntax { get; } =
        new(isPanel ? "xttobit" : "TOBit", isPanel ? "Random-effects tobit regression" : "Tobit regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = isPanel ? WeightKinds.Importance : WeightKinds.All,
            DefaultWeight = isPanel ? WeightKinds.Importance : WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options =
            [
                Lower,
                Upper,
                EstimatorOptions.NoConstant,
                .. isPanel ? [Comparison, .. EstimatorOptions.PanelIndex] : EstimatorOptions.Index,
            ],
            Examples =
            [
                "sysuse unbalanced, clear",
                "xtset id year",
                $"{(isPanel ? "xt" : "")}tobit c x i.d, ll(0)",
                "margins, dydx(x) predict(ystar(0,.))",
            ],
        };

    protected override void Fit(EstimationRun run)
    {
        var (panel, e) = (isPanel ? PanelGroups.Declared(run) : null, run.Results);
        var fit = new IndexFit(run, values => Censoring(run, values));

        // Before Stata 15, tobit stored sigma and not its square.
        fit.Error =
            isPanel ? PanelError
            : run.Workspace.Settings.Version < 15 ? OlderError
            : Variance(fit.Outcome);
        if (panel is not null)
        {
            fit.RandomEffects(Syntax.Summary, panel, Effect, EstimatorOptions.IntegrationOf(run.Call, 12));
            ((IndexModel)Model(e)).StoreRho(e);
            return;
        }
        fit.Pooled(Syntax.Summary);
        e["df_r"] = e["N"] - e["df_m"];
        if (e.Macros["chi2type"] != "Wald")
            return;
        e["F"] = e["chi2"] / e["df_m"];
        e["p"] = Missing.Is(e["F"]) ? Missing.Value : Tails.UpperF(e["df_m"], e["df_r"], e["F"]);
        e.Scalars.Remove("chi2");
    }

    protected override StandardModel Model(EstimationResults results) =>
        isPanel
            ? new IndexModel(results, NormalFamily.Linear, Effect, PanelError)
            : new IndexModel(
                results,
                NormalFamily.Linear,
                null,
                results.B!.ColumnNames[^1].Name == "sigma" ? OlderError : Variance(results.Macros["depvar"])
            );

    private static SpreadScale Variance(string outcome) => SpreadScale.Variance($"var(e.{outcome})");

    /// <summary>Reads the limits, and counts the rows at each.</summary>
    private static NormalFamily Censoring(EstimationRun run, double[] values)
    {
        double Limit(Option<double> option, int side)
        {
            if (!run.Call.Has(option))
                return side * double.PositiveInfinity;
            var limit = double.IsNaN(run.Call.Get(option))
                ? side * run.Rows.Max(row => side * values[row])
                : run.Call.Get(option);
            run.Results.Macros[$"{option.Name}opt"] = Numbers.ForMacro(limit);
            return limit;
        }
        double Count(Func<double, bool> meets) =>
            run.Rows.Where(row => meets(values[row])).Sum(row => run.Frequencies ? run.Weights![row] : 1);
        var (lower, upper, e) = (Limit(Lower, -1), Limit(Upper, 1), run.Results);
        (e["N_unc"], e["N_lc"], e["N_rc"]) = (Count(y => y > lower && y < upper), Count(y => y <= lower), Count(y => y >= upper));
        return NormalFamily.Tobit(lower, upper);
    }
}
