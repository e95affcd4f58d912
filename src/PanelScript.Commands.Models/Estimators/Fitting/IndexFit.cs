namespace PanelScript.Commands.Models;

/// <summary>Fits and stores a model with one outcome and one index, pooled or with a random intercept.</summary>
internal sealed class IndexFit
{
    private const string LogErrorVariance = "lnsig2e";

    private readonly EstimationRun _run;
    private readonly Family _family;
    private readonly double[] _values;

    /// <summary>Reads the equation and settles the sample. Name any panel variable first.</summary>
    /// <param name="family">Given the outcome's values, once the sample is known.</param>
    public IndexFit(EstimationRun run, Func<double[], Family> family)
    {
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        var offset = run.Offset(run.Call);
        var design = run.Design(outcome.Name, terms, !run.Call.Has(EstimatorOptions.NoConstant), offset);
        (_run, Outcome, _values) = (run, outcome.Name, run.Data.Values(outcome));
        _family = family(_values);
        if (_family is BinaryFamily)
            (_values, design) = BinaryOutcome.Prepare(run, Outcome, _values, design);
        if (_family is PoissonFamily)
            CountOutcome.Check(run, Outcome, _values);
        design = design.WithoutCollinear(run.Rows, besideConstant: design.HasConstant);
        Design = _family is OrderedFamily ? design with { HasConstant = false } : design;
    }

    public string Outcome { get; }

    public IndexDesign Design { get; }

    /// <summary>How a normal family's error is reported.</summary>
    public SpreadScale? Error { get; set; }

    private bool HasIntercept => Design.HasConstant || _family is OrderedFamily;

    /// <param name="dispersion">Gives each row a gamma effect of its own, which makes a Poisson a negative binomial.</param>
    public void Pooled(string title, SpreadScale? dispersion = null)
    {
        var model = Model(_run.Units()) with { HasEffect = dispersion is not null };
        var options = _run.FitOptions(model.Units);
        Store(title, model, options, dispersion);
        if (HasIntercept)
            _run.StoreNullModel(LogLikelihood(model with { Design = Design.ConstantOnly }, options));
    }

    public void RandomEffects(
        string title,
        PanelGroups panel,
        SpreadScale effect,
        Integration integration,
        bool likelihoodRatio = false
    )
    {
        _run.ClusterOn(panel.Variable);
        var model = Model(WeighsRows ? new(Repeated(panel.Units)) : _run.Units(panel.Units)) with { HasEffect = true };
        if (model.Units.Rows.Units < 2)
            throw new ScriptError(2001, "insufficient observations", $"{panel.Variable} marks only one panel");
        var options = _run.FitOptions(model.Units) with { Integration = integration };

        // Stata's rule moves with the estimates, so the search closes in slowly; Stata itself stops at 1e-5.
        if (integration.Placement == Placement.MeanVariance)
            options = options with { Tolerance = 1e-10 };
        var sigma = Store(title, model, options, effect);
        panel.Store(model.Units.Rows);

        var e = _run.Results;
        e.Macros["distrib"] = _family.GammaEffect ? "Gamma" : "Gaussian";
        if (!_family.GammaEffect)
            e["sigma_u"] = sigma;
        if (_family.GammaEffect || _family.Name == "linear")
            ForgetIntegration(e);
        else if (e["n_quad"] == integration.Points || sigma == 0)
            (e["n_quad"], e.Macros["intmethod"]) = (integration.Points!.Value, MethodName(integration.Placement));
        if (HasIntercept && (likelihoodRatio || _run.Call.Has(EstimatorOptions.NoSkip)))
            _run.StoreNullModel(LogLikelihood(model with { Design = Design.ConstantOnly }, options), pseudoRSquared: false);
    }

    public void RandomSlopes(string title, PanelGroups panel, NormalEffects effects)
    {
        _run.ClusterOn(panel.Variable);
        var pooled = Model(new(Repeated(panel.Units)));
        var options = SeveralEffects.Options(_run, pooled.Units);
        Store(title, pooled with { Slopes = effects }, options, effect: null);
        panel.Store(pooled.Units.Rows);
        SeveralEffects.StoreComparison(_run, effects, () => pooled.Fit(options.ForComparison()));
    }

