namespace PanelScript.Commands.Models;

/// <summary>
/// What all of Stata's own estimators do alike. A command fills e(), and its model is
/// then made from e() alone, so that replay and
/// predictions work the same way on results that were just fitted, reposted, or read from a file.
/// </summary>
internal abstract class EstimatorCommand : ISurveyEstimator
{
    /// <summary>e(predict) of results from which a model can be made.</summary>
    public const string Predicts = "predict";

    public abstract CommandSyntax Syntax { get; }

    /// <summary>The model behind some results; null if they are not from one of these commands.</summary>
    public static StandardModel? ModelOf(EstimationResults results, CommandRegistry commands) =>
        results.B is not null
        && results.Macros.GetValueOrDefault("predict") == Predicts
        && commands.StartingWith(StandardModel.CommandOf(results)).Where(entry => !entry.Name.Contains(' ')).ToList()
            is [{ Command: EstimatorCommand estimator }]
            ? estimator.Model(results)
            : null;

    public void Run(Invocation call, Workspace workspace) => Run(call, workspace, survey: null);

    public void Run(Invocation call, Workspace workspace, Survey? survey)
    {
        call = InFull(call);
        if (Replays(call))
        {
            Replay(call, workspace);
            return;
        }
        var run = new EstimationRun(WithDeclared(survey?.Weighted(call) ?? call, workspace), workspace, survey);
        Fit(run);
        if (call.Has(Constraints.Option) && !run.HasReadConstraints)
            ConstrainedRefit.Apply(run, Model(run.Results));
        var sample = survey?.Store(run) ?? run.Rows;
        var model = Model(run.Results);
        run.Results.Model = model;
        workspace.Post(run.Results, sample);
        AfterPosting(run);
        if (Shows(call))
            Show(model, call, workspace);
        if (run.Results["converged"] == 0)
            throw new ScriptError(
                430,
                "convergence not achieved",
                "the values above are not estimates; raise iterate(), or simplify the model"
            );
    }

    public virtual IEnumerable<Expr> Check(Invocation call) => [];

    /// <summary>For a command whose line has more than the usual clauses.</summary>
    public virtual Invocation InFull(Invocation call) => call;

    protected virtual bool Replays(Invocation call) => call.Main == "";

    /// <summary>The call with what was declared for the data, such as the weights of stset.</summary>
    protected virtual Invocation WithDeclared(Invocation call, Workspace workspace) => call;

    protected virtual bool Shows(Invocation call) => true;

    protected virtual void AfterPosting(EstimationRun run) { }

    protected abstract void Fit(EstimationRun run);

    protected abstract StandardModel Model(EstimationResults results);

    private static void Show(FittedModel model, Invocation call, Workspace workspace)
    {
        var table = model.ShowAsFitted(workspace, DisplayOptions.Style(call, workspace));
        workspace.R = new() { Matrices = { ["table"] = table.Matrix() } };
    }

    private void Replay(Invocation call, Workspace workspace)
    {
        if (call.If is not null || call.In is not null || call.Weight is not null || call.By is not null)
            throw Errors.Required("varlist");
        var model = workspace.E.Model as FittedModel ?? ModelOf(workspace.E, workspace.Commands);
        if (
            model is null
            || (
                model.Command != Syntax.Name
                && !(Syntax.Name == "logit" && model.Command == "logistic")
                && !(Syntax.Name == "logistic" && model.Command == "logit")
            )
        )
            throw new ScriptError(301, "last estimates not found", $"write {Syntax.Diagram}");
        if (Syntax.Options.FirstOrDefault(option => call.Has(option) && !DisplayOptions.OnlyShows(option)) is { } fitting)
            throw Errors.Invalid($"option {fitting.Name} not allowed on replay", "fit the model again with it");
        Show(model, call, workspace);
    }
}
