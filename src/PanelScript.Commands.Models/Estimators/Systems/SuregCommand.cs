namespace PanelScript.Commands.Models;

/// <summary>Zellner's seemingly unrelated regressions: least squares, weighted by the covariance of the last step's residuals.</summary>
internal sealed class SuregCommand : EstimatorCommand
{
    private const double Settled = 1e-10;

    private static readonly Option<bool> Iterated = Option.Flag("Isure", "iterate to the maximum of the likelihood");
    private static readonly Option<bool> Small = Option.Flag("SMall", "t and F tests");
    private static readonly Option<bool> OwnDegrees = Option.Flag("dfk", "divide covariances by the geometric mean of two equations' degrees of freedom");
    private static readonly Option<bool> MeanDegrees = Option.Flag("dfk2", "divide covariances by the mean of all equations' degrees of freedom");
    private static readonly Option<bool> Correlations = Option.Flag("CORr", "show the residuals' correlations, and the Breusch-Pagan test of them");

    public override CommandSyntax Syntax { get; } =
        new("sureg", "Seemingly unrelated regression")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "(depvar1 indepvars) (depvar2 indepvars) ...",
            Weights = WeightKinds.Frequency | WeightKinds.Analytic,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [Iterated, Small, OwnDegrees, MeanDegrees, Correlations, Constraints.Option, EstimatorOptions.Iterate, EstimatorOptions.NoLog, .. EstimatorOptions.Linear],
            Examples = ["sysuse empluk, clear", "sureg (emp capital year) (wage year), corr", "test [emp]year = [wage]year"],
        };

    public override IEnumerable<Expr> Check(Invocation call)
    {
        call.OneOf(OwnDegrees, MeanDegrees);
        EquationText.ParseAll(call.Main, EstimatorOptions.NoConstant);
        return [];
    }

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        var (outcomes, designs) = Read(run);
        var (call, units, n) = (run.Call, run.Units(), run.Observations);
        var y = outcomes.ConvertAll(run.Data.Values);
        var degrees = designs.ConvertAll(design => n - design.Kept.Length - (design.HasConstant ? 1 : 0));
        if (degrees.Min() <= 0)
            throw new ScriptError(2001, "insufficient observations");
        double Divisor(int a, int b) => call.Has(OwnDegrees) ? Math.Sqrt(degrees[a] * degrees[b]) : call.Has(MeanDegrees) ? degrees.Average() : n;
        Square Products(Func<int, int, double> column) =>
            Square.From(y.Count, (a, b) => Enumerable.Range(0, run.Rows.Length).Sum(place => (units.Weights?[place] ?? 1) * column(a, place) * column(b, place)));

        var means = designs.Select((design, m) => design.HasConstant ? Observed.Mean(y[m], run.Rows, run.Weights) : 0).ToList();
        var totals = Products((m, place) => y[m][run.Rows[place]] - means[m]);
        LinearIndex[] indexes = [.. designs.Select((design, m) => new LinearIndex(design) { Start = means[m], Scale = Math.Sqrt(totals[m, m] / n) is > 0 and var sd ? sd : 1 })];
        var likelihood = run.AsAsked(new RowLikelihood(Density(y, new(y.Count)), indexes, units));
        var options = run.FitOptions(units) with { MostIterations = Newton.DefaultIterations };
        (LikelihoodFit Fit, Square Squares) Step(Square sigma)
        {
            var fit = (likelihood with { Density = Density(y, Inverse(sigma)) }).Fit(options);
            var fitted = likelihood.IndexValues(fit.Coefficients.Values());
            return (fit, Products((m, place) => y[m][run.Rows[place]] - fitted[m][place]));
        }

        // The first step is least squares. Only constraints across equations make their relative weights matter, which are then equal.
        var sigma = Square.From(y.Count, (a, b) => a != b ? 0 : Math.Pow(likelihood.Constraints.Count > 0 ? indexes.Min(index => index.Scale) : indexes[a].Scale, 2));
        var (last, steps, moved) = (Step(sigma), 0, double.PositiveInfinity);
        do
        {
            var (before, squares) = (last.Fit.Coefficients, last.Squares);
            last = Step(sigma = Square.From(y.Count, (a, b) => squares[a, b] / Divisor(a, b)));
            moved = last.Fit.Coefficients.Zip(before, (now, then) => Math.Abs(now.Quantity.Value - then.Quantity.Value) / (1 + Math.Abs(then.Quantity.Value))).Max();
        } while (++steps < run.FitOptions(units).MostIterations && call.Has(Iterated) && moved > Settled);

        run.Store(string.Join(' ', outcomes.Select(outcome => outcome.Name)), Syntax.Summary + (call.Has(Iterated) ? ", iterated" : ""), last.Fit.Coefficients, last.Fit.Covariance, last.Fit.Clusters);
        var e = run.Results;
        (e["k_eq"], e["ic"], e["converged"]) = (y.Count, steps, last.Fit.Converged && (!call.Has(Iterated) || moved <= Settled) ? 1 : 0);
        e["ll"] = -n / 2 * new Ldl(last.Squares).Pivots.Sum(pivot => 1 + Math.Log(2 * Math.PI * pivot / n));
        if (call.Has(Small))
            e["df_r"] = last.Fit.Clusters - 1 is { } clusters && run.Vce.ClusterVariable is not null ? clusters : degrees.Sum();
        foreach (var (m, design) in designs.Index())
            StoreEquation(e, m + 1, design.Equation, last.Squares[m, m], totals[m, m], Divisor(m, m));
        StoreCovariance(run, sigma, designs.ConvertAll(design => new MatrixName(design.Equation)));
    }

    protected override StandardModel Model(EstimationResults results) => new SuregModel(results);

    private static (List<Series> Outcomes, List<IndexDesign> Designs) Read(EstimationRun run)
    {
        var read = EquationText.ParseAll(run.Call.Main, EstimatorOptions.NoConstant).ConvertAll(text => (Text: text, Variables: text.Read(run)));
        var (outcomes, designs) = (new List<Series>(), new List<IndexDesign>());
        foreach (var (text, (own, terms)) in read)
        {
            foreach (var outcome in own.Count > 0 ? own : throw Errors.Required("depvar"))
            {
                var name = own.Count == 1 ? text.Name ?? outcome.Name : outcome.Name;
                outcomes.Add(outcome);
                designs.Add(run.Independent(designs.Exists(design => design.Equation == name) ? $"{outcomes.Count}{name}" : name, terms, text.HasConstant));
            }
        }
        return (outcomes, designs);
    }

    private static Square Inverse(Square sigma) =>
        new Ldl(sigma) is var factor && factor.Rank == sigma.Order
            ? factor.Inverse()
            : throw new ScriptError(506, "the covariance matrix of the errors is singular", "if the outcomes add up, as shares do, leave out one equation");

    private static RowDensity Density(List<double[]> y, Square precision) =>
        RowDensity.Of((row, index) =>
        {
            var residuals = new double[y.Count];
            for (var m = 0; m < residuals.Length; m++)
                residuals[m] = y[m][row] - index[m].Value;
            var (slopes, curvatures) = (precision.Times(residuals), new double[Triangle.Size(y.Count)]);
            for (var a = 0; a < y.Count; a++)
            {
                for (var b = 0; b <= a; b++)
                    curvatures[Triangle.Position(a, b)] = -precision[a, b];
            }
            return Smooth.Of(-Linear.Dot(residuals, slopes) / 2, index, slopes, curvatures);
        });

    private static void StoreEquation(EstimationResults e, int number, string equation, double squares, double total, double divisor)
    {
        var test = e.Wald(name => name.Equation == equation && StandardModel.IsSlope(name));
        (e[$"rss_{number}"], e[$"mss_{number}"], e[$"r2_{number}"]) = (squares, total - squares, 1 - (squares / total));
        (e[$"rmse_{number}"], e[$"df_m{number}"]) = (Math.Sqrt(squares / divisor), test.DegreesOfFreedom);
        if (!e.Scalars.TryGetValue("df_r", out var degrees) || test.DegreesOfFreedom == 0)
            (e[$"chi2_{number}"], e[$"p_{number}"]) = (test.Statistic, test.P);
        else
            (e[$"F_{number}"], e[$"p_{number}"]) = (test.Statistic / test.DegreesOfFreedom, Tails.UpperF(test.DegreesOfFreedom, degrees, test.Statistic / test.DegreesOfFreedom));
    }

    private static void StoreCovariance(EstimationRun run, Square sigma, List<MatrixName> names)
    {
        var e = run.Results;
        e.Matrices["Sigma"] = LabeledMatrix.Build(names.Count, names.Count, (a, b) => sigma[a, b], names, names);
        e.Macros["eqnames"] = string.Join(' ', names);
        if (!run.Vce.IsSandwich)
            e.Macros["vce"] = "conventional";
        if (!run.Call.Has(Correlations))
            return;
        var squared = Rows.All(names.Count).SelectMany(a => Rows.All(a).Select(b => sigma[a, b] * sigma[a, b] / sigma[a, a] / sigma[b, b])).ToList();
        (e["chi2_bp"], e["df_bp"]) = (e["N"] * squared.Sum(), squared.Count);
    }
}
