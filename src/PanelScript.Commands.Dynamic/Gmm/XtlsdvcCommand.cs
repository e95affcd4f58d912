namespace PanelScript.Commands.Dynamic;

internal sealed class XtlsdvcCommand : EstimatorCommand
{
    private static readonly Option<string?> Initial = Option.Text(
        "Initial",
        "the starting estimator, or a row of coefficients that ends with the error variance",
        "ah|ab|bb|matrix"
    );
    private static readonly Option<int> Bias = Option.Integer("BIas", 1, "how many terms of the bias to remove", min: 1, max: 3);
    private static readonly Option<int> Replications = Option.Integer(
        "VCov",
        0,
        "replications of a parametric bootstrap, for standard errors",
        min: 0
    );
    private static readonly Option<bool> First = Option.Flag("First", "show the starting estimates");
    private static readonly Option<bool> Uncorrected = Option.Flag("LSdv", "show the uncorrected within estimates");

    public override CommandSyntax Syntax { get; } =
        new("xtlsdvc", "Bias-corrected within estimator of a model with one lag")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            By = ByMode.Repeated,
            Options = [Initial, Bias, Replications, First, Uncorrected, .. DisplayOptions.Common],
            Examples = [.. GmmCommand.ExampleData, "xtlsdvc n w k, initial(ab) bias(2) vcov(20)"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (call, panel) = (run.Call, DeclaredPanel.Of(run));
        var initial = call.Get(Initial)
            ?? throw Errors.Invalid("option initial() required", "write initial(ah), initial(ab) or initial(bb)");
        if (call.Get(Replications) == 1)
            throw Errors.Invalid("vcov() needs at least 2 replications");
        var afterFirst = run.Rows.Select(panel.Calendar.PeriodOf).DefaultIfEmpty().Min() + 1;
        var (outcome, exogenous) = run.Equation(call.Varlist);
        var lag = GmmRequest.Lags([GmmRequest.TermOf(outcome)], 1, 1);
        run.Require(run.Data.Inputs(lag));
        var design = run.Design("", [.. lag, .. exogenous], hasConstant: false);
        var units = UnitRows.By(run.Data.Values(panel.Groups.Variable), [.. run.Rows.OrderBy(panel.Calendar.PeriodOf)]);
        LinearModel Pooled() => new(run.Data.Values(outcome), design.Kept, run.Rows);
        design = design.Omitting(new PanelRegression(Pooled(), units).Within().Fit().Omitted);
        if (design.Columns[0].Status != Status.Estimated || run.Rows.Length - units.Units <= design.Kept.Length)
            throw new ScriptError(
                2001,
                "too few periods: the lag changes within too few units",
                "a model with one lag needs three periods in a row"
            );

        var estimator = new CorrectedLsdv(
            Pooled(),
            units,
            panel.Calendar,
            Math.Min(afterFirst, run.Rows.Min(panel.Calendar.PeriodOf)),
            run.Data.Machine
        )
        {
            Order = call.Get(Bias),
            Start =
                initial == "ab" ? LsdvStart.ArellanoBond
                : initial == "bb" ? LsdvStart.BlundellBond
                : LsdvStart.AndersonHsiao,
            Given = initial is "ah" or "ab" or "bb" ? null : Given(initial, design.Kept.Length, run.Workspace),
        };
        var (slopes, start, variance) = estimator.Fit();
        if (Math.Abs(start[0]) >= 1)
            run.Workspace.Output.Warn(
                $"Warning: the correction assumes a stable process, but the lag starts at {Numbers.General(start[0], 6)}."
            );
        var covariance =
            call.Get(Replications) == 0
                ? new(slopes.Length)
                : estimator.Bootstrap(slopes, call.Get(Replications), run.Workspace.Random.NextNormal);
        run.Store(outcome.Name, "Bias-corrected within regression", Report(design, slopes), covariance, null);
        panel.Store(run);

        var (e, within) = (run.Results, new PanelRegression(Pooled(), units).Within().Fit());
        var uncorrected = Estimates.Of(
            Report(design, within.Slopes),
            within.Covariance(within.ResidualSquares / (run.Rows.Length - units.Units - slopes.Length))
        );
        var stored = new StoredResults();
        stored.Store(uncorrected);
        (e.Matrices["b_lsdv"], e.Matrices["V_lsdv"]) = (stored.Matrices["b"], stored.Matrices["V"]);
        (e["Tbar"], e["sigma"], e.Macros["initial"], e.Macros["bias"]) = (
            e["g_avg"],
            Math.Sqrt(variance),
            initial,
            $"{call.Get(Bias)}"
        );
        e.Macros.Remove("vce");
        if (call.Get(Replications) > 0)
        {
            (e["N_reps"], e.Macros["vcetype"]) = (call.Get(Replications), "Bootstrap");
            e.StoreModelTest(run.SlopeTest(), "Wald");
        }
        if (call.Has(First))
            Show(run, $"Starting estimates ({initial})", Estimates.Of(Report(design, start), new(slopes.Length)));
        if (call.Has(Uncorrected))
            Show(run, "Within estimates, uncorrected", uncorrected);
    }

    protected override StandardModel Model(EstimationResults results) => new LinearDynamicModel(results);

    private static List<Reported> Report(IndexDesign design, double[] slopes) =>
        design.Report([.. slopes.Select((slope, k) => (Quantity.Parameter(k, slope), Status.Estimated))]);

    private static void Show(EstimationRun run, string title, Estimates estimates)
    {
        run.Workspace.Output.Line(title);
        new CoefficientTable(estimates, TableStyle.Of(run.Call, run.Workspace)) { Title = run.Results.Macros["depvar"] }.Write(
            run.Workspace
        );
    }

    private static double[] Given(string name, int coefficients, Workspace workspace)
    {
        var row = workspace.Matrices.GetValueOrDefault(name)
            ?? throw Errors.NotFound($"matrix {name}", "initial() takes ah, ab, bb or a matrix");
        return row.RowCount == 1 && row.ColumnCount == coefficients + 1 && !row.HasMissing && row[0, coefficients] > 0
            ? [.. Enumerable.Range(0, row.ColumnCount).Select(k => row[0, k])]
            : throw new ScriptError(
                503,
                $"{name} must be a row of {coefficients + 1} numbers",
                "give the lag's coefficient, the others that are estimated, and the error variance"
            );
    }
}
