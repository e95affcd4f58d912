namespace PanelScript.Commands.Models;

/// <summary>The forerunner of margins: effects at one point, with each column of the model as a variable of its own.</summary>
internal sealed class MfxCommand : ICommand
{
    private static readonly (Option<bool> Option, Margin Kind)[] Kinds =
    [
        (Option.Flag("dydx", "marginal effects, the default"), new()),
        (Option.Flag("eyex", "elasticities"), new(LogOfPrediction: true, LogOfVariable: true)),
        (Option.Flag("dyex", "effects of a proportional change"), new(LogOfVariable: true)),
        (Option.Flag("eydx", "proportional effects"), new(LogOfPrediction: true)),
    ];

    private static readonly Option<OptionValues?> Predict = Option.Nested(
        "Predict",
        "what to differentiate, in predict's words",
        [.. PredictRequest.Options]
    );
    private static readonly Option<string?> At = Option.Raw(
        "at",
        "[mean|median|zero] [varname=# ...]",
        "the point; by default, the means"
    );
    private static readonly Option<string?> Only = Option.Raw("VARlist", "varlist", "show only these variables");
    private static readonly Option<bool> NoDiscrete = Option.Flag("NODiscrete", "treat 0/1 variables as continuous");

    public CommandSyntax Syntax { get; } =
        new("mfx", "Marginal effects at the means, or at another point")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = "[compute]",
            Options =
            [
                .. Kinds.Select(kind => kind.Option),
                Predict,
                At,
                Only,
                NoDiscrete,
                MarginsOptions.NoErrors,
                MarginsOptions.Differencing[0],
                TableStyle.LevelOption,
            ],
            Examples = ["sysuse wagepan, clear", "probit union educ married", "mfx", "mfx, at(educ=16)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        if (call.Main != "" && !Keyword.Abbreviates(call.Main, "compute", 1))
            throw Errors.InvalidSyntax(Syntax);
        var (model, data) = (FittedModel.Last(workspace), new ModelData(workspace));
        if (model.Regressors.Any(regressor => regressor.Factors is not [{ Level: null }]))
            throw new ScriptError(119, "mfx does not allow factor variables or interactions", "use margins, dydx(*) atmeans");
        var marks = Selection.Of(call, workspace).Marks(workspace.Data.RowCount);
        var rows = Array.FindAll(model.MarginRows(EstimationResults.SampleRows(workspace.Data), data), row => marks[row]);
        if (rows.Length == 0)
            throw Errors.NoObservations();

        var (covariates, weights) = (new Covariates(model, workspace, data, rows), data.Weights(model.Weight));
        var point = Point(call.Get(At) ?? "", covariates, data, rows, weights, workspace);
        model.RequireDeltaMethod();
        var predictor = model.Predictors(call.Get(Predict) is { } options ? PredictRequest.Of(options) : new(), data)[0];
        var margins = new Margins(
            model is StandardModel ? AtMeanOffset(predictor, rows, weights) : predictor,
            rows,
            weights,
            data.Machine
        );
        var chosen = call.OneOf([.. Kinds.Select(kind => kind.Option)]) ?? Kinds[0].Option;
        var variables = call.Get(Only) is { } list
            ? covariates.Find(list)
            : covariates.All.Where(variable => IsEstimated(model, variable)).ToList();
        var effects = variables.ConvertAll(variable =>
            chosen == Kinds[0].Option && !call.Has(NoDiscrete) && IsDummy(data.Values(variable.Series), rows)
                ? new Effect(variable.Series, new(), (variable.Series, 0, 1))
                : new(
                    variable.Series,
                    Array.Find(Kinds, kind => kind.Option == chosen).Kind with
                    {
                        Derivative = variable.Series,
                    }
                )
        );
        var values = Effect.Evaluate(effects, margins, point);
        var estimates = Estimates.Of(
            [.. effects.Select((effect, k) => new Reported(new("", effect.Name), values[k]))],
            call.Has(MarginsOptions.NoErrors) ? new(predictor.Covariance.Order) : predictor.Covariance
        );

        var e = workspace.E = workspace.E.Copy();
        LabeledMatrix Row(Func<int, double> cell) =>
            LabeledMatrix.RowVector([.. Enumerable.Range(0, effects.Count).Select(cell)], estimates.MatrixNames());
        (e["Xmfx_y"], e.Macros["Xmfx_type"], e.Macros["Xmfx_label_p"]) = (
            margins.Average(point).Value,
            chosen.Name,
            predictor.Label
        );
        (e.Matrices[$"Xmfx_{chosen.Name}"], e.Matrices[$"Xmfx_se_{chosen.Name}"]) = (
            Row(k => estimates.B[k]),
            Row(estimates.StandardError)
        );
        e.Matrices["Xmfx_X"] = Row(k => point.Settings[effects[k].Name].Value);
        e.Macros["Xmfx_dummy"] = string.Join(' ', effects.Select(effect => effect.Change is null ? 0 : 1));
        Show(estimates, effects, TableStyle.Of(call, workspace), model, workspace);
    }

