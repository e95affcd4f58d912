using static PanelScript.Commands.Models.MarginsOptions;

namespace PanelScript.Commands.Models;

internal sealed class MarginsCommand : ICommand
{
    private static readonly Option<OptionValues?> Contrast = Option.Nested(
        "CONTRast",
        "compare the margins of each term, and test that they are equal",
        [.. ComparisonOptions.OfContrasts, .. ComparisonOptions.OfSettings]
    ) with
    {
        ArgumentIsOptional = true,
    };

    private static readonly Option<OptionValues?> Pairwise = Option.Nested(
        "PWCOMPare",
        "compare each two margins of a term",
        [.. ComparisonOptions.OfPairs]
    ) with
    {
        ArgumentIsOptional = true,
    };

    public CommandSyntax Syntax { get; } =
        new("margins", "Average predictions and effects after any model")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Weights = WeightKinds.All,
            Usage = "[factors]",
            Options =
            [
                .. MarginsOptions.Derivatives.Select(d => d.Option),
                At,
                AtMeans,
                Balanced,
                NoErrors,
                Over,
                Subpop,
                Predict,
                Expression,
                Grand,
                NoSample,
                AsObserved,
                NoCheck,
                NoWeights,
                Degrees,
                .. Differencing,
                ErrorKind,
                Contrast,
                Pairwise,
                ComparisonOptions.MethodOption,
                Post,
                SavingOption,
                Plot,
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
                "margins r.black, at(educ=(10 12))",
            ],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Comparing(call, new(call.Main));
        return call.Get(Subpop).If is { } condition ? [condition] : [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var list = new ContrastList(call.Main);
        var (comparing, run) = (Comparing(call, list), new MarginsRun(call, workspace, Predictors));
        var (model, covariates) = (run.Model, run.Covariates);
        var chosen = call.OneOf([.. MarginsOptions.Derivatives.Select(derivative => derivative.Option)]);
        var derivative = Array.Find(MarginsOptions.Derivatives, derivative => ReferenceEquals(derivative.Option, chosen));
        List<Effect> effects = chosen is null
            ? [Effect.Prediction]
            :
            [
                .. covariates
                    .Find(call.Get(derivative.Option)!)
                    .SelectMany(variable => Effect.Of(variable, derivative.Kind, model)),
            ];
        if (effects.Count == 0)
            throw Errors.Invalid($"{chosen?.Name}() names no covariate of the model");

        var terms = list.Terms(covariates, workspace);
        if (terms.Find(term => term.Slope is not null) is { Slope.Series: var continuous })
            throw new ScriptError(
                322,
                $"{continuous} is not a factor in the model",
                $"fit it as i.{continuous}, or use at({continuous}=(0 1))"
            );
        var grid = run.Grid(
            terms.Count == 0 || call.Has(Grand) ? [.. terms, new([])] : terms,
            effects,
            Settings(call, covariates, workspace)
        );
        if (!model.HasLevel && comparing is null && (chosen is null || derivative.Kind.LogOfPrediction))
        {
            workspace.Output.Warn(
                Paragraph.Wrapped(
                    $"Warning: {model.Command} estimated no constant, so the level of its predictions means nothing, "
                        + "and nor do these margins. Only differences do: type margins, dydx()."
                )
            );
        }

        var fixesAll = grid.At.TrueForAll(at =>
            covariates.All.All(v => at.Exists(s => s.Variable == v) || grid.Terms.All(term => term.Variables.Contains(v)))
        );
        var title = (chosen is null, fixesAll) switch
        {
            (true, true) => "Adjusted predictions",
            (true, false) => "Predictive margins",
            (false, true) => "Conditional marginal effects",
            _ => "Average marginal effects",
        };

        // As in Stata, only a linear prediction outside xtreg and ivregress keeps the model's t distribution.
        var keepsT =
            model.Command is not ("xtreg" or "ivregress")
            && grid.Predictors.All(p => p.Formulas[0].Response == Response.Identity);
        run.Finish(
            grid,
            title,
            derivative.Heading ?? "Margin",
            call.Has(Degrees) ? call.Get(Degrees)
                : keepsT ? model.ResidualDf
                : null,
            comparing
        );
        if (call.Has(Plot))
            workspace.Runner.Run(call.Line with { Text = $"marginsplot, {call.Get(Plot)}" });

        List<Predictor> Predictors(FittedModel fitted, ModelData data) =>
            call.OneOf(Predict, Expression) == Expression
                ? [ModelExpression.Predictor(call.Get(Expression)!, workspace, data, forMargins: true)]
                :
                [
                    .. (
                        call.Has(Predict) ? call.All(Predict).Select(options => PredictRequest.Of(options!)) : [new()]
                    ).SelectMany(request => fitted.Predictors(request with { ForMargins = true }, data)),
                ];
    }

    private static ComparisonOptions? Comparing(Invocation call, ContrastList list)
    {
        var (asked, hasOperators) = (call.OneOf(Contrast, Pairwise), list.HasOperators || call.Get(Over)?.HasOperators == true);
        if (asked == Pairwise && (hasOperators || call.Has(Plot)))
            throw Errors.Invalid("pwcompare takes no contrast operators, and no plot");
        if (asked is null && !hasOperators)
            return call.Has(ComparisonOptions.MethodOption)
                ? throw Errors.Invalid("mcompare() needs contrasts or pwcompare")
                : null;
        var own = call.Get(asked == Pairwise ? Pairwise : Contrast) ?? new([], "");
        return new(own, IsPairwise: asked == Pairwise, call.Get(ComparisonOptions.MethodOption));
    }

    private static List<List<AtSetting>> Settings(Invocation call, Covariates covariates, Workspace workspace)
    {
        List<AtSetting> means = call.Has(AtMeans)
            ? [.. covariates.All.Select(variable => new AtSetting(variable, Statistic: "mean"))]
            : [];
        if (call.Has(Balanced))
            means.AddRange(covariates.Find("_factor").Select(factor => new AtSetting(factor, Statistic: "asbalanced")));
        return call.Has(At)
            ?
            [
                .. call.All(At)
                    .SelectMany(text => AtSetting.Parse(text!, covariates, workspace))
                    .Select(own => means.Concat(own).ToList()),
            ]
            : [means];
    }
}
