namespace PanelScript.Commands.Dynamic;

/// <summary>The model that a line of ml model describes, bound to the data.</summary>
internal sealed class MlProblem : IDisposable
{
    private const int RandomTries = 300;

    private readonly EstimationRun _run;
    private readonly Evaluator _evaluator;

    public MlProblem(EstimationRun run)
    {
        var (name, equations) = Parse(run.Call.Main);
        List<Term> Terms(Varlist? varlist) =>
            run.Call.Has(MlOptions.KeepsMissing)
                ? run.Workspace.Terms(varlist ?? Varlist.Empty)
                : run.Terms(varlist ?? Varlist.Empty);
        Outcomes =
        [
            .. equations
                .SelectMany(equation => Terms(equation.Outcomes))
                .Select(term => term.Plain ?? throw Errors.Invalid("depvar may not be a factor variable")),
        ];
        var terms = equations.ConvertAll(equation => run.Terms(equation.Variables));
        var offsets = equations.Select((equation, m) => run.Offset(equation.Options, $"offset{m + 1}")).ToList();
        run.ReportIncomplete();
        LinearIndex Index(EquationText equation, int m) =>
            equation.IsScalar ? LinearIndex.Scalar(equation.Name!)
            : run.Design(equation.Name ?? $"eq{m + 1}", terms[m], equation.HasConstant, offsets[m]) is var design
            && run.Call.Has(MlOptions.Collinear)
                ? design
            : design.WithoutCollinear(run.Rows, design.HasConstant);

        (_run, _evaluator) = (run, new(run, name, Outcomes, equations.Count));
        Likelihood = new(new DifferencedDensity(_evaluator.Values, []), [.. equations.Select(Index)], run.Units());
    }

    public List<Series> Outcomes { get; }

    public string Program => _evaluator.Program.Name;

    /// <summary>Its density is settled by <see cref="Maximize"/>.</summary>
    public RowLikelihood Likelihood { get; }

