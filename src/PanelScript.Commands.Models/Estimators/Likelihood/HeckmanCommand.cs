namespace PanelScript.Commands.Models;

internal sealed class HeckmanCommand : EstimatorCommand
{
    public static readonly Option<bool> Mle = Option.Flag("MLe", "maximum likelihood, the default");

    public static readonly Option<string?> Select = Option.Raw(
        "SELect",
        "[depvar =] varlist [, noconstant offset()]",
        "the selection equation"
    );
    private static readonly Option<bool> TwoStep = Option.Flag(
        "TWOstep",
        "Heckman's two-step estimator, in place of maximum likelihood"
    );
    private static readonly Option<string?> Mills = Option.NewName("Mills", "store the inverse Mills ratio") with
    {
        Aliases = ["NShazard"],
    };
    public static readonly Option<bool> First = Option.Flag("FIRst", "show the first-step probit");

    public override CommandSyntax Syntax { get; } =
        new("heckman", "Heckman selection model")
        {
            Takes = Parts.Anything | Parts.IfIn,
            Usage = EstimatorOptions.Usage,
            Weights = EstimatorOptions.LikelihoodWeights,
            By = ByMode.Repeated,
            Options =
            [
                Select,
                TwoStep,
                Mle,
                Mills,
                First,
                EstimatorOptions.NoConstant,
                EstimatorOptions.OffsetOption,
                .. EstimatorOptions.Likelihood,
            ],
            Examples = ["sysuse selection2, clear", "heckman y x, select(d = w x)", "heckman y x, select(w x) twostep"],
        };

    protected override void Fit(EstimationRun run)
    {
        var call = run.Call;
        if (call.Has(TwoStep) && (call.Weight is not null || run.Vce.IsSandwich))
            throw Errors.Invalid("weights and vce() are not allowed with twostep");
        if (call.Get(Mills) is { } taken)
            run.Workspace.Data.RequireNewName(taken);
        var (outcome, model) = Read(run);
        var options = run.FitOptions(model.Units);
        var probit = model.Probit(options.ForComparison() with { Tolerance = options.Tolerance });
        if (call.Has(First))
        {
            var estimates = Estimates.Of(probit.Coefficients, probit.Covariance);
            new CoefficientTable(estimates, TableStyle.Of(call, run.Workspace)) { Title = "Probit" }.Write(run.Workspace);
        }

        if (call.Has(TwoStep))
            StoreTwoStep(run, outcome, model, probit);
        else
            StoreLikelihood(run, outcome, model, probit, options);
        var (e, selected) = (run.Results, run.Rows.Sum(row => model.Selected[row] * (run.Frequencies ? run.Weights![row] : 1)));
        var fitted = new HeckmanModel(e);
        (e["N_selected"], e["N_nonselected"], e["N_cens"]) = (selected, e["N"] - selected, e["N"] - selected);
        (e["lambda"], e["selambda"]) = (fitted.Lambda.Value, fitted.Lambda.StandardError(fitted.Estimates.V));
        if (call.Get(Mills) is not { } name)
            return;
        var ratios = fitted
            .Predictors(new("mills"), run.Data)[0]
            .Predict(run.Data.AsObserved, run.Rows, run.Workspace.Data.RowCount);
        run.Workspace.Data.Add(
            Variable.Numeric(name, run.Workspace.Settings.DefaultType, Array.ConvertAll(ratios, Missing.IfNotFinite))
        );
    }

    protected override StandardModel Model(EstimationResults results) => new HeckmanModel(results);

