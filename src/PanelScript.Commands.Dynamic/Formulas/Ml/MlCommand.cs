using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Dynamic;

/// <summary>The estimator behind ml model and ml maximize. As a command of its own, it shows the last results again.</summary>
internal sealed class MlCommand : EstimatorCommand
{
    public override CommandSyntax Syntax { get; } =
        new("ml", "Show the last results of ml maximize again")
        {
            Takes = Parts.Anything,
            Options = [.. MlOptions.Display, .. DisplayOptions.Common],
            Examples = [.. MlModelCommand.Example, "ml maximize", "ml, level(90)"],
        };

    public override IEnumerable<Expr> Check(Invocation call) =>
        call.Main == "" || call.Syntax != Syntax
            ? []
            : throw Errors.Unsupported(
                $"ml {Lexical.Words(call.Main)[0]} is not supported",
                "PanelScript has ml model, check, search, init, maximize, display and clear"
            );

    protected override bool Shows(Invocation call) => !call.Has(MlOptions.Maximize) && !call.Has(MlOptions.NoOutput);

    protected override void Fit(EstimationRun run)
    {
        Check(run.Call);
        using var problem = new MlProblem(run);
        var (call, e, likelihood) = (run.Call, run.Results, problem.Likelihood);
        var given = call.Has(MlOptions.Maximize)
            ? PendingModel.Initial(call, problem, run.Workspace)
            : run.Workspace.State<PendingModel>().Starts;

        // Values that the user chose are left alone, since they may be there to pick one of several peaks.
        var keeps =
            call.Get(MlOptions.Search) == "off"
            || ((given.Count > 0 || call.Get(MlOptions.Search) == "norescale") && double.IsFinite(problem.LogLikelihood(given)));
        var (fit, isExact) = problem.Maximize(keeps ? given : problem.Search(given));
        run.Store(
            string.Join(' ', problem.Outcomes.Select(outcome => outcome.Name)),
            call.Get(MlOptions.Title) ?? "",
            fit,
            likelihood.Indexes[0].Design.Equation
        );

        var tested = likelihood
            .Indexes.Take(Math.Abs(call.Get(MlOptions.Tested)))
            .Select(index => index.Design.Equation)
            .ToList();
        if (tested.Count > 1)
            e.StoreModelTest(e.Wald(name => StandardModel.IsSlope(name) && tested.Contains(name.Equation)), "Wald");
        foreach (var name in tested.Count == 0 ? ["df_m", "chi2", "p"] : Array.Empty<string>())
            e.Scalars.Remove(name);
        (e.Macros["cmd"], e.Macros["user"], e.Macros["ml_method"]) = ("ml", problem.Program, "lf");
        (e["k_dv"], e.Macros["derivatives"]) = (problem.Outcomes.Count, isExact ? "exact" : "numerical");
    }

    protected override StandardModel Model(EstimationResults results) => new MlModel(results);
}

/// <summary>The results of ml. It can predict only its linear indexes.</summary>
[method: SetsRequiredMembers]
internal sealed class MlModel(EstimationResults results) : PooledModel(results)
{
    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        Wanted(request, "xb") == "xb"
            ? [ChosenIndex(request, data)]
            : throw request.NotAllowed("ml", "xb and stdp, with equation()");
}
