namespace PanelScript.Commands.Models;

/// <summary>Fits and stores xtgee, and the pa option of the xt commands.</summary>
internal static class GeeFit
{
    // e(R) is stored only while it is small beside the data.
    private const int LongestStored = 1000;

    public static readonly Option<bool> Averaged = Option.Flag("pa", "the population-averaged model, as xtgee fits it");

    private static readonly Option<(WorkingCorrelation Structure, string? Matrix)> Correlation = Option.Of(
        "Corr",
        "exchangeable|independent|unstructured|ar #|stationary #|nonstationary #|fixed matname",
        (new WorkingCorrelation("exchangeable"), (string?)null),
        "the working correlation within a panel",
        ReadCorrelation
    );

    private static readonly Option<bool> Corrected = Option.Flag("nmp", "divide the scale by N - k, and not by N"),
        Regression = Option.Flag("rgf", "multiply a Gaussian model's robust covariance by (N - 1)/(N - k)");

    public static IReadOnlyList<Option> Options { get; } =
    [Correlation, PanelTime.TimeOption, PanelTime.Force, GlmCommand.Scale, Corrected, Regression];

    /// <summary>For a command that has other estimators too.</summary>
    public static IReadOnlyList<Option> AsOption { get; } = [Averaged, .. Options];

    /// <summary>Refuses the options that do not go with pa, or that need it.</summary>
    public static IEnumerable<Expr> Check(Invocation call, params Option[] otherEstimators)
    {
        if (!call.Has(Averaged))
            return Options.Except([PanelTime.TimeOption]).FirstOrDefault(call.Has) is { } option
                ? throw Errors.Invalid($"option {option.Name} is allowed only with pa")
                : [];
        Option[] others =
        [
            EstimatorOptions.RandomEffects,
            EstimatorOptions.FixedEffects,
            EstimatorOptions.NoSkip,
            StartingValues.From,
            Constraints.Option,
            .. EstimatorOptions.Quadrature,
            .. otherEstimators,
        ];
        Array.ForEach(others, other => call.OneOf(Averaged, other));
        return call.WeightKind == WeightKinds.Analytic
            ? throw Errors.NotAllowed("aweights", "pa takes fweights, iweights and pweights")
            : [];
    }

    /// <summary>Fits the model if pa was given, and says whether it was.</summary>
    public static bool TryAveraged(EstimationRun run, GlmChoice choice, params Option[] otherEstimators)
    {
        Check(run.Call, otherEstimators);
        if (!run.Call.Has(Averaged))
            return false;
        Fit(run, choice, isBinary: choice.FamilyName == "binomial");
        run.Results.StoreAs("xtgee");
        return true;
    }

    /// <param name="isBinary">Any outcome but 0 is a success; otherwise a binomial outcome may be a share.</param>
    public static void Fit(EstimationRun run, GlmChoice choice, bool isBinary = false)
    {
        var (call, e, groups) = (run.Call, run.Results, PanelGroups.Declared(run));
        var structure = call.Get(Correlation).Structure;
        var time = structure.NeedsTime ? new PanelTime(run) : null;
        var (outcome, terms) = run.Equation(call.Varlist);
        if (choice.TrialsVariable is { } trials)
            run.Require([run.Data.Values((choice = choice with { Argument = run.Workspace.Variable(trials).Name }).Argument)]);
        var (offset, values) = (run.Offset(call), run.Data.Values(outcome));
        var design = run.Design("", terms, !call.Has(EstimatorOptions.NoConstant), offset);
        if (
            isBinary
            || (choice is { FamilyName: "binomial", Argument: null or "1" } && run.Rows.All(row => values[row] is 0 or 1))
        )
            (values, design) = BinaryOutcome.Prepare(run, outcome.Name, values, design);
        if (time is not null)
            LeaveOutIrregular(run, groups, time, structure.Order);
        design = design.WithoutCollinear(run.Rows, design.HasConstant);
        var model = choice.For(values, run.Data);
        GlmCommand.CheckOutcome(run, outcome.Name, model);

        var panel = time?.Consecutive(groups.Units).Units ?? groups.Units;
        groups.Store(panel);
        if (call.Get(Correlation).Matrix is { } name)
            structure = structure with { Matrix = Given(run.Workspace, name, (int)e["g_max"]) };
        var units = run.Units(panel);
        var weights = run.Call.WeightKind == WeightKinds.Probability ? run.RelativeWeights : run.Weights;
        var solution = new EstimatingEquations(model, design, units, weights).Solve(
            structure,
            Start(run, model, design),
            call.Get(EstimatorOptions.Tolerance),
            run.FitOptions(units).MostIterations
        );
        Store(run, outcome.Name, design, solution, Scale(run, model, solution, weights), groups.Variable, panel);
        choice.Store(e);
        (e.Macros["model"], e.Macros["corr"]) = (
            "pa",
            structure.Order > 0 ? $"{structure.Kind}({structure.Order})" : structure.Kind
        );
        if (e["g_max"] <= LongestStored)
            e.Matrices["R"] = LabeledMatrix.Build((int)e["g_max"], (int)e["g_max"], (a, b) => solution.Correlation[a, b]);
    }

