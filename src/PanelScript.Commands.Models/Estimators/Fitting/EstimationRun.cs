namespace PanelScript.Commands.Models;

/// <summary>
/// One fit in progress: its sample, which shrinks as variables are named; its notes; and the results that it will post.
/// Name every variable before asking for a design, since factor levels come from the final sample.
/// </summary>
internal sealed class EstimationRun
{
    private readonly HashSet<string> _explained = [];
    private double[]? _clusterKeys;
    private Selection _selection;
    private int _incomplete;

    public EstimationRun(Invocation call, Workspace workspace, Survey? survey = null)
    {
        (Call, Workspace, Data) = (call, workspace, new(workspace));
        Vce = Vce.Of(call, workspace, call.WeightKind, allowsLeverage: call.Syntax.Name == "regress");
        _selection = Selection.Of(call, workspace);
        if (Weights is not null && Array.FindIndex(Rows, row => _selection.WeightOf(row) < 0) is >= 0 and var negative)
            throw new ScriptError(402, "negative weights encountered", $"see observation {Rows[negative] + 1}");
        if (_selection.Unweighted > 0 && survey is null)
            Note($"{Numbers.Counted(_selection.Unweighted, "observation")} left out for a zero or missing weight");
        if (Vce.IsCompound)
            Require(Vce.ClusterVariable!.Split(' ', '#').Select(name => Data.Keys(new(workspace.Data[name]))));
        else if ((_clusterKeys = Vce.Keys(workspace.Data)) is not null)
            Require([_clusterKeys]);
        if ((Survey = survey) is null)
            return;
        (Vce, _clusterKeys) = (new(Survey.Kind), Survey.Units);
        Survey.Confine(this);
    }

    public Invocation Call { get; }

    public Workspace Workspace { get; }

    public ModelData Data { get; }

    public Vce Vce { get; private set; }

    /// <summary>The design, under svy.</summary>
    public Survey? Survey { get; }

    public EstimationResults Results { get; set; } = new();

    public int[] Rows => _selection.Rows;

    /// <summary>The estimator has applied constraints() itself.</summary>
    public bool HasReadConstraints { get; set; }

    /// <summary>Whether a weight counts copies of a row.</summary>
    public bool Frequencies => Call.WeightKind == WeightKinds.Frequency;

    public double Observations => Frequencies ? Rows.Sum(_selection.WeightOf) : Rows.Length;

    /// <summary>By row of the data, as given.</summary>
    public double[]? Weights => _selection.Weights;

    /// <summary>The weights, scaled to sum to the number of rows.</summary>
    public double[]? RelativeWeights =>
        Weights is null ? null : Linear.Plus(new double[Weights.Length], 1 / Observed.Mean(Weights, Rows), Weights);

    public void Note(string text) => Workspace.Output.Line($"note: {text}");

    /// <summary>Says why a column is omitted, in place of the usual note on collinearity.</summary>
    public void Explain(Regressor regressor, string text)
    {
        _explained.Add(regressor.NameWhen(omitted: true));
        Note(text);
    }

    /// <summary>Leaves out the rows in which a column is missing, except those that are excused.</summary>
    public void Require(IEnumerable<double[]> columns, Predicate<int>? excused = null)
    {
        var before = Rows.Length;
        foreach (
            var column in columns.Where(column =>
                Rows is [var first, ..] && Missing.IsAnyOf(column.AsSpan(first..(Rows[^1] + 1)))
            )
        )
            Keep(row => !Missing.Is(column[row]) || excused?.Invoke(row) == true);
        _incomplete += before - Rows.Length;
    }

    public void Keep(Predicate<int> keep) => _selection = _selection.Where(keep);

    /// <summary>Keeps just these rows of the sample, which are in ascending order.</summary>
    public void Keep(int[] rows) => _selection = _selection with { Rows = rows };

    /// <summary>Counts the rows that missing values have cost so far, and fails if none is left.</summary>
    public void ReportIncomplete()
    {
        if (Rows.Length == 0)
            throw new ScriptError(
                2000,
                "no observations",
                _incomplete > 0 ? "every row has a missing value in one of the variables" : null
            );
        if (_incomplete > 0)
            Note($"{Numbers.Counted(_incomplete, "observation")} left out for missing values");
        _incomplete = 0;
    }

    /// <summary>Reads "depvar indepvars", and requires them.</summary>
    public (Series Outcome, List<Term> Terms) Equation(Varlist varlist)
    {
        var terms = Terms(varlist);
        return terms.Count == 0
            ? throw Errors.Required("depvar")
            : (terms[0].Plain ?? throw Errors.Invalid("depvar may not be a factor variable or an interaction"), terms[1..]);
    }

