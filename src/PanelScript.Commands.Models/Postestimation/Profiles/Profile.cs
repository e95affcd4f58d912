namespace PanelScript.Commands.Models;

/// <summary>
/// A pooled model at one value of each regressor, as the Clarify and SPost commands use it. They are older than factor
/// variables, so each column is a variable of its own.
/// </summary>
internal sealed class Profile
{
    public const string Models = "regress logit logistic probit cloglog ologit oprobit mlogit poisson nbreg relogit";

    public Profile(Workspace workspace, string command)
    {
        Data = new(workspace);
        Model =
            FittedModel.Last(workspace) is StandardModel model
            && Models.Split(' ').Contains(model.Command)
            && model is not (RegressionModel { Kind: "areg" } or PooledModel)
                ? model
                : throw new ScriptError(301, $"{command} needs one of: {Models}", "use margins, at()");
        if (Model.Regressors.Any(regressor => regressor.Factors is not [{ Level: null }]))
            throw new ScriptError(119, $"{command} does not allow factor variables or interactions", "use margins, at()");
        Predictors = Model.Predictors(new() { AsIs = true }, Data);
        if (Predictors[0].Formulas[0].Terms.Any(term => term.Fixed is not null))
            throw Errors.Invalid($"{command} does not allow an offset or exposure", "use margins, at()");
        Covariates = new(Model, workspace, Data, []);
    }

    public StandardModel Model { get; }

    public ModelData Data { get; }

    public Covariates Covariates { get; }

    /// <summary>The mean, the probability of a success, or that of each category.</summary>
    public IReadOnlyList<Predictor> Predictors { get; }

    public bool IsLinear => Model.Command == "regress";

    public bool IsCount => Model.Command is "poisson" or "nbreg";

    public bool IsBinary => !IsLinear && !IsCount && Predictors.Count == 1;

    /// <summary>The outcome's values; none if it is continuous or a count.</summary>
    public double[] Categories =>
        IsLinear || IsCount ? []
        : IsBinary ? [0, 1]
        : [.. Model.Stored.Matrices[Model.Command == "mlogit" ? "out" : "cat"].ToArray().Cast<double>()];

    /// <summary>The rows of the fit, or of the data, that are complete and meet if and in; with the fit's weights.</summary>
    public Selection RowsFor(Invocation call, bool allRows)
    {
        var (chosen, workspace) = (Selection.Of(call, Data.Workspace), Data.Workspace);
        if (!allRows)
        {
            var marks = new Selection(EstimationResults.SampleRows(workspace.Data)).Marks(workspace.Data.RowCount);
            if (call.Weight is null && Model.Weight is { } weight)
                chosen = new(chosen.Rows, weight.Values(workspace), weight.Kind);
            chosen = chosen.Where(row => marks[row]);
        }
        return chosen.Complete(Covariates.All.Select(variable => Data.Values(variable.Series)));
    }

    public static bool IsStatistic(string word) =>
        word is "mean" or "median" or "min" or "max" || (word is ['p', _, ..] && word[1..].All(char.IsAsciiDigit));

    /// <summary>A statistic of a regressor, its value in row [#], or an expression.</summary>
    public double ValueOf(string text, ModelVariable variable, Selection rows)
    {
        if (IsStatistic(text) && rows.Count == 0)
            throw Errors.NoObservations();
        var value = IsStatistic(text)
            ? new AtSetting(variable, Statistic: text).Resolve(Data, rows.Rows, rows.Rows, rows.Weights)!.Value
            : Data.Workspace.Evaluate(text is ['[', .., ']'] ? variable.Series + text : text).Number;
        return Missing.Is(value) ? throw new ScriptError(416, $"{text} gives {variable.Series} a missing value") : value;
    }

    /// <summary>A prediction's indexes at a point, which has a value for each series.</summary>
    public static Quantity[] Indexes(Predictor predictor, IReadOnlyDictionary<string, double> point)
    {
        var (response, terms) = predictor.Formulas[0];
        var indexes = Enumerable.Repeat<Quantity>(0, response.Indexes).ToArray();
        foreach (var term in terms)
            indexes[term.Index] += term.Coefficient * (term.Regressor is null ? 1 : point[term.Regressor.Factors[0].Series]);
        return indexes;
    }

    /// <summary>A prediction at a point, or its derivative in one series.</summary>
    public Quantity At(Predictor predictor, IReadOnlyDictionary<string, double> point, string? derivative = null)
    {
        var scenario = point.Aggregate(Data.AsObserved, (so, far) => so.With(far.Key, new(far.Value)));
        return new Margins(predictor, [0], null, Data.Machine).Average(scenario, new(derivative));
    }

    public static LabeledMatrix Matrix(IReadOnlyDictionary<string, double> point) =>
        LabeledMatrix.RowVector([.. point.Values], point.Keys.Select(name => new MatrixName(name)));

    public static void Show(IReadOnlyDictionary<string, double> point, OutputSink output) =>
        output.Line(
            Paragraph.Wrapped("At: " + string.Join(", ", point.Select(value => $"{value.Key}={Numbers.General(value.Value)}")))
        );
}