    private static void LeaveOutIrregular(EstimationRun run, PanelGroups groups, PanelTime time, int order)
    {
        if (!run.Call.Has(PanelTime.Force))
            groups.Drop(
                rows => time.Order(new(rows, [0, rows.Length])).Gaps > 0,
                "gaps in time; force keeps them",
                "every panel has a gap in time"
            );
        groups.Drop(
            rows => rows.Length <= order,
            $"fewer than {order + 1} obs per group",
            $"no panel has {order + 1} observations"
        );
    }

    /// <summary>The index of the model for independent rows.</summary>
    private static double[] Start(EstimationRun run, GeneralisedLinear model, IndexDesign design)
    {
        var (likelihood, index) = (model.Likelihood(design, run.Units()).Likelihood, new double[model.Outcome.Length]);
        foreach (var (row, value) in run.Rows.Zip(likelihood.IndexValues(run.Comparison(likelihood).Coefficients.Values())[0]))
            index[row] = value;
        return index;
    }

    private static double Scale(EstimationRun run, GeneralisedLinear model, GeeSolution solution, double[]? weights)
    {
        var e = run.Results;
        double Sum(Func<int, double> term) => run.Rows.Sum(row => (weights?[row] ?? 1) * term(row));
        var degrees = Sum(_ => 1) - (run.Call.Has(Corrected) ? solution.Fit.Rank : 0);
        e["chi2_dev"] = Sum(row => Math.Pow(model.PearsonResidual(row, solution.Index[row]), 2));
        e["deviance"] = Sum(row => model.Deviance(row, solution.Index[row]));
        (e["df_pear"], e["chi2_dis"], e["dispers"]) = (degrees, e["chi2_dev"] / degrees, e["deviance"] / degrees);
        return e["phi"] = run.Call.Get(GlmCommand.Scale) switch
        {
            "dev" => e["dispers"],
            null when !model.Family.IsContinuous => 1,
            null or "x2" => e["chi2_dis"],
            var number => run.Workspace.Evaluate(number).Number,
        };
    }

    private static void Store(
        EstimationRun run,
        string outcome,
        IndexDesign design,
        GeeSolution solution,
        double scale,
        string variable,
        UnitRows panel
    )
    {
        var (e, fit, n, isClustered) = (run.Results, solution.Fit, run.Observations, run.Vce.ClusterVariable is not null);
        if (n <= fit.Rank)
            throw new ScriptError(2001, "insufficient observations");
        if (run.Call.Has(Regression) && !(run.Vce.IsSandwich && e["phi"] == e["chi2_dis"]))
            throw Errors.Invalid("option rgf needs vce(robust) and a continuous outcome");
        run.ClusterOn(variable);
        var (covariance, count) = (fit.Covariance(scale), (double?)null);
        if (run.ClustersOf(UnitRows.OneEach(panel.Rows)) is { } clusters)
        {
            (covariance, var found) = fit.Sandwich(clusters with { AreUnits = !isClustered }, run.Frequencies);
            var factor = found / (found - 1) * (run.Call.Has(Regression) ? (n - 1) / (n - fit.Rank) : 1);
            (covariance, count) = (LinearFit.Scaled(covariance, factor), found);
        }
        run.Store(outcome, "GEE population-averaged model", design.Report(fit.Coefficients()), covariance, count);
        e.StoreModelTest(run.SlopeTest(), "Wald");
        (e["ic"], e["converged"], e["rc"]) = (solution.Steps, solution.Converged ? 1 : 0, solution.Converged ? 0 : 430);
        if (!run.Vce.IsSandwich)
            e.Macros["vce"] = "conventional";
    }

    private static Square Given(Workspace workspace, string name, int longest) =>
        (workspace.Matrices.GetValueOrDefault(name) ?? throw Errors.NotFound($"matrix {name}")) is { IsSymmetric: true } matrix
        && matrix.RowCount >= longest
        && Rows.All(longest).All(k => matrix[k, k] == 1)
            ? Square.From(longest, (a, b) => matrix[a, b])
            : throw new ScriptError(503, $"{name} must be a correlation matrix with at least {longest} rows");

    private static (WorkingCorrelation, string?) ReadCorrelation(string text)
    {
        var word = new string([.. text.Trim().TakeWhile(char.IsLetter)]);
        var rest = text.Trim()[word.Length..].Trim(' ', '(', ')');
        string[] kinds = ["exchangeable", "independent", "unstructured", "ar", "stationary", "nonstationary", "fixed"];
        var kind = Array.Find(kinds, known => Keyword.Abbreviates(word.ToLowerInvariant(), known, 1));
        return (kind, rest) switch
        {
            ("exchangeable" or "independent" or "unstructured", "") => (new(kind), null),
            ("ar" or "stationary" or "nonstationary", "") => (new(kind, 1), null),
            ("ar" or "stationary" or "nonstationary", _) when int.TryParse(rest, out var order) && order > 0 => (
                new(kind, order),
                null
            ),
            ("fixed", _) when Lexical.IsName(rest) => (new(kind), rest),
            _ => throw Errors.Invalid($"{text} is not a correlation structure", $"write {Correlation.Diagram}"),
        };
    }
}
