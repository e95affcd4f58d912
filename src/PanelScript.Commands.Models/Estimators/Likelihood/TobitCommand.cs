namespace PanelScript.Commands.Models;

/// <summary>tobit and xttobit.</summary>
internal sealed class TobitCommand(bool isPanel) : EstimatorCommand
{
    private static readonly Option<string?> Lower = LimitOption("ll", "the lower limit; the least value if none is named"),
        Upper = LimitOption("ul", "the upper limit; the greatest value if none is named");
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
                .. isPanel
                    ? [Comparison, .. EstimatorOptions.PanelIndex]
                    : new Option[] { Constraints.Option }.Concat(EstimatorOptions.Index),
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

    private static Option<string?> LimitOption(string name, string help) =>
        Option.Of<string?>(name, "#|varname", null, help, text =>
            Lexical.TryNumber(text, out _) || Lexical.IsName(text.Trim())
                ? text.Trim()
                : throw Errors.Invalid($"'{text}' found where a number or a variable was expected")
        ) with
        {
            ArgumentIsOptional = true,
        };

    /// <summary>Reads the limits, and counts the rows at each.</summary>
    private static NormalFamily Censoring(EstimationRun run, double[] values)
    {
        var (lower, upper, e) = (Limits(run, values, Lower, -1), Limits(run, values, Upper, 1), run.Results);
        double Count(Func<int, bool> meets) => run.Rows.Where(meets).Sum(row => run.Frequencies ? run.Weights![row] : 1);
        (e["N_lc"], e["N_rc"]) = (Count(row => values[row] <= lower[row]), Count(row => values[row] >= upper[row]));
        e["N_unc"] = Count(row => values[row] > lower[row] && values[row] < upper[row]);
        if (Observed.IsConstant(lower, run.Rows) && Observed.IsConstant(upper, run.Rows))
            return NormalFamily.Tobit(lower[run.Rows[0]], upper[run.Rows[0]]);
        return Array.FindIndex(run.Rows, row => lower[row] >= upper[row]) is >= 0 and var crossed
            ? throw Errors.Invalid("ll() must be below ul()", $"it is not in observation {run.Rows[crossed] + 1}")
            : NormalFamily.Tobit(lower, upper);
    }

    /// <summary>One limit in every row; infinite if it was not asked for.</summary>
    private static double[] Limits(EstimationRun run, double[] values, Option<string?> option, int side)
    {
        double[] Everywhere(double limit) => [.. Enumerable.Repeat(limit, values.Length)];
        if (!run.Call.Has(option))
            return Everywhere(side * double.PositiveInfinity);
        var (text, limit) = (run.Call.Get(option), side * run.Rows.Max(row => side * values[row]));
        if (text is null || Lexical.TryNumber(text, out limit))
        {
            run.Results.Macros[$"{option.Name}opt"] = Numbers.ForMacro(limit);
            return Everywhere(limit);
        }
        var name = run.Results.Macros[$"{option.Name}opt"] = run.Workspace.Variable(text).Name;
        var limits = run.Data.Values(name);
        return Array.FindIndex(run.Rows, row => Missing.Is(limits[row])) is >= 0 and var unknown
            ? throw new ScriptError(
                416,
                $"{option.Name}({name}) is missing in observation {run.Rows[unknown] + 1}",
                $"give rows with no limit one that no outcome reaches, or leave them out with if !missing({name})"
            )
            : limits;
    }
}
