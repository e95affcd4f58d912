using PanelScript.Kernels;

namespace PanelScript.Commands.Dynamic;

internal sealed class NlCommand : EstimatorCommand
{
    private static readonly Option<string?> Initial = Option.Raw("INitial", "name # ... or matrix", "starting values");
    private static readonly Option<string?> HasConstant = Option.Text(
        "Hasconstant",
        "take this parameter as the constant",
        "name"
    );
    private static readonly Option<bool> NoConstant = Option.Flag("NOCONStant", "take no parameter as the constant");
    private static readonly Option<string?> Title = Option.Text("title", "the heading of the output");

    public override CommandSyntax Syntax { get; } =
        new("nl", "Nonlinear least squares")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "(depvar = expression)",
            Weights = WeightKinds.Analytic | WeightKinds.Frequency | WeightKinds.Probability,
            DefaultWeight = WeightKinds.Analytic,
            By = ByMode.Repeated,
            Options = [ExpressionFit.Variables, Initial, HasConstant, NoConstant, Title, .. EstimatorOptions.Likelihood],
            Examples =
            [
                "sysuse wagepan, clear",
                "nl (lwage = {b0} + {b1} * (1 - exp(-{rate=0.1} * exper)))",
                "margins, dydx(exper)",
            ],
        };

    public override IEnumerable<Expr> Check(Invocation call) =>
        call.Main == "" ? [] : new SubstitutableExpression(Sides(call).Right).Bind().Data;

    protected override void Fit(EstimationRun run)
    {
        var (left, right) = Sides(run.Call);
        var (outcome, others) = run.Equation(VarlistParser.Parse(left));
        if (others.Count > 0)
            throw Errors.TooManyVariables();
        var expression = new SubstitutableExpression(right);
        var variables = Variables(expression, run.Workspace);
        var model = new ExpressionFit(run, expression);
        var constant = Constant(run.Call, expression, model);

        // Residuals in units of the outcome's spread make the test of convergence the same at any scale.
        var y = run.Data.Values(outcome);
        var spread = Covariate.OfRows(y, run.Rows).Spread;
        model.Data.AddRange([y, Array.ConvertAll(y, _ => spread)]);
        Symbol FromEnd(int place) => model.Formula.Graph.Input(expression.Unknowns.Count + model.Data.Count - place, Stage.Data);
        var fit = model.Maximize(
            (FromEnd(2) - model.Formula) / FromEnd(1),
            FormulaKind.Residual,
            Starts(run, model.Names),
            undefined: 480
        );

        var (e, n, k) = (run.Results, run.Observations, fit.Coefficients.Count(known => known.Status == Status.Estimated));
        if (n <= k)
            throw new ScriptError(2001, "insufficient observations");
        if (
            fit
                .Coefficients.Where(known => known.Status == Status.NotIdentified)
                .Select(known => NlModel.NameOf(known.Name))
                .ToList()
            is [_, ..] flat
        )
            throw new ScriptError(
                498,
                $"the data do not identify {string.Join(", ", flat)}",
                "try other starting values, or fewer parameters"
            );
        var weights = run.Frequencies ? run.Weights : run.RelativeWeights;
        var meanWeight = run.Call.WeightKind == WeightKinds.Probability ? Observed.Mean(run.Weights!, run.Rows) : 1;
        var (squares, centre) = (-2 * fit.LogLikelihood / meanWeight, constant is null ? 0 : Observed.Mean(y, run.Rows, weights));
        var covariance = LinearFit.Scaled(fit.Covariance, (run.Vce.IsSandwich ? n - 1 : squares) / (n - k));
        run.Store(
            outcome.Name,
            run.Call.Get(Title) ?? "Nonlinear regression",
            [.. fit.Coefficients.Select(known => known with { Name = NlModel.NameOf(known.Name) })],
            covariance,
            run.Vce.ClusterVariable is null ? null : fit.Clusters
        );
        StoreSquares(
            e,
            squares * spread * spread,
            run.Rows.Sum(row => (weights?[row] ?? 1) * Math.Pow(y[row] - centre, 2)),
            k,
            constant is not null
        );

        var names = model.Names.ConvertAll(name => NlModel.NameOf(name).Name);
        (e["cj"], e["ic"], e["converged"]) = (names.IndexOf(constant ?? "") + 1, fit.Path.Count, fit.Converged ? 1 : 0);
        (e.Macros["sexp"], e.Macros["params"], e.Macros["rhs"]) = (right, string.Join(' ', names), string.Join(' ', variables));
        if (!run.Vce.IsSandwich)
            e.Macros["vce"] = "gnr";
    }

    protected override StandardModel Model(EstimationResults results) => new NlModel(results);

    private static (string Left, string Right) Sides(Invocation call) =>
        SubstitutableExpression.Enclosed(call).Split('=', 2, StringSplitOptions.TrimEntries) is [var left, var right]
        && !left.Contains('{')
            ? (left, right)
            : throw Errors.InvalidSyntax(call.Syntax);

    /// <summary>The names of the variables that the expression reads.</summary>
    private static List<string> Variables(SubstitutableExpression expression, Workspace workspace)
    {
        var indexes = expression.Unknowns.Select(unknown => unknown.Index).OfType<IndexTerms>().ToList();
        if (
            indexes.Find(index =>
                index.HasConstant || !workspace.Terms(index.Varlist).TrueForAll(term => term.Plain is not null)
            ) is
            { } mixed
        )
            throw Errors.Invalid(
                $"in nl, {{{mixed.Name}:}} takes only variables",
                "write the constant as {b0}, and generate any indicators"
            );
        return
        [
            .. expression
                .Names.Select(name => NlModel.RegressorOf(name, workspace)?.Name)
                .OfType<string>()
                .Concat(indexes.SelectMany(index => workspace.Terms(index.Varlist)).Select(term => term.Plain!.Name))
                .Distinct(),
        ];
    }

    /// <summary>The first parameter whose derivative is the same in every row, unless the options say otherwise.</summary>
    private static string? Constant(Invocation call, SubstitutableExpression expression, ExpressionFit model)
    {
        if (call.OneOf(HasConstant, NoConstant) == NoConstant)
            return null;
        if (call.Get(HasConstant) is { } named)
            return model.Names.Exists(name => NlModel.NameOf(name).Name == named)
                ? named
                : throw Errors.NotFound($"parameter {named}");
        bool IsFixed(int slot) =>
            slot < expression.Unknowns.Count ? expression.Unknowns[slot].Index is null : model.IsConstant(slot);
        return expression
            .Unknowns.Where((_, slot) => IsFixed(slot) && Differentiation.Of(model.Formula, slot).Inputs().All(IsFixed))
            .FirstOrDefault()
            ?.Name;
    }

    private static Dictionary<CoefficientName, double> Starts(EstimationRun run, List<CoefficientName> names)
    {
        var words = Lexical.Words(run.Call.Get(Initial) ?? "");
        if (words.Count > 1 && words.Count % 2 == 1)
            throw Errors.Invalid("initial() takes a matrix, or pairs of a name and a number");
        var text = words is [var matrix]
            ? $"{matrix}, copy"
            : string.Join(' ', words.Chunk(2).Select(pair => $"/{pair[0]}={pair[1]}"));
        var given = StartingValues.Read(text, names.ConvertAll(NlModel.NameOf), run.Workspace);
        return names
            .Where(name => given.ContainsKey(NlModel.NameOf(name)))
            .ToDictionary(name => name, name => given[NlModel.NameOf(name)]);
    }

    private static void StoreSquares(EstimationResults e, double residual, double total, int parameters, bool hasConstant)
    {
        var (n, taken) = (e["N"], hasConstant ? 1 : 0);
        (e["rss"], e["tss"], e["mss"], e["r2"]) = (residual, total, total - residual, 1 - (residual / total));
        (e["df_m"], e["df_t"], e["df_r"]) = (
            parameters - taken,
            n - taken,
            e.Scalars.TryGetValue("N_clust", out var count) ? count - 1 : n - parameters
        );
        (e["mms"], e["msr"]) = ((total - residual) / (parameters - taken), residual / (n - parameters));
        (e["rmse"], e["r2_a"]) = (Math.Sqrt(e["msr"]), 1 - (e["msr"] / total * (n - taken)));
        e["dev"] = n * (1 + Math.Log(2 * Math.PI * residual / n));
        e["ll"] = -e["dev"] / 2;
    }
}
