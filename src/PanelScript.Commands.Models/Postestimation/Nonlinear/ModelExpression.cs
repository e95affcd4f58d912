namespace PanelScript.Commands.Models;

/// <summary>
/// An expression in coefficients, predictions and variables, as a <see cref="Predictor"/>. Each of its inputs becomes an index of
/// one response, so nlcom, predictnl and margins' expression() get their gradients from the same code as any other prediction.
/// </summary>
internal sealed class ModelExpression
{
    private const string Placeholder = "__prediction";

    private readonly Workspace _workspace;
    private readonly ModelData _data;
    private readonly bool _readsData;
    private readonly List<Predictor> _predictions = [];
    private readonly List<ExpressionInput> _predicted = [];
    private readonly OrderedDictionary<string, (PredictorTerm Term, ExpressionInput Input)> _inputs = [];
    private Estimates? _estimates;

    private ModelExpression(Workspace workspace, ModelData data, bool readsData) =>
        (_workspace, _data, _readsData) = (workspace, data, readsData);

    public static Predictor Predictor(string text, Workspace workspace, ModelData data, bool forMargins) =>
        new ModelExpression(workspace, data, readsData: true).Build(text, forMargins);

    /// <summary>A function of the coefficients alone, in the parameters of e(V).</summary>
    public static Quantity Function(string text, Workspace workspace)
    {
        var data = new ModelData(workspace);
        var predictor = new ModelExpression(workspace, data, readsData: false).Build(text, forMargins: false);
        var strip = new PredictionStrip(predictor.Formulas[0], data.AsObserved);
        strip.Load([0]);
        var value = strip.Prediction(0, predictor.Covariance.Order);
        return double.IsFinite(value.Value + value.StandardError(predictor.Covariance))
            ? value
            : throw new ScriptError(498, $"{text} is missing at or very near the estimates");
    }

    private Estimates Estimates => _estimates ??= _workspace.E.Estimates();

    private Predictor Build(string text, bool forMargins)
    {
        var node = new Binder(_workspace) { Override = Input }.Number(
            ExpressionParser.Parse(WithoutPredictions(text, forMargins))
        );
        var usesCoefficients = _inputs.Keys.Any(key => key.StartsWith("_b[", StringComparison.Ordinal));
        if (!usesCoefficients && _predictions.Count == 0)
            throw Errors.Invalid($"{text} does not depend on the estimates", "write coefficients as _b[name]");
        if (usesCoefficients && _predictions.Count > 0 && FittedModel.Last(_workspace) is not StandardModel)
            throw Errors.Invalid("_b[] and predict() cannot be combined after this model", "use one or the other");

        Formula Group(int group)
        {
            var (terms, first) = (new List<PredictorTerm>(), 0);
            var inner = _predictions.ConvertAll(prediction => prediction.Formulas[group]);
            foreach (var formula in inner)
            {
                terms.AddRange(formula.Terms.Select(term => term with { Index = first + term.Index }));
                first += formula.Response.Indexes;
            }
            terms.AddRange(_inputs.Values.Select((input, k) => input.Term with { Index = first + k }));
            var responses = inner.ConvertAll(formula => formula.Response);
            return new(
                new ExpressionResponse(node, responses, [.. _predicted, .. _inputs.Values.Select(input => input.Input)]),
                terms
            );
        }
        var leading = _predictions.FirstOrDefault();
        return new(
            text,
            [.. Enumerable.Range(0, leading?.Formulas.Count ?? 1).Select(Group)],
            leading?.Covariance ?? Estimates.V,
            leading?.GroupOfRow
        );
    }

    /// <summary>predict() and xb() hold options, not expressions, so they are taken out before the text is parsed.</summary>
    private string WithoutPredictions(string text, bool forMargins)
    {
        for (var at = 0; _readsData && at < text.Length;)
        {
            var end =
                Lexical.ContinuesName(text[at]) ? Lexical.EndOfName(text, at)
                : Lexical.StartsQuote(text, at) ? Lexical.EndOfQuote(text, at)
                : at + 1;
            if (text[at..end] is ("predict" or "xb") and var function && end < text.Length && text[end] == '(')
            {
                var close = Lexical.EndOfUnit(text, end);
                var argument = text[(end + 1)..(close - 1)].Trim();
                var (model, name) = (FittedModel.Last(_workspace), $"{Placeholder}{_predictions.Count}");
                var request =
                    function == "predict"
                        ? PredictRequest.Of(new(PredictRequest.Options, argument))
                        : new("xb")
                        {
                            Outcome = argument == "" || model is not MultinomialModel && argument == "#1" ? null : argument,
                        };
                model.RequireDeltaMethod();
                _predictions.Add(model.Predictors(request with { ForMargins = forMargins, InExpression = true }, _data)[0]);
                _predicted.Add(new(typicalSize: 0.01));
                (text, end) = (text[..at] + name + text[close..], at + name.Length);
            }
            at = end;
        }
        return text;
    }

    private ExpressionInput? Input(Expr expr)
    {
        switch (expr)
        {
            case NameExpr name when name.Name.StartsWith(Placeholder, StringComparison.Ordinal):
                return _predicted[int.Parse(name.Name.AsSpan(Placeholder.Length), provider: null)];
            case CoefficientExpr { StandardError: false } coefficient:
                var k = _workspace.E.IndexOf(coefficient.Name);
                return Add(
                    $"_b[{k}]",
                    () => new(0, Quantity.Parameter(k, Estimates.B[k])),
                    Estimates.StandardError(k) is > 0 and var error ? error : 1
                );
            case NameExpr name when _workspace.FindVariable(name.Name) is { IsString: false } variable:
                return _readsData
                    ? Add(variable.Name, () => new(0, 1, Regressor.Plain(variable.Name)))
                    : throw Errors.Invalid($"{name.Name} is a variable", $"write _b[{name.Name}] for its coefficient");
            case TermExpr term when _readsData:
                var factors = VarlistBinding
                    .Single(_workspace.Terms(VarlistParser.Parse(term.Text)))
                    .Factors.Select(factor => new Factor(
                        factor.Series.Variable.Name,
                        factor.Series.Time.ToString(),
                        !factor.IsCategorical ? null
                            : factor.Operator.Levels is [var level] ? level
                            : throw Errors.Invalid($"{term.Text} needs one level")
                    ));
                return Add(term.Text, () => new(0, 1, new([.. factors])));
            case NameExpr { Name: "_n" }
            or SubscriptExpr { Indexes.Count: 1 }
            or StoredResultExpr { Name: "sample" }
            or CallExpr { Function: "sum" } when _readsData:
                return Add(expr.ToString(), () => new(0, 1, Fixed: ByRow(expr)));
            default:
                return expr is NameExpr text && _workspace.FindVariable(text.Name) is not null
                    ? throw Errors.TypeMismatch($"{text.Name} is a string")
                    : null;
        }
    }

    /// <summary>
    /// What depends on a row's place is evaluated on the data as they stand, so it may not involve the estimates.
    /// </summary>
    private double[] ByRow(Expr expr) =>
        new Binder(_workspace)
        {
            Override = inner => inner is CoefficientExpr ? throw Errors.Invalid($"{expr} may not contain a coefficient") : null,
        }
            .Number(expr)
            .Evaluate(Rows.All(_workspace.Data.RowCount));

    private ExpressionInput Add(string key, Func<PredictorTerm> term, double typicalSize = 0.01) =>
        _inputs.TryGetValue(key, out var known) ? known.Input : (_inputs[key] = (term(), new(typicalSize))).Input;
}
