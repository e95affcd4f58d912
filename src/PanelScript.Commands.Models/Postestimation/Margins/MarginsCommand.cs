namespace PanelScript.Commands.Models;

internal sealed class MarginsCommand : ICommand
{
    private static readonly (Option<string?> Option, string Heading, Margin Kind)[] Derivatives =
    [
        (Option.Raw("dydx", "varlist", "average effects of these variables; * means all"), "dy/dx", new()),
        (Option.Raw("eyex", "varlist", "average elasticities"), "ey/ex", new(LogOfPrediction: true, LogOfVariable: true)),
        (Option.Raw("dyex", "varlist", "average effects of a proportional change"), "dy/ex", new(LogOfVariable: true)),
        (Option.Raw("eydx", "varlist", "average proportional effects"), "ey/dx", new(LogOfPrediction: true)),
    ];

    private static readonly Option<string?> At = Option.Raw(
        "at",
        "settings",
        "set variables: x=(1 2), (median) z, x=generate(x+1)"
    ) with
    {
        IsRepeatable = true,
    };

    private static readonly Option<OptionValues?> Predict = Option.Nested(
        "PRedict",
        "what to average, in predict's words",
        [.. PredictRequest.Options]
    ) with
    {
        IsRepeatable = true,
    };

    private static readonly Option<string?> Expression = Option.Raw(
        "EXPression",
        "exp",
        "average a function of predict(), xb(), _b[] and variables"
    );
    private static readonly Option<bool> AtMeans = Option.Flag("ATMEANs", "set every other covariate to its mean");
    private static readonly Option<bool> Balanced = Option.Flag(
        "ASBALanced",
        "give every level of each other factor the same share"
    );
    private static readonly Option<bool> NoErrors = Option.Flag("nose", "give no standard errors");
    private static readonly Option<Varlist> Over = Option.Varlist("over", "average within each group of these variables");
    private static readonly Option<bool> Grand = Option.Flag("grand", "add the overall margin");
    private static readonly Option<bool> NoSample = Option.Flag(
        "noEsample",
        "average over all rows, and not only those of the fit"
    );
    private static readonly Option<bool> AsObserved = Option.Flag(
        "ASOBServed",
        "leave other covariates as observed, the default"
    );
    private static readonly Option<bool> NoCheck = Option.Flag(
        "NOESTIMCHECK",
        "report margins that rest on an omitted column too"
    );
    private static readonly Option<string> Delta = Option.Choice("vce", "standard errors are by the delta method", "delta");
    private static readonly Option<bool> Post = Option.Flag("post", "make the results the last estimates");
    private static readonly Option<bool> NoAtLegend = Option.Flag("NOATLegend", "do not list the values of at()");