    /// <summary>The weights of multilevel commands belong to rows, where those of the xt commands belong to panels.</summary>
    public bool WeighsRows { get; init; }

    private static string MethodName(Placement placement) =>
        placement switch
        {
            Placement.MeanVariance => "mvaghermite",
            Placement.Mode => "mcaghermite",
            _ => "ghermite",
        };

    private static void ForgetIntegration(EstimationResults e)
    {
        foreach (var name in (string[])["n_quad", "quad_ll", "quad_b"])
            e.Scalars.Remove(name);
        e.Macros.Remove("intmethod");
    }

    private static double LogLikelihood(SingleEquation model, FitOptions options) =>
        model.Fit(options.ForComparison()) is { Converged: true } fit ? fit.LogLikelihood : double.NaN;

    private SingleEquation Model(WeightedUnits units) => new(_family, Outcome, _values, Design, units);

    private UnitRows Repeated(UnitRows units)
    {
        if (_run.Weights is not { } copies)
            return units;
        var starts = new int[units.Starts.Length];
        Dataset.RequireRoomFor(_run.Observations);
        for (var unit = 0; unit < units.Units; unit++)
            starts[unit + 1] = starts[unit] + units[unit].ToArray().Sum(row => (int)copies[row]);
        return new([.. units.Rows.SelectMany(row => Enumerable.Repeat(row, (int)copies[row]))], starts);
    }

    /// <summary>Returns the effect's standard deviation.</summary>
    private double Store(string title, SingleEquation model, FitOptions options, SpreadScale? effect)
    {
        var categories = _family is OrderedFamily ? Observed.Levels(_values, _run.Rows) : [];
        var fit = model.Fit(options with { From = Starts(effect, categories.Length) });
        var coefficients = fit.Coefficients.ToList();
        var sigma = effect is null ? 0 : coefficients[^1].Quantity.Value;
        if (effect is not null)
            coefficients[^1] = coefficients[^1] with
            {
                Name = effect.Name,
                Quantity = effect.FromDeviation(coefficients[^1].Quantity),
            };
        if (coefficients.Find(known => known.Name == CoefficientName.Scalar(LogErrorVariance)) is { } error)
        {
            coefficients.Remove(error);
            coefficients.Add(error with { Name = Error!.Name, Quantity = Error.FromDeviation((error.Quantity / 2).Exp()) });
            _run.Results[effect is null ? "sigma" : "sigma_e"] = Math.Exp(error.Quantity.Value / 2);
        }
        _run.Store(Outcome, title, fit with { Coefficients = coefficients });
        if (categories.Length > 0)
            (_run.Results["k_cat"], _run.Results.Matrices["cat"]) = (categories.Length, LabeledMatrix.RowVector(categories));
        if (effect is not null && !_run.Vce.IsSandwich)
            _run.Results.StoreComparison(LogLikelihood(model with { HasEffect = false }, options));
        return sigma;
    }

    /// <summary>from() speaks in the reported names and scales, and the engine in its own.</summary>
    private Func<Parameter, double?>? Starts(SpreadScale? effect, int categories)
    {
        if (_run.Call.Get(StartingValues.From) is not { } text)
            return null;
        List<CoefficientName> names =
        [
            .. Design.Columns.Select(column => new CoefficientName(Design.Equation, column.Name)),
            .. Design.HasConstant
                ? [new CoefficientName(Design.Equation, CoefficientName.Constant)]
                : Array.Empty<CoefficientName>(),
            .. Enumerable.Range(1, Math.Max(0, categories - 1)).Select(cut => CoefficientName.Scalar($"cut{cut}")),
            .. new[] { effect?.Name, Error?.Name }.OfType<CoefficientName>(),
        ];
        var starts = StartingValues.Read(text, names, _run.Workspace);
        if (effect is not null && starts.Remove(effect.Name, out var spread))
            starts[CoefficientName.Scalar(SingleEquation.Deviation)] = effect.ToDeviation(spread).Value;
        if (Error is not null && starts.Remove(Error.Name, out var error))
            starts[CoefficientName.Scalar(LogErrorVariance)] = 2 * Math.Log(Error.ToDeviation(error).Value);
        return parameter => starts.TryGetValue(parameter.Name, out var start) ? start : null;
    }
}