    public static (string Program, List<EquationText> Equations) Parse(string text)
    {
        var (method, rest) = Lexical.SplitName(text);
        if (method != "lf")
            throw Errors.Unsupported(
                $"ml model {method} is not supported",
                "write an evaluator of method lf; for a panel with a unit effect, see family define"
            );
        var (program, list) = Lexical.SplitName(rest);
        if (list.StartsWith("()", StringComparison.Ordinal) && !rest.StartsWith(program + " ", StringComparison.Ordinal))
            throw Errors.Unsupported("evaluators in Mata are not supported", "write a program");
        var equations = EquationText.ParseAll(
            list,
            EstimatorOptions.NoConstant,
            EstimatorOptions.OffsetOption,
            EstimatorOptions.Exposure
        );
        if (
            equations
                .Select((equation, m) => equation.Name ?? $"eq{m + 1}")
                .GroupBy(name => name)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
            throw new ScriptError(110, $"two equations are named {twice.Key}");
        return program == "" || equations.Count == 0
            ? throw Errors.Invalid("ml model needs a program and an equation")
            : (program, equations);
    }

    /// <summary>NaN if any row's is missing.</summary>
    public double LogLikelihood(IReadOnlyDictionary<CoefficientName, double> coefficients) =>
        Total(Likelihood.IndexValues(Whole(coefficients)));

    /// <summary>
    /// Throws if two calls disagree, as when the evaluator draws random numbers or keeps something between calls.
    /// </summary>
    public void RequireRepeatable(IReadOnlyDictionary<CoefficientName, double> coefficients)
    {
        var (first, second) = (LogLikelihood(coefficients), LogLikelihood(coefficients));
        if (Math.Abs(first - second) > 1e-12 * Math.Abs(first))
            throw new ScriptError(
                9,
                $"{Program} gives different values for the same coefficients",
                "draw any random numbers once, before ml model"
            );
    }

    /// <summary>
    /// Moves the constants until the likelihood can be computed, and then doubles or halves each while that raises it.
    /// </summary>
    public Dictionary<CoefficientName, double> Search(IReadOnlyDictionary<CoefficientName, double> given)
    {
        var starts = Whole(given);
        var movable = Likelihood
            .Indexes.Index()
            .Where(index => index.Item.Design.HasConstant)
            .Select(index => (Place: index.Index, Name: index.Item.Names.Last()))
            .ToList();
        var (indexes, random) = (Likelihood.IndexValues(starts), new Random(1));
        double At(double[] constants) =>
            Total(
                DifferencedDensity.Moved(
                    indexes,
                    [.. movable.Select((index, k) => (index.Place, constants[k] - starts[index.Name]))]
                )
            );

        var candidates = new[] { 0.5, 1, -1, 10, 1000 }
            .Select(common => movable.Select(_ => common).ToArray())
            .Prepend([.. movable.Select(index => starts[index.Name])])
            .Concat(
                Enumerable
                    .Range(0, RandomTries)
                    .Select(_ =>
                        movable
                            .Select(_ => (random.Next(3) == 0 ? -1 : 1) * Math.Pow(10, (8 * random.NextDouble()) - 2))
                            .ToArray()
                    )
            );
        var best = candidates.FirstOrDefault(constants => double.IsFinite(At(constants)))
            ?? throw new ScriptError(
                491,
                "could not find feasible values",
                $"{Program} leaves some row's likelihood missing; check it, or give values with ml init"
            );
        var height = At(best);
        bool Improves(int k, double value)
        {
            double[] trial = [.. best[..k], value, .. best[(k + 1)..]];
            if (At(trial) is not (var other and < double.PositiveInfinity) || !(other > height + 1e-3))
                return false;
            (best, height) = (trial, other);
            return true;
        }
        for (var (sweep, before) = (0, double.NegativeInfinity); sweep < 20 && height > before + 1; sweep++)
        {
            before = height;
            for (var k = 0; k < best.Length; k++)
            {
                _ = best[k] == 0 ? Improves(k, 0.5) || Improves(k, -0.5) : Improves(k, -best[k]);
                while (Improves(k, 2 * best[k]) || Improves(k, best[k] / 2))
                    _run.Workspace.Cancellation.ThrowIfCancellationRequested();
            }
        }
        foreach (var (k, index) in movable.Index())
            starts[index.Name] = best[k];
        return starts;
    }

    /// <summary>The compiled evaluator; null unless it gives the program's own values at these coefficients.</summary>
    public RowDensity? Compiled(IReadOnlyDictionary<CoefficientName, double> coefficients) =>
        EvaluatorTrace.Compile(_evaluator, _run.Rows) is { } density && Agrees(density, coefficients) ? density : null;

    /// <summary>The maximum, and whether its derivatives were exact.</summary>
    public (LikelihoodFit Fit, bool IsExact) Maximize(IReadOnlyDictionary<CoefficientName, double> starts)
    {
        if (!double.IsFinite(LogLikelihood(starts)))
            throw new ScriptError(1400, "initial values not feasible", "give others with ml init, or let ml search find some");
        RequireRepeatable(starts);
        var likelihood = Likelihood with { Starts = Whole(starts), Constraints = Constraints.Read(_run, Likelihood.Names) };
        return
            Compiled(starts) is { } density
            && Climb(likelihood, density) is var exact
            && Agrees(density, exact.Coefficients.Values())
            ? (exact, true)
            : (Climb(likelihood, null), false);
    }

    public void Dispose() => _evaluator.Dispose();

    private Dictionary<CoefficientName, double> Whole(IReadOnlyDictionary<CoefficientName, double> given) =>
        Likelihood.Names.Distinct().ToDictionary(name => name, name => given.GetValueOrDefault(name));

    private double Total(double[][] indexes) =>
        _evaluator.Values(indexes) is var values && Likelihood.Units.Weights is { } weights
            ? Linear.Dot(values, weights)
            : values.Sum();

    /// <summary>The formula is more accurate in the tails, so it may have a value where the program has none.</summary>
    private bool Agrees(RowDensity density, IReadOnlyDictionary<CoefficientName, double> coefficients)
    {
        var indexes = Likelihood.IndexValues(Whole(coefficients));
        var jets = (Likelihood with { Density = density }).Jets(indexes, _run.Data.Machine);
        return Array.TrueForAll(jets, column => double.IsFinite(column.Sum()))
            && !_evaluator
                .Values(indexes)
                .Where((value, place) => Math.Abs(value - jets[0][place]) > 1e-5 * (1 + Math.Abs(value)))
                .Any();
    }

    /// <summary>
    /// The indexes' scales are known only near the maximum, so the search is taken up again there, with new ones.
    /// </summary>
    private LikelihoodFit Climb(RowLikelihood likelihood, RowDensity? exact)
    {
        var options = _run.FitOptions(likelihood.Units) is var asked && exact is null ? asked with { Tolerance = 1e-12 } : asked;
        LikelihoodFit From(IReadOnlyDictionary<CoefficientName, double> starts, int done)
        {
            var scales = DifferencedDensity.Scales(_evaluator.Values, likelihood.IndexValues(starts));
            var scaled = likelihood with
            {
                Density = exact ?? new DifferencedDensity(_evaluator.Values, scales),
                Indexes = [.. likelihood.Indexes.Select((index, m) => index with { Scale = scales[m] })],
                Starts = starts,
            };
            return scaled.Fit(options with { MostIterations = options.MostIterations - done });
        }
        var first = From(likelihood.Starts, 0);
        var second = From(first.Coefficients.Values(), first.Path.Count);
        return second with { Path = [.. first.Path, .. second.Path] };
    }
}