    public CommandSyntax Syntax { get; } =
        new("margins", "Average predictions and effects after any model")
        {
            Takes = Parts.Varlist | Parts.IfIn,
            Weights = WeightKinds.All,
            Usage = "[factors]",
            Options =
            [
                .. Derivatives.Select(d => d.Option),
                At,
                AtMeans,
                Balanced,
                NoErrors,
                Over,
                Predict,
                Expression,
                Grand,
                NoSample,
                AsObserved,
                NoCheck,
                Delta,
                Post,
                NoAtLegend,
                .. TableStyle.Options,
            ],
            Examples =
            [
                "sysuse keane, clear",
                "xtset id year",
                "xtunbal employ L.employ educ i.black",
                "margins, dydx(*)",
                "margins black, at(educ=(10 12))",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var model = FittedModel.Last(workspace);
        model.RequireDeltaMethod();
        var data = model.DataIn(workspace);
        var predictors =
            call.OneOf(Predict, Expression) == Expression
                ? [ModelExpression.Predictor(call.Get(Expression)!, workspace, data, forMargins: true)]
                : (call.Has(Predict) ? call.All(Predict).Select(options => PredictRequest.Of(options!)) : [new()])
                    .SelectMany(request => model.Predictors(request with { ForMargins = true }, data))
                    .ToList();
        var sample = model.MarginRows(EstimationResults.SampleRows(workspace.Data), data);
        var covariates = new Covariates(model, workspace, data, sample);
        var over = workspace.Variables(call.Get(Over));
        var candidates = Select(call, workspace, model, sample, predictors[0]);
        var selection = candidates.Complete([
            .. covariates.All.Select(variable => data.Values(variable.Series)),
            .. over.Select(variable => data.Values(new Series(variable))),
        ]);
        if (selection.Count < candidates.Count)
            workspace.Output.Line(
                $"({Numbers.Counted(candidates.Count - selection.Count, "row")} "
                    + "left out, for a missing covariate or over() variable)"
            );
        if (selection.Count == 0)
            throw new ScriptError(
                2000,
                "no observations",
                sample.Length == 0 ? "e(sample) marks no rows; fit again, or add noesample" : null
            );

        var chosen = call.OneOf([.. Derivatives.Select(derivative => derivative.Option)]);
        var derivative = Array.Find(Derivatives, derivative => ReferenceEquals(derivative.Option, chosen));
        var grid = new MarginsGrid(data, selection.Rows, selection.Weights)
        {
            Predictors = predictors,
            Effects = chosen is null
                ? [Effect.Prediction]
                :
                [
                    .. covariates
                        .Find(call.Get(derivative.Option)!)
                        .SelectMany(variable => Effect.Of(variable, derivative.Kind, model)),
                ],
            At = Settings(call, covariates, workspace),
            Over = over,
            Terms = Terms(call, covariates, workspace),
            Relations = call.Has(NoCheck) ? [] : Estimability.Relations(model, data, sample),
        };
        if (grid.Effects.Count == 0)
            throw Errors.Invalid($"{chosen?.Name}() names no covariate of the model");

        List<string> moved =
        [
            .. grid.Effects.Select(effect => effect.Change?.Series ?? effect.Margin.Derivative).OfType<string>(),
            .. grid.At.SelectMany(settings => settings).Select(setting => setting.Variable.Series),
            .. grid.Terms.SelectMany(term => term).Select(variable => variable.Series),
        ];
        foreach (var caveat in model.Caveats(moved))
            workspace.Output.Warn(Paragraph.Wrapped(caveat));

        if (!model.HasLevel && (chosen is null || derivative.Kind.LogOfPrediction))
        {
            workspace.Output.Warn(
                Paragraph.Wrapped(
                    $"Warning: {model.Command} estimated no constant, so the level of its predictions means nothing, "
                        + "and nor do these "
                        + "margins. Only differences do: type margins, dydx()."
                )
            );
        }

        var fixesAll = grid.At.TrueForAll(at =>
            covariates.All.All(v => at.Exists(s => s.Variable == v) || grid.Terms.All(term => term.Contains(v)))
        );
        var at = grid.At.Exists(settings => settings.Count > 0) ? AtMatrix(grid, covariates, selection.Rows) : null;
        var estimates = grid.Estimate();
        var results = new MarginsResults
        {
            Command = "margins",
            Outcome = model.Outcome,
            Estimates = call.Has(NoErrors) ? estimates with { V = new(estimates.V.Order) } : estimates,
            Vce = model.Vce,

            // As in Stata, only a linear prediction outside xtreg and ivregress keeps the model's t distribution.
            ResidualDf =
                model.Command is not ("xtreg" or "ivregress")
                && predictors.TrueForAll(p => p.Formulas[0].Response == Response.Identity)
                    ? model.ResidualDf
                    : null,
            Title = chosen is null
                ? fixesAll
                    ? "Adjusted predictions"
                    : "Predictive margins"
                : fixesAll
                    ? "Conditional marginal effects"
                    : "Average marginal effects",
            Heading = derivative.Heading ?? "Margin",
            Observations =
                selection.WeightKind == WeightKinds.Frequency ? selection.Rows.Sum(selection.WeightOf) : selection.Count,
            Predictions = predictors.ConvertAll(predictor => predictor.Label),
            Effects = grid.Effects,
            Over = over.ConvertAll(variable => variable.Name),
            At = call.Has(NoAtLegend) ? null : at,
        };
        Store(results, results.Show(workspace, TableStyle.Of(call, workspace)), at, call, workspace, selection.Rows);
    }

    /// <summary>The rows of the fit that meet if and in, with the fit's weights unless others are given.</summary>
    private static Selection Select(Invocation call, Workspace workspace, FittedModel model, int[] sample, Predictor predictor)
    {
        var selection = Selection.Of(call, workspace);
        if (call.Weight is null && model.Weight is { } weight)
            selection = new Selection(selection.Rows, weight.Values(workspace), weight.Kind);
        var marks = new Selection(sample).Marks(workspace.Data.RowCount);
        var all = call.Has(NoSample);
        return selection.Where(row =>
            (all || marks[row]) && predictor.GroupOfRow?[row] is not < 0 && !Missing.Is(selection.WeightOf(row))
        );
    }

    private static List<List<AtSetting>> Settings(Invocation call, Covariates covariates, Workspace workspace)
    {
        List<AtSetting> means = call.Has(AtMeans)
            ? [.. covariates.All.Select(variable => new AtSetting(variable, Statistic: "mean"))]
            : [];
        if (call.Has(Balanced))
            means.AddRange(covariates.Find("_factor").Select(factor => new AtSetting(factor, Statistic: "asbalanced")));
        var given = call.Has(At)
            ? call.All(At).SelectMany(text => AtSetting.Parse(text!, covariates, workspace))
            :
            [
                [],
            ];
        return [.. given.Select(settings => (List<AtSetting>)[.. means, .. settings])];
    }

    private static List<ModelVariable[]> Terms(Invocation call, Covariates covariates, Workspace workspace)
    {
        var terms = workspace
            .Terms(call.Varlist)
            .ConvertAll(term => term.Factors.Select(factor => covariates.Find(factor.Series)).ToArray());
        if (terms.SelectMany(term => term).FirstOrDefault(variable => !variable.IsCategorical) is { } continuous)
            throw new ScriptError(
                322,
                $"{continuous.Series} is not a factor in the model",
                $"fit it as i.{continuous.Series}, or use at({continuous.Series}=(0 1))"
            );
        return terms.Count == 0 || call.Has(Grand) ? [.. terms, []] : terms;
    }

    /// <summary>r(at). Statistics are those of all the rows, whatever over() says.</summary>
    private static LabeledMatrix AtMatrix(MarginsGrid grid, Covariates covariates, int[] rows)
    {
        var scenarios = grid.At.ConvertAll(settings => grid.ScenarioOf(settings, rows));
        var columns = covariates
            .All.SelectMany(v =>
                v.IsCategorical && scenarios.Exists(s => s.Settings.GetValueOrDefault(v.Series)?.Shares is not null)
                    ? v.Levels.Select(level => (Variable: v, Level: (double?)level))
                    : [(Variable: v, Level: null)]
            )
            .ToList();
        double Cell(int row, int column) =>
            scenarios[row].Settings.GetValueOrDefault(columns[column].Variable.Series) is not { } setting ? double.NaN
            : columns[column].Level is not { } level ? setting.Value
            : setting.Shares?[level] ?? (setting.Value == level ? 1 : 0);
        return LabeledMatrix.Build(
            scenarios.Count,
            columns.Count,
            Cell,
            scenarios.Select((_, row) => new MatrixName($"{row + 1}._at")),
            columns.Select(column => new MatrixName(
                column.Level is { } level ? column.Variable.NameOf(level) : column.Variable.Series
            ))
        );
    }

    private static void Store(
        MarginsResults results,
        CoefficientTable table,
        LabeledMatrix? at,
        Invocation call,
        Workspace workspace,
        int[] rows
    )
    {
        var stored = results.Results(call, results.Observations);
        (stored.Macros["title"], stored.Macros["predict_label"]) = (results.Title, results.Predictions[0]);
        foreach (var (k, label) in results.Predictions.Index())
            stored.Macros[$"predict{k + 1}_label"] = label;
        if (results.Effects[0] != Effect.Prediction)
            stored.Macros["derivatives"] = results.Heading;
        if (at is not null)
            stored.Matrices["at"] = at;
        var returned = stored.Copy();
        returned.Matrices["table"] = table.Matrix();
        returned["level"] = TableStyle.Of(call, workspace).Level;
        workspace.R = returned;
        if (call.Has(Post))
            workspace.Post(stored, rows);
    }
}