    public List<Term> Terms(Varlist varlist)
    {
        var terms = Workspace.Terms(varlist);
        Require(Data.Inputs(terms));
        return terms;
    }

    /// <summary>The values of offset() or exposure(), which are then required and stored under this name.</summary>
    public double[]? Offset(OptionValues options, string macro = "offset", Predicate<int>? excused = null)
    {
        if (options.OneOf(EstimatorOptions.OffsetOption, EstimatorOptions.Exposure) is not Option<string?> chosen)
            return null;
        var offset = new Offset(
            Workspace.Variable(options.Get(chosen)!).Name,
            ReferenceEquals(chosen, EstimatorOptions.Exposure)
        );
        Require([Data.Values(offset.Variable)], excused);
        Results.Macros[macro] = offset.Name;
        return offset.Values(Data, Rows);
    }

    /// <summary>A number for each row's group, which is then required. The variable may be a string.</summary>
    public double[] Groups(string variable)
    {
        var keys = new Vce("cluster", variable).Keys(Workspace.Data)!;
        Require([keys]);
        return keys;
    }

    /// <summary>For a pseudo-likelihood, whose errors are robust whether or not that was asked for.</summary>
    public void RequireSandwich() =>
        Vce =
            Vce.IsSandwich ? Vce
            : Call.Syntax.Options.Any(option => option.Name == Vce.Modern.Name && Call.Has(option))
                ? throw Errors.Invalid(
                    $"the errors of {Call.Syntax.Name} are always robust",
                    "write vce(robust) or vce(cluster varname)"
                )
            : new("robust");

    /// <summary>With panel data, vce(robust) clusters on the panel.</summary>
    public void ClusterOn(string panel)
    {
        if (Vce.Kind == "robust")
            Use(Vce with { ClusterVariable = panel });
    }

    /// <summary>Takes other standard errors than vce() asked for. Any cluster variable must have been required.</summary>
    public void Use(Vce vce) => (Vce, _clusterKeys) = (vce, vce.Keys(Workspace.Data));

    /// <summary>Expands the terms over the sample, or over some of its rows.</summary>
    public IndexDesign Design(
        string equation,
        IReadOnlyList<Term> terms,
        bool hasConstant,
        double[]? offset = null,
        int[]? rows = null
    )
    {
        ReportIncomplete();
        rows ??= Rows;
        var (regressors, rare) = (FactorExpansion.Expand(terms, Data, rows), new RareColumns(rows));
        DesignColumn Column(Regressor regressor, ModelColumn values)
        {
            var isEmpty =
                !regressor.IsBase
                && regressor.Factors.Any(factor => factor.Level is not null)
                && rare.CellsOf(values) is { At: [] };
            if (isEmpty)
                Explain(regressor, $"{regressor.Name} identifies no observations in the sample");
            return new(
                regressor,
                values,
                regressor.IsBase ? Status.Base
                    : isEmpty ? Status.Omitted
                    : Status.Estimated
            );
        }
        return new(equation.Replace('.', '_'), [.. regressors.Zip(Data.ColumnsOf(regressors), Column)], hasConstant, offset);
    }

    /// <summary>The clusters of some independent units, or null if no sandwich was asked for.</summary>
    public Clusters? ClustersOf(UnitRows units) =>
        !Vce.IsSandwich ? null
        : Vce.IsCompound ? throw Errors.Invalid("this model takes one cluster variable")
        : _clusterKeys is null ? new()
        : PerUnit(_clusterKeys, units) is { } keys ? new(keys) { Strata = Survey?.Strata(Rows) }
        : throw new ScriptError(498, "panels are not nested within clusters", $"{Vce.ClusterVariable} changes within a panel");

    /// <summary>Each row as a unit of its own, or these units, within which the weight must be constant.</summary>
    public WeightedUnits Units(UnitRows? panel = null)
    {
        var (units, weights) = (
            panel ?? UnitRows.OneEach(Rows),
            Call.WeightKind == WeightKinds.Analytic ? RelativeWeights : Weights
        );
        return weights is null ? new(units)
            : PerUnit(weights, units) is { } perUnit ? new(units, perUnit, Frequencies)
            : throw new ScriptError(407, "weights must be the same for all observations in a group");
    }

