namespace PanelScript.Commands.Dynamic;

/// <summary>cquadbasic, cquadext, cquadequ and cquadpseudo. The unit variable is the second word of each.</summary>
internal sealed class CquadCommand(string name, string title, QuadraticKind kind) : EstimatorCommand
{
    public const string Lag = "y_lag",
        LastPeriod = "last";

    public override CommandSyntax Syntax { get; } =
        new(name, title)
        {
            Takes = EstimatorOptions.Equation,
            Usage = "depvar idvar [indepvars]",
            Options = [.. EstimatorOptions.Linear, EstimatorOptions.Iterate, EstimatorOptions.NoLog, DisplayOptions.OddsRatios],
            Examples = ["sysuse wagepan, clear", "sort nr year", $"{name} union nr married"],
        };

    public static CquadCommand Basic => new("cquadbasic", "Quadratic exponential model", QuadraticKind.Basic);

    public static CquadCommand Extended => new("cquadext", "Extended quadratic exponential model", QuadraticKind.Extended);

    public static CquadCommand EqualPairs =>
        new("cquadequ", "Quadratic exponential model of equal pairs", QuadraticKind.EqualPairs);

    public static CquadCommand Pseudo =>
        new("cquadpseudo", "Dynamic logit by pseudo-conditional likelihood", QuadraticKind.Pseudo);

    protected override void Fit(EstimationRun run)
    {
        if (
            run.Workspace.Terms(run.Call.Varlist)
            is not [{ Plain: { } outcome } first, { Plain.Time.IsIdentity: true } second, .. var terms]
        )
            throw Errors.Invalid("the outcome and the unit variable must come first", $"write {Syntax.Diagram}");
        if (terms.Exists(term => term.Factors.Any(factor => factor.Series.Variable == outcome.Variable)))
            throw Errors.Invalid(
                $"{Syntax.Name} adds the lag of {outcome.Name} itself, and takes no other",
                "leave it out of the regressors"
            );
        var panels = new PanelGroups(run, second.Plain!.Variable.Name);
        run.Require(run.Data.Inputs([first, .. terms]));
        run.ClusterOn(panels.Variable);
        var design = run.Design("", terms, hasConstant: false);
        var (values, units) = (
            BinaryOutcome.Recode(run, outcome.Name, run.Data.Values(outcome), run.Rows),
            InTimeOrder(run, panels)
        );
        var fit = new QuadraticModel(kind, values, design.Kept, units).Fit(run.FitOptions(new(units)));
        var (maximum, e) = (fit.Maximum, run.Results);
        if (maximum.Omitted[^1])
            throw new ScriptError(
                2001,
                "too few periods: the outcomes carry no information on the lag",
                "the model needs more units with four periods or more"
            );
        NoteUninformative(run, units, values, outcome.Name);

        var (covariance, clusters) = (kind == QuadraticKind.Pseudo ? fit.Sandwich(fit.Influences) : maximum.Bread, (double?)null);
        if (run.ClustersOf(units) is { } groups)
        {
            var meat = groups.Meat(covariance.Order, units.Units, (unit, add) =>
                Array.ForEach(Rows.All(maximum.Bread.Order), j => add(j, fit.Influences[unit][j]))
            );
            (covariance, clusters) = (maximum.Bread.Around(meat.Matrix), meat.Clusters);
        }
        run.Store(outcome.Name, Syntax.Summary, Coefficients(design, maximum), covariance, clusters);
        if (kind == QuadraticKind.Pseudo && !run.Vce.IsSandwich)
            e.Macros["vcetype"] = "Two-step";
        panels.Store(units);
        e.StoreModelTest(run.SlopeTest(), "Wald");
        (e["ll"], e["lk"], e["converged"]) = (
            maximum.Optimum.At.LogLikelihood,
            maximum.Optimum.At.LogLikelihood,
            fit.Converged ? 1 : 0
        );

        // The originals' matrices, which leave out the base levels of factors.
        var listed = Coefficients(
            design with
            {
                Columns = [.. design.Columns.Where(column => column.Status == Status.Estimated)],
            },
            maximum
        );
        LabeledMatrix Row(IEnumerable<double> cells) =>
            LabeledMatrix.RowVector([.. cells], listed.Select(known => new MatrixName(known.Name.Equation, known.Name.Name)));
        LabeledMatrix ErrorsOf(Square matrix) => Row(Rows.All(matrix.Order).Select(j => Math.Sqrt(matrix[j, j])));
        e.Matrices["be"] = Row(maximum.Optimum.Theta);
        e.Matrices["se"] = ErrorsOf(kind == QuadraticKind.Pseudo ? fit.Sandwich(fit.Scores) : maximum.Bread);
        e.Matrices["ser"] = ErrorsOf(fit.Sandwich(fit.Influences));
    }

    protected override StandardModel Model(EstimationResults results) => new CquadModel(results);

    /// <summary>The data's order, as in the originals; but time's order if xtset names this unit variable.</summary>
    private static UnitRows InTimeOrder(EstimationRun run, PanelGroups panels)
    {
        var (units, data) = (panels.Units, run.Workspace.Data);
        if (data.Panel is not { Time: { } time } panel || panel.Unit != panels.Variable)
            return units;
        run.Require([data[time].NumberArray]);
        run.ReportIncomplete();
        var (ordered, previous) = (BinaryFeCommand.Cells(run.Rows, data), data.PanelIndex().Lag(1));
        var gaps = Enumerable
            .Range(1, ordered.Rows.Length - 1)
            .Count(at =>
                ordered.Units.Codes[at] == ordered.Units.Codes[at - 1] && previous[ordered.Rows[at]] != ordered.Rows[at - 1]
            );
        if (gaps > 0)
            run.Note($"{Numbers.Counted(gaps, "gap")} in {time}; the rows on either side count as consecutive periods");
        return new(ordered.Rows, ordered.Units.Members().Starts);
    }

    private static void NoteUninformative(EstimationRun run, UnitRows units, double[] values, string outcome)
    {
        var idle = Array.FindAll(Rows.All(units.Units), unit => Observed.IsConstant(values, units[unit][1..]));
        (run.Results["N_group_drop"], run.Results["N_drop"]) = (idle.Length, idle.Sum(units.Count));
        if (idle.Length > 0)
            run.Note(
                $"{Numbers.Counted(idle.Length, "unit")} ({Numbers.Count(idle.Sum(units.Count))} obs) add nothing: "
                    + $"{outcome} never changes after the first period"
            );
    }

    /// <summary>An extended model's last period has an equation of its own, with its constant first.</summary>
    private List<Reported> Coefficients(IndexDesign design, QuadraticExponential maximum)
    {
        var estimated = maximum
            .Optimum.Theta.Select(
                (b, j) =>
                    (
                        Quantity.Parameter(j, b),
                        maximum.Omitted[j] ? Status.Omitted
                        : maximum.RunsAway[j] ? Status.NotIdentified
                        : Status.Estimated
                    )
            )
            .ToList();
        var (slopes, main) = (design.Kept.Length, kind == QuadraticKind.Extended ? "main" : "");
        var coefficients = (design with { Equation = main }).Report(estimated);
        if (kind == QuadraticKind.Extended)
        {
            coefficients.Add(new(new(LastPeriod, CoefficientName.Constant), estimated[slopes].Item1, estimated[slopes].Item2));
            coefficients.AddRange((design with { Equation = LastPeriod }).Report(estimated[(slopes + 1)..]));
        }
        coefficients.Add(new(new(kind == QuadraticKind.Extended ? "lag" : "", Lag), estimated[^1].Item1, estimated[^1].Item2));
        return coefficients;
    }
}
