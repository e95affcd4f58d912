namespace PanelScript.Commands.Models;

internal sealed class XtmlogitCommand : EstimatorCommand
{
    private static readonly Option<string> Covariance = Option.Choice(
        "COVariance",
        "how the outcomes' random effects are related",
        "INDependent",
        "UNstructured",
        "SHared",
        "IDentity",
        "EXchangeable"
    );

    public override CommandSyntax Syntax { get; } =
        new("xtmlogit", "Multinomial logit with random or fixed effects")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options =
            [
                EstimatorOptions.RandomEffects,
                EstimatorOptions.FixedEffects,
                EstimatorOptions.Panel,
                MlogitCommand.Base,
                Covariance,
                EstimatorOptions.NoConstant,
                DisplayOptions.RiskRatios,
                .. EstimatorOptions.Quadrature,
                .. EstimatorOptions.Likelihood,
            ],
            Examples =
            [
                "sysuse richer, clear",
                "xtset id year",
                "xtmlogit c x d, baseoutcome(0)",
                "margins, dydx(x)",
                "xtmlogit c x d, fe rrr",
            ],
        };

    protected override void Fit(EstimationRun run)
    {
        var panel = PanelGroups.Declared(run);
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        run.ClusterOn(panel.Variable);
        var isFixed =
            run.Call.OneOf(EstimatorOptions.RandomEffects, EstimatorOptions.FixedEffects) == EstimatorOptions.FixedEffects;
        var model = isFixed ? Conditional(run, panel, outcome, terms) : Random(run, panel, outcome, terms);
        panel.Store(model.Units.Rows);
        MlogitCommand.StoreOutcomes(model, run.Results);
        run.Results.Macros["model"] = isFixed ? "fe" : "re";
    }

    protected override StandardModel Model(EstimationResults results) => new MultinomialModel(results);

    private static MultinomialLogit Random(EstimationRun run, PanelGroups panel, Series outcome, List<Term> terms)
    {
        var pooled = MlogitCommand.Describe(run, outcome, terms, !run.Call.Has(EstimatorOptions.NoConstant), panel);
        var pattern = Enum.Parse<CovariancePattern>(run.Call.Get(Covariance), ignoreCase: true);
        if (pooled.Categories.Length > MultinomialFamily.MostCategories && pattern != CovariancePattern.Shared)
            throw Errors.Unsupported(
                $"random effects are offered for up to {MultinomialFamily.MostCategories} outcomes, and "
                    + $"{outcome.Name} takes {pooled.Categories.Length} values",
                "merge some of them, or use covariance(shared) or fe"
            );
        var names = MultinomialModel.EffectNames(pooled.Categories.Length, pooled.Base);
        var effects = new NormalEffects([.. names.Select((name, index) => new NormalEffect(name, index))], pattern);
        var options = SeveralEffects.Options(run, pooled.Units);
        run.Store(
            outcome.Name,
            "Random-effects multinomial logistic regression",
            (pooled with { Effects = effects }).Fit(options)
        );
        SeveralEffects.StoreComparison(run, effects, () => pooled.Fit(options.ForComparison()));
        return pooled;
    }

    private static MultinomialLogit Conditional(EstimationRun run, PanelGroups panel, Series outcome, List<Term> terms)
    {
        if (
            Array.Find<Option>([Covariance, EstimatorOptions.NoConstant, .. EstimatorOptions.Quadrature], run.Call.Has) is
            { } option
        )
            throw Errors.Invalid($"option {option.Name} not allowed with fe");
        var values = run.Data.Values(outcome);
        run.ReportIncomplete();
        RefuseLags(run, outcome, terms, panel.Units);
        panel.Drop(rows => Observed.IsConstant(values, rows), "no variation in the outcome");
        var model = MlogitCommand.Describe(run, outcome, terms, hasConstant: false, panel);
        var (likelihood, fit) = model.FitConditionally(run.FitOptions(model.Units));
        ConditionalFit.ExplainOmitted(run, model.Design, likelihood, model.Units);
        run.Store(outcome.Name, "Fixed-effects multinomial logistic regression", fit);
        run.StoreNullModel(likelihood.AtZero(run.Data.Machine), pseudoRSquared: false);
        return model;
    }

    /// <summary>Conditioning removes the effects only if no regressor depends on past outcomes.</summary>
    private static void RefuseLags(EstimationRun run, Series outcome, List<Term> terms, UnitRows units)
    {
        var y = run.Data.Values(outcome);
        var pairs = Rows.All(units.Units).SelectMany(unit => units[unit].ToArray().Zip(units[unit][1..].ToArray())).ToList();
        bool FollowsFromLastOutcome(double[] x) =>
            pairs
                .Select(pair => (Last: y[pair.First], Now: x[pair.Second]))
                .Distinct()
                .Take(OrderedFamily.MostCategories + 1)
                .ToList()
                is var seen
            && seen.DistinctBy(cell => cell.Last).Count() == seen.Count
            && seen.DistinctBy(cell => cell.Now).Count() > 1;
        foreach (var series in terms.SelectMany(term => term.Factors).Select(factor => factor.Series))
        {
            if (series.Variable == outcome.Variable || FollowsFromLastOutcome(run.Data.Values(series)))
                throw Errors.Invalid(
                    $"{series.Name} follows from the last outcome, and fe is not valid with a lagged outcome",
                    $"use xtunbal {outcome.Name} iL.{outcome.Name} ..., family(mlogit)"
                );
        }
    }
}
