namespace PanelScript.Commands.Models;

internal sealed class MlogitCommand : EstimatorCommand
{
    public static readonly Option<string?> Base = Option.Text(
        "Baseoutcome",
        "the base; by default the most frequent outcome",
        "#"
    ) with
    {
        Aliases = ["Basecategory"],
    };

    public override CommandSyntax Syntax { get; } =
        new("MLOGit", "Multinomial logistic regression")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options =
            [
                Base,
                EstimatorOptions.NoConstant,
                DisplayOptions.RiskRatios,
                Constraints.Option,
                .. EstimatorOptions.Likelihood,
            ],
            Examples = ["sysuse keane, clear", "mlogit status educ exper i.black, baseoutcome(1) rrr", "margins, dydx(educ)"],
        };

    /// <summary>The model on the sample as it now stands.</summary>
    /// <param name="panel">Null makes each row a unit.</param>
    public static MultinomialLogit Describe(
        EstimationRun run,
        Series outcome,
        List<Term> terms,
        bool hasConstant,
        PanelGroups? panel
    )
    {
        var (design, values) = (
            run.Design("", terms, hasConstant).WithoutCollinear(run.Rows, hasConstant),
            run.Data.Values(outcome)
        );
        Family.RequireVariation(outcome.Name, values, run.Rows);
        var categories = Observed.Levels(values, run.Rows);
        if (categories.Length > OrderedFamily.MostCategories)
            throw new ScriptError(
                149,
                $"{outcome.Name} takes {categories.Length} values, and at most {OrderedFamily.MostCategories} are allowed"
            );

        var totals = Totals(run, values, categories);
        var chosen = new PredictRequest { Outcome = run.Call.Get(Base) }.Category(
            categories,
            run.Workspace.Data,
            outcome.Variable.Name
        )
            ?? Array.IndexOf(totals, totals.Max());
        return new(
            values,
            categories,
            Equations(categories, outcome.Variable, run.Workspace.Data),
            chosen,
            design,
            run.Units(panel?.Units)
        );
    }

    public static void StoreOutcomes(MultinomialLogit model, EstimationResults e)
    {
        var (_, categories, equations, chosen, _, _) = model;
        (e["k_out"], e["baseout"], e["ibaseout"]) = (categories.Length, categories[chosen], chosen + 1);
        (e.Macros["eqnames"], e.Macros["baselab"], e.Matrices["out"]) = (
            string.Join(' ', equations),
            equations[chosen],
            LabeledMatrix.RowVector(categories)
        );
    }

    protected override void Fit(EstimationRun run)
    {
        var (outcome, terms) = run.Equation(run.Call.Varlist);
        var model = Describe(run, outcome, terms, !run.Call.Has(EstimatorOptions.NoConstant), panel: null);
        run.Store(outcome.Name, Syntax.Summary, model.Fit(run.FitOptions(model.Units)));
        var totals = Totals(run, model.Values, model.Categories);
        if (model.Design.HasConstant)
            run.StoreNullModel(totals.Sum(total => total * Math.Log(total / totals.Sum())));
        StoreOutcomes(model, run.Results);
    }

    protected override StandardModel Model(EstimationResults results) => new MultinomialModel(results);

    private static double[] Totals(EstimationRun run, double[] values, double[] categories) =>
        Array.ConvertAll(categories, category =>
            run.Rows.Where(row => values[row] == category).Sum(row => run.Weights?[row] ?? 1)
        );

    /// <summary>The value labels made into names; or the values, where labels would not tell the categories apart.</summary>
    private static string[] Equations(double[] categories, Variable variable, Dataset data)
    {
        static string Named(string text) =>
            string.Concat(text.Take(32).Select(letter => Lexical.ContinuesName(letter) ? letter : '_'));
        string Value(double category) => Numbers.ForMacro(category).Replace('.', '_');
        var names = Array.ConvertAll(categories, category =>
            data.LabelOf(variable, category) is { Length: > 0 } label ? Named(label) : Value(category)
        );
        return names.Distinct().Count() == names.Length ? names : Array.ConvertAll(categories, Value);
    }
}
