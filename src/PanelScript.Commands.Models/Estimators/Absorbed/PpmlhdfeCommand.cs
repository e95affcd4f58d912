namespace PanelScript.Commands.Models;

internal sealed class PpmlhdfeCommand : EstimatorCommand
{
    private static readonly Option<string?> SumOfEffects = Option.NewName(
        "d",
        "save the sum of the effects, by default as _ppmlhdfe_d"
    ) with
    {
        ArgumentIsOptional = true,
    };
    private static readonly Option<SeparationCheck> Checks = Option.Of(
        "SEParation",
        "all|fe|none",
        SeparationCheck.All,
        "which separated rows to look for; simplex, ir, relu and mu all find every one",
        text => Lexical.Words(text).Select(ReadCheck).DefaultIfEmpty(SeparationCheck.All).Max()
    );
    private static readonly Option<string> Guess = Option.Choice(
        "GUESS",
        "accepted; the start does not change the maximum",
        "simple",
        "ols"
    );

    private enum SeparationCheck
    {
        None,
        Categories,
        All,
    }

    public override CommandSyntax Syntax { get; } =
        new("ppmlhdfe", "Poisson pseudo-maximum likelihood that absorbs any number of fixed effects")
        {
            Takes = EstimatorOptions.Equation,
            Usage = EstimatorOptions.Usage,
            Weights = WeightKinds.Frequency | WeightKinds.Probability,
            DefaultWeight = WeightKinds.Probability,
            By = ByMode.Repeated,
            Options =
            [
                EstimatorOptions.Exposure,
                EstimatorOptions.OffsetOption,
                SumOfEffects,
                Checks,
                Guess,
                Option.Real("ITOLerance", 1e-8, "accepted; the last steps are always demeaned to tolerance()", min: 0),
                EstimatorOptions.NoLog,
                DisplayOptions.RateRatios,
                DisplayOptions.Exponentiated,
                .. AbsorbOptions.Common,
            ],
            Examples = ["sysuse unbalanced, clear", "ppmlhdfe k x, absorb(id year) vce(cluster id) irr"],
        };

    protected override void Fit(EstimationRun run)
    {
        var (call, e) = (run.Call, run.Results);
        if (call.Get(SumOfEffects) is { } name)
            run.Workspace.Data.RequireNewName(name);
        run.RequireSandwich();
        var (outcome, terms) = run.Equation(call.Varlist);
        var (counts, offset) = (run.Data.Values(outcome), run.Offset(call));
        var absorption = new Absorption(run, call.Get(AbsorbOptions.Absorb));
        var complete = run.Rows.Length;
        CountOutcome.RefuseNegative(run, outcome.Name, counts);
        if (!Array.Exists(run.Rows, row => counts[row] > 0))
            throw new ScriptError(2000, $"{outcome.Name} is 0 in every observation");

        // Here the option counts Newton's steps, so a small number must not cut the demeaning short.
        var steps = call.Has(AbsorbOptions.Iterations) ? call.Get(AbsorbOptions.Iterations) : AbsorbedLikelihood.UsualIterations;
        var demeaning = absorption.Demeaning with { MostIterations = Math.Max(steps, Demeaning.UsualIterations) };
        var (design, separated) = WithoutSeparation(run, absorption, outcome, demeaning, () =>
            run.Design("", terms, absorption.ReportsConstant, offset)
        );
        var fit = new AbsorbedPoisson(absorption.Effects, counts, design, run.Weights, demeaning);
        absorption.NoteAbsorbed(design, fit.Regressors.Absorbed);
        var converged = fit.Maximize(steps);

        var (coefficients, (bread, scores)) = (fit.Coefficients(), fit.Sandwich(run.Frequencies));
        var (clusters, slopes) = (absorption.Clusters.Fewest, fit.Regressors.Demeaned.Length);
        var draws = clusters ?? run.Observations;
        if (run.Observations <= slopes + absorption.Degrees.Sum(line => line.Free) && slopes > 0)
            throw new ScriptError(2001, "insufficient observations: the model fits every one exactly", "absorb fewer effects");
        var covariance = LinearFit.Scaled(absorption.Sandwich(bread, scores), draws / Math.Max(1, draws - 1));
        run.Store(outcome.Name, "HDFE PPML regression", design.Report(coefficients), covariance, clusters);
        absorption.Store();
        e.StoreModelTest(run.SlopeTest(levelIsAbsorbed: true), "Wald");
        (e["df_m"], e["rank"], e["df"]) = (slopes, slopes, clusters - 1 ?? run.Observations - slopes - e["df_a"]);
        (e["ll"], e["ll_0"], e["deviance"]) = (fit.LogLikelihood, fit.ConstantOnly, fit.Deviance);
        (e["r2_p"], e["num_separated"]) = (1 - (fit.LogLikelihood / fit.ConstantOnly), separated);
        e["num_singletons"] = complete - run.Rows.Length - separated; // with the categories of zeros, as in the original
        (e["ic"], e["converged"]) = (fit.Iterations, converged ? 1 : 0);

        var sum = fit.SumOfEffects(design.HasConstant ? coefficients[^1].Quantity.Value : 0, counts.Length);
        e["d_rms"] = PpmlhdfeModel.RootMeanSquare(sum, run.Rows);
        if (absorption.SavesEffects)
            absorption.SaveEffects(sum, run.Weights);
        if (call.Has(SumOfEffects))
            absorption.Save(e.Macros["d"] = call.Get(SumOfEffects) ?? "_ppmlhdfe_d", "Sum of fixed effects", sum);
    }

