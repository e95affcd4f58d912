namespace PanelScript.Commands.Dynamic;

/// <summary>probitfe and logitfe.</summary>
internal sealed class BinaryFeCommand(string model, BinaryLink link, params Option[] display) : EstimatorCommand
{
    public override CommandSyntax Syntax { get; } =
        new($"{model}fe", $"Fixed-effects {model}, corrected for the bias that estimating the effects brings")
        {
            Takes = EstimatorOptions.Equation,
            Usage = "depvar indepvars",
            Options = [.. BinaryFeOptions.All, .. display],
            Examples = ["sysuse wagepan, clear", "xtset nr year", $"{model}fe union L.union married, analytical lags(1)"],
        };

    public static BinaryFeCommand Probit => new("probit", BinaryLink.Probit);

    public static BinaryFeCommand Logit => new("logit", BinaryLink.Logit, DisplayOptions.OddsRatios);

    /// <summary>Some rows, with the panel that the data declare.</summary>
    public static PanelCells Cells(int[] rows, Dataset data)
    {
        var (unit, time) = Declared(data);
        var chosen = new Selection(rows).Marks(data.RowCount);
        var ordered = Array.FindAll(data.PanelIndex().Order, row => chosen[row]);
        return PanelCells.Of(ordered, data[unit].NumberArray, data[time].NumberArray);
    }

    protected override void Fit(EstimationRun run)
    {
        var (call, data, e) = (run.Call, run.Workspace.Data, run.Results);
        var (correction, correctionName) = BinaryFeOptions.Correction(call);
        if (run.Vce.IsSandwich)
            throw Errors.Invalid($"vce({run.Vce.Kind}) is not allowed with {Syntax.Name}", "vce(bootstrap) draws whole units");
        var (unit, time) = Declared(data);
        var (outcome, terms) = run.Equation(call.Varlist);
        if (terms.Count == 0)
            throw Errors.TooFewVariables();
        run.Require([data[unit].NumberArray, data[time].NumberArray]);
        run.ReportIncomplete();
        var values = BinaryOutcome.Recode(run, outcome.Name, run.Data.Values(outcome), run.Rows);
        var panel = new BinaryPanel(link, values, Cells(run.Rows, data), BinaryFeOptions.Effects(call), run.Data.Machine);
        var informative = DropUnchanging(run, panel, outcome.Name);
        Advise(run, correction, outcome, terms, panel);

        var design = run.Design(outcome.Name, terms, hasConstant: false);
        var fit = new BinaryPanelFit(panel, informative, design.Kept);
        var offered = design.Columns.Where(column => column.Status == Status.Estimated).ToList();
        foreach (var column in offered.Where((_, j) => fit.Regressors.Absorbed[j]))
            run.Explain(column.Regressor, $"{column.Regressor.Name} omitted because the fixed effects absorb it");
        var columns = offered.Where((_, j) => !fit.Regressors.Omitted[j]).ToList();
        if (columns.Count == 0)
            throw new ScriptError(
                498,
                "the fixed effects absorb every regressor",
                "a regressor must vary within units and within periods"
            );
        var (count, population) = (panel.Cells.Rows.Length, call.Get(BinaryFeOptions.Population));
        if (population < count)
            throw Errors.Invalid($"population() is smaller than the sample, which has {Numbers.Count(count)} rows");
        var unsampled = double.IsFinite(population) ? (population - count) / (population - 1) : 1;
        var effects = PartialEffect.Of(
            columns.ConvertAll(column => column.Regressor),
            design.Columns.Select(column => column.Regressor),
            run.Data.Values,
            panel.Cells.Rows
        );
        var corrected = CorrectedBinary.Of(fit, correction, columns, effects, data[time].NumberArray, unsampled);

        if (corrected.CertainRows > 0)
            run.Note(
                $"{Numbers.Counted(corrected.CertainRows, "observation")} in units that are predicted almost perfectly "
                    + "left out of the correction of the average effects"
            );
        e["displacement"] = fit.Displacement;
        var slopes = corrected.Slopes.Select((slope, j) => (Quantity.Parameter(j, slope), Status.Estimated));
        run.Store(
            outcome.Name,
            $"Fixed-effects {model}",
            design.Omitting(fit.Regressors.Omitted).Report([.. slopes]),
            corrected.SlopeCovariance,
            null
        );
        e.StoreModelTest(run.SlopeTest(), "Wald");
        var names = effects.ConvertAll(effect => new MatrixName(effect.Subject.Name));
        e.Matrices["b2"] = LabeledMatrix.RowVector(corrected.Effects, names);
        e.Matrices["V2"] = LabeledMatrix.Build(
            names.Count,
            names.Count,
            (i, j) => corrected.EffectCovariance[i, j],
            names,
            names
        );
        e["xb_mean"] = columns.Select((column, j) => corrected.Slopes[j] * Observed.Mean(column.Values, run.Rows)).Sum();
        var share = fit.Outcome.Average();
        var constantOnly = fit.Outcome.Length * ((share * Math.Log(share)) + ((1 - share) * Math.Log(1 - share)));
        (e["ll"], e["ll_0"], e["r2_p"]) = (fit.LogLikelihood, constantOnly, 1 - (fit.LogLikelihood / constantOnly));
        (e["fpc"], e["lags"], e["ic"], e["converged"]) = (unsampled, correction.Lags, fit.Iterations, 1);
        (e.Macros["ivar"], e.Macros["id"], e.Macros["time"], e.Macros["correction"]) = (unit, unit, time, correctionName);
        e.Macros["absvars"] = $"{(panel.Effects.Units ? unit : "")} {(panel.Effects.Periods ? time : "")}".Trim();
        e.Macros["extended_absvars"] = e.Macros["absvars"];
    }