    public FitOptions FitOptions(WeightedUnits units) =>
        new(Data.Machine)
        {
            Clusters = ClustersOf(units.Rows),
            MostIterations = Call.Has(EstimatorOptions.Iterate)
                ? Call.Get(EstimatorOptions.Iterate)
                : Workspace.Settings.MaxIterations,

            // Printed results have seven digits, which the last step costs little to secure.
            Tolerance = 1e-14,
        };

    /// <summary>Stores what all estimators do, and notes the columns that were omitted.</summary>
    public void Store(string outcome, string title, IReadOnlyList<Reported> coefficients, Square covariance, double? clusters)
    {
        foreach (var omitted in coefficients.Where(known => known.Status == Status.Omitted && _explained.Add(known.Name.Name)))
            Note($"{RegressorNames.Parse(omitted.Name.Name)?.Name ?? omitted.Name.Name} omitted because of collinearity");
        var runaway = coefficients
            .Where(known => known.Status == Status.NotIdentified)
            .Select(known => known.Name.Name)
            .Distinct()
            .ToList();
        if (runaway.Count > 0)
            Workspace.Output.Warn(
                $"warning: no finite estimate exists for {string.Join(", ", runaway)}; some outcomes are predicted perfectly"
            );

        // Such a coefficient keeps the value that it ran to, with no standard error, so that predictions are the limiting ones.
        var estimates = Estimates.Of(
            [
                .. coefficients.Select(known =>
                    known.Status == Status.NotIdentified ? known with { Status = Status.Boundary } : known
                ),
            ],
            covariance
        );
        var free = Results.Matrices.ContainsKey("Cns")
            ? new Ldl(estimates.V).Rank
            : estimates.Statuses.Count(status => status is Status.Estimated or Status.Boundary);
        Results.Store(estimates);
        (Results["N"], Results["k"], Results["rank"]) = (Observations, estimates.B.Length, Math.Min(free, clusters - 1 ?? free));
        (Results.Macros["cmd"], Results.Macros["cmdline"]) = (Call.Syntax.Name, Call.Text);
        (Results.Macros["depvar"], Results.Macros["title"]) = (outcome, title);
        (Results.Macros["properties"], Results.Macros["predict"]) = ("b V", EstimatorCommand.Predicts);
        (Vce with { Clusters = clusters }).Store(Results);
        if (Call.Weight is not null)
            (Results.Macros["wtype"], Results.Macros["wexp"]) = (WeightClause.NameOf(Call.WeightKind), $"= {Call.Weight}");
    }

    /// <summary>
    /// Wald's test of the slopes, of one equation or of all. As in Stata, its statistic is NaN unless e(rank) leaves room for
    /// the constants too, and its degrees of freedom are then what is left of the rank.
    /// </summary>
    /// <param name="levelIsAbsorbed">The constant is a mean of absorbed effects, which a sandwich need not cover.</param>
    public ChiSquaredTest SlopeTest(string? equation = null, bool levelIsAbsorbed = false)
    {
        var estimates = Results.Estimates();
        var free = Array.FindAll(PanelScript.Data.Rows.All(estimates.B.Length), k => estimates.Statuses[k] == Status.Estimated);
        var slopes = free.Where(k => StandardModel.IsSlope(estimates.Names[k]))
            .Where(k => equation is null || estimates.Names[k].Equation == equation)
            .ToList();

        // Each tested equation has one level: its constant, or the cut points that stand for it.
        var others = free.Count(k => !StandardModel.IsSlope(estimates.Names[k]));
        var levels = levelIsAbsorbed ? 0 : Math.Min(others, slopes.DistinctBy(k => estimates.Names[k].Equation).Count());
        var test = ChiSquaredTest.Wald(slopes.ConvertAll(k => Quantity.Parameter(k, estimates.B[k])), estimates.V);
        if (Results.Matrices.ContainsKey("Cns"))
            return test.DegreesOfFreedom > 0 ? test : new(double.NaN, 0);
        var supported = Math.Clamp((int)Results["rank"] - levels, 0, test.DegreesOfFreedom);
        if (supported < slopes.Count && Vce.IsSandwich && Survey is null)
            Note("no model test, since there are too few clusters for the coefficients, or an indicator marks just one");
        return slopes.Count > 0 && supported == slopes.Count ? test : new(double.NaN, supported);
    }

    /// <summary>A column's one value in each unit; null if it changes within one.</summary>
    private static double[]? PerUnit(double[] values, UnitRows units)
    {
        var perUnit = new double[units.Units];
        for (var unit = 0; unit < perUnit.Length; unit++)
        {
            if (!Observed.IsConstant(values, units[unit]))
                return null;
            perUnit[unit] = values[units[unit][0]];
        }
        return perUnit;
    }
}