    /// <summary>The outcome and its regressors are needed only in the selected rows.</summary>
    public static (string Outcome, HeckmanSelection Model) Read(EstimationRun run)
    {
        var clauses = Clauses.Split(run.Call.Get(Select) ?? throw Errors.Invalid("option select() required"));
        if (clauses is not { If: null, In: null, Weight: null, Using: null })
            throw Errors.Invalid("select() takes only a varlist and options");
        var inner = new OptionValues([EstimatorOptions.NoConstant, EstimatorOptions.OffsetOption], clauses.Options);
        var sides = clauses.Main.Split('=', 2);
        var indicator = sides.Length == 2 ? VarlistBinding.Single(run.Workspace.Series(VarlistParser.Parse(sides[0]))) : null;
        var terms = run.Workspace.Terms(VarlistParser.Parse(run.Call.Main.Replace('=', ' ')));
        var outcome = terms.FirstOrDefault()?.Plain ?? throw Errors.Invalid("depvar must be a plain variable");
        var values = run.Data.Values(outcome);
        var selected = indicator is null
            ? Array.ConvertAll(values, y => Missing.Is(y) ? 0.0 : 1)
            : Array.ConvertAll(run.Data.Values(indicator), d => Missing.Is(d) ? d
                : d == 0 ? 0
                : 1);

        var selectionTerms = run.Terms(VarlistParser.Parse(sides[^1]));
        run.Require([selected]);
        run.Require(run.Data.Inputs(terms), excused: row => selected[row] == 0);
        var (offset, selectionOffset) = (
            run.Offset(run.Call, "offset1", row => selected[row] == 0),
            run.Offset(inner, "offset2")
        );
        var name = indicator is null || indicator.Name == outcome.Name ? "select" : indicator.Name;
        var selection = run.Design(name, selectionTerms, !inner.Has(EstimatorOptions.NoConstant), selectionOffset);
        if (Observed.IsConstant(selected, run.Rows))
            throw new ScriptError(
                498,
                selected[run.Rows[0]] == 1 ? "every observation is selected" : "no observation is selected",
                "the model needs rows of both kinds"
            );

        var seen = Array.FindAll(run.Rows, row => selected[row] == 1);
        var design = run.Design(outcome.Name, terms[1..], !run.Call.Has(EstimatorOptions.NoConstant), offset, seen);
        return (
            outcome.Name,
            new(
                values,
                design.WithoutCollinear(seen, design.HasConstant),
                selected,
                selection.WithoutCollinear(run.Rows, selection.HasConstant),
                run.Units()
            )
        );
    }

    private static void StoreTwoStep(EstimationRun run, string outcome, HeckmanSelection model, LikelihoodFit probit)
    {
        var (fit, e) = (model.TwoStep(probit), run.Results);
        if (fit.Rho != fit.UncutRho)
            run.Note($"the two-step estimate of rho, {Numbers.General(fit.UncutRho)}, is cut to {fit.Rho}");
        run.Store(outcome, "Heckman selection model: two-step estimates", fit.Coefficients, fit.Covariance, clusters: null);
        e.StoreModelTest(run.SlopeTest(model.Design.Equation), "Wald");
        (e["rho"], e["sigma"], e["converged"]) = (fit.Rho, fit.Sigma, probit.Converged ? 1 : 0);
        (e.Macros["method"], e.Macros["vce"]) = ("two-step", "conventional");
    }

    private void StoreLikelihood(
        EstimationRun run,
        string outcome,
        HeckmanSelection model,
        LikelihoodFit probit,
        FitOptions options
    )
    {
        run.Store(outcome, Syntax.Summary, model.MaximumLikelihood(probit, options), model.Design.Equation);
        var (e, rho) = (run.Results, $"/{HeckmanSelection.Rho}");
        (e["rho"], e["sigma"], e.Macros["method"]) = (
            Math.Tanh(e.Coefficient(rho)),
            Math.Exp(e.Coefficient($"/{HeckmanSelection.Sigma}")),
            "ml"
        );
        if (run.Vce.IsSandwich)
            (e["chi2_c"], e.Macros["chi2_ct"]) = (Math.Pow(e.Coefficient(rho) / e.StandardError(rho), 2), "Wald");
        else
            e.StoreComparison(probit.LogLikelihood + model.Regression(options.ForComparison()).LogLikelihood);
        e["p_c"] = Tails.UpperChi2(1, e["chi2_c"]);
    }
}