    protected override StandardModel Model(EstimationResults results) => new BinaryFeModel(results, link);

    private static (string Unit, string Time) Declared(Dataset data) =>
        data.Panel is { Unit: { } unit, Time: { } time }
            ? (unit, time)
            : throw new ScriptError(459, "the panel and time variables are not set", "declare them: xtset id year");

    private static AbsorbedEffects DropUnchanging(EstimationRun run, BinaryPanel panel, string outcome)
    {
        var (informative, cells, e) = (panel.Informative(), panel.Cells, run.Results);
        if (informative.Rows.Length == 0)
            throw new ScriptError(
                2000,
                $"{outcome} does not vary within any unit or period",
                "each unit needs at least two periods"
            );
        var kept = new Selection(informative.Rows).Marks(panel.Outcome.Length);
        var (lengths, periods) = (new int[cells.Units.Count], new bool[cells.Periods.Count]);
        for (var place = 0; place < cells.Rows.Length; place++)
        {
            lengths[cells.Units.Codes[place]] += kept[cells.Rows[place]] ? 1 : 0;
            periods[cells.Periods.Codes[place]] |= kept[cells.Rows[place]];
        }
        lengths = Array.FindAll(lengths, length => length > 0);
        var (lostUnits, lostPeriods, lost) = (
            cells.Units.Count - lengths.Length,
            periods.Count(has => !has),
            cells.Rows.Length - informative.Rows.Length
        );
        (e["N_group"], e["N_drop"], e["N_group_drop"], e["N_time_drop"]) = (lengths.Length, lost, lostUnits, lostPeriods);
        (e["N_g"], e["T_min"], e["T_avg"], e["T_max"]) = (lengths.Length, lengths.Min(), lengths.Average(), lengths.Max());
        string[] parts = [Numbers.Counted(lostUnits, "unit"), Numbers.Counted(lostPeriods, "period")];
        if (lost > 0)
            run.Note(
                $"{string.Join(" and ", parts.Where(part => part[0] != '0'))} ({Numbers.Count(lost)} obs) "
                    + $"dropped because {outcome} never changes in them"
            );
        run.Keep(Rows.Where(kept));
        return informative;
    }

    private static void Advise(EstimationRun run, BiasCorrection correction, Series outcome, List<Term> terms, BinaryPanel panel)
    {
        if (correction.Lags > 0 && correction.Lags >= run.Results["T_max"])
            throw new ScriptError(
                2001,
                $"too few periods for lags({correction.Lags}): no unit has more than {run.Results["T_max"]}",
                "write lags(1)"
            );
        var hasLag = terms.SelectMany(term => term.Factors).Any(factor => factor.Series.Variable == outcome.Variable);
        if (!hasLag || !correction.Of.Units || !panel.Effects.Units)
            return;
        if (correction is { Jackknife: null, Lags: 0 })
            run.Workspace.Output.Warn("warning: lags(0) leaves the bias of a lagged outcome uncorrected; add lags(1)");
        if (correction.Jackknife?.Periods == Resplit.LeaveOneOut)
            run.Workspace.Output.Warn("warning: leaving out one period does not correct the bias of a lagged outcome; use ss2");
    }
}