    protected override StandardModel Model(EstimationResults results) => new PpmlhdfeModel(results);

    /// <summary>Dropping rows of one kind can leave new ones of another, so the checks go round until none finds any.</summary>
    private static (IndexDesign Design, int Separated) WithoutSeparation(
        EstimationRun run,
        Absorption absorption,
        Series outcome,
        Demeaning demeaning,
        Func<IndexDesign> expand
    )
    {
        var (check, counts, separated) = (run.Call.Get(Checks), run.Data.Values(outcome), 0);
        void DropCategories()
        {
            for (var before = 0; before != run.Rows.Length;)
            {
                before = run.Rows.Length;
                absorption.DropSingletons();
                var rest =
                    check == SeparationCheck.None
                        ? absorption.Effects
                        : absorption.Effects.WithoutDecidedCategories(counts, false);
                absorption.Narrow(rest, $"{outcome.Name} is 0 throughout a category");
            }
        }
        DropCategories();
        var (design, rows) = (expand(), run.Rows);
        for (var found = -1; check == SeparationCheck.All && found < separated;)
        {
            found = separated;
            var rest = Separation.Remove(absorption.Effects, counts, design.Kept, demeaning);
            separated += absorption.Narrow(
                rest,
                $"the regressors and effects can predict {outcome.Name} = 0 exactly (separation)"
            );
            if (found < separated)
                DropCategories();
        }
        absorption.ReportDropped();
        if (separated == 0)
            return (design, 0);

        var kept = design.Columns.Where(column => column.Status == Status.Estimated).ToList();
        var spent = kept.ConvertAll(column =>
            Observed.IsConstant(column.Values, run.Rows) && !Observed.IsConstant(column.Values, rows)
        );
        foreach (var column in kept.Where((_, j) => spent[j]))
            run.Explain(column.Regressor, $"{column.Regressor.Name} omitted because it varies only in the dropped observations");
        return (design.Omitting([.. spent]), separated);
    }

    private static SeparationCheck ReadCheck(string word) =>
        word switch
        {
            "none" or "off" => SeparationCheck.None,
            "fe" => SeparationCheck.Categories,
            "all" or "default" or "simplex" or "ir" or "relu" or "mu" => SeparationCheck.All,
            _ => throw Errors.Invalid($"{word} is not one of all, fe, simplex, ir, relu, mu, none"),
        };
}