    private static bool IsEstimated(FittedModel model, ModelVariable variable) =>
        model.Estimates.Names.Any(name => name.Name == variable.Series);

    private static bool IsDummy(double[] values, int[] rows) =>
        Observed.Levels(values, Array.FindAll(rows, row => !Missing.Is(values[row]))) is [0, 1];

    /// <summary>An offset is set to its mean like any other column.</summary>
    private static Predictor AtMeanOffset(Predictor predictor, int[] rows, double[]? weights) =>
        predictor with
        {
            Formulas =
            [
                .. predictor.Formulas.Select(formula =>
                    formula with
                    {
                        Terms =
                        [
                            .. formula.Terms.Select(term =>
                                term.Fixed is null
                                    ? term
                                    : new(term.Index, term.Coefficient * Observed.Mean(term.Fixed, rows, weights))
                            ),
                        ],
                    }
                ),
            ],
        };

    private static Scenario Point(
        string text,
        Covariates covariates,
        ModelData data,
        int[] rows,
        double[]? weights,
        Workspace workspace
    )
    {
        var (statistic, rest) =
            Lexical.SplitName(text.Trim()) is (("mean" or "median" or "zero") and var word, var tail) && !tail.StartsWith('=')
                ? (word, tail)
                : ("mean", text);
        if (AtSetting.Parse($"({statistic}) _all {rest.Replace(',', ' ')}", covariates, workspace) is not [var settings])
            throw Errors.Invalid("at() takes one value for each variable");
        return settings.Aggregate(data.AsObserved, (point, setting) =>
        {
            var values = data.Values(setting.Variable.Series);
            var seen = Array.FindAll(rows, row => !Missing.Is(values[row]));
            return point.With(setting.Variable.Series, setting.Resolve(data, seen, seen, weights)!);
        });
    }

    private static void Show(Estimates estimates, List<Effect> effects, TableStyle style, FittedModel model, Workspace workspace)
    {
        var (e, output) = (workspace.E, workspace.Output);
        var marked = effects.ConvertAll(effect => new CoefficientName("", effect.Name + (effect.Change is null ? " " : "*")));
        output.Line($"\nMarginal effects after {model.Command}");
        output.Line($"      y  = {e.Macros["Xmfx_label_p"]}\n         = {Numbers.General(e["Xmfx_y"], 10)}");
        var (shown, heading) = (estimates with { Names = [.. marked] }, e.Macros["Xmfx_type"].Insert(2, "/"));
        new CoefficientTable(shown, style) { Title = "variable", Heading = heading }.Write(workspace);
        output.Line(
            "At: "
                + string.Join(
                    ", ",
                    effects.Select((effect, k) => $"{effect.Name} = {Numbers.General(e.Matrices["Xmfx_X"][0, k])}")
                )
        );
        if (effects.Exists(effect => effect.Change is not null))
            output.Line("(*) the change when this variable goes from 0 to 1");
    }
}
