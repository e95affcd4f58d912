namespace PanelScript.Commands.Models;

/// <summary>
/// The one contract between an estimator and everything that follows it: coefficients, sample, predictions and display.
/// It is immutable, and refers to variables by name.
/// </summary>
internal abstract class FittedModel
{
    private Estimates _estimates = null!;
    private Vce _vce = Vce.Default;

    /// <summary>e(cmd).</summary>
    public required string Command { get; init; }

    /// <summary>e(depvar).</summary>
    public required string Outcome { get; init; }

    /// <summary>e(b) and e(V). An omitted regressor is named by <see cref="Regressor.NameWhen"/>.</summary>
    public required Estimates Estimates
    {
        get => _estimates;
        init => _estimates = value;
    }

    /// <summary>Every column, of any equation, that margins may set or differentiate; base cells too.</summary>
    public IReadOnlyList<Regressor> Regressors { get; init; } = [];

    public ModelWeight? Weight { get; init; }

    public Vce Vce
    {
        get => _vce;
        init => _vce = value;
    }

    /// <summary>Where tests use t and F in place of z and chi-squared.</summary>
    public double? ResidualDf { get; init; }

    /// <summary>The units and groups of a dynamic model; null for any other.</summary>
    public virtual IGroupedUnits? PanelUnits => null;

    /// <summary>The last model, which must be one of PanelScript's own.</summary>
    public static FittedModel Last(Workspace workspace) =>
        Checked(workspace) as FittedModel
        ?? EstimatorCommand.ModelOf(workspace.E, workspace.Commands)
        ?? (
            workspace.E.B is null
                ? throw Errors.NoEstimates()
                : throw new ScriptError(
                    301,
                    "the last estimates, from "
                        + $"{workspace.E.Macros.GetValueOrDefault("cmd", "ereturn post")}, make no predictions",
                    "fit the model again"
                )
        );

    /// <summary>The last model, for a command that works after one kind only.</summary>
    public static T Last<T>(Workspace workspace, string command, bool needsErrors = true)
        where T : FittedModel
    {
        var model =
            Checked(workspace) as T
            ?? throw new ScriptError(301, $"last estimates are not from {command}", $"run {command} first");
        if (needsErrors)
            model.RequireDeltaMethod();
        return model;
    }

    /// <summary>The same model, with a covariance of its coefficients from elsewhere.</summary>
    public FittedModel WithCovariance(Square covariance, Vce vce)
    {
        var copy = (FittedModel)MemberwiseClone();
        (copy._estimates, copy._vce) = (Estimates with { V = covariance }, vce);
        copy.Adopt(covariance);
        return copy;
    }

    /// <summary>
    /// Throws if predictions would get their errors from another covariance than the bootstrap's.
    /// </summary>
    public void RequireDeltaMethod()
    {
        if (!Vce.IsResampled || this is StandardModel || AdoptsCovariance)
            return;
        throw new ScriptError(
            322,
            $"after a {Vce.Kind} of {Command}, this command cannot give {Vce.Kind} standard errors",
            "bootstrap a program that fits the model and then runs it (margins needs post), or fit with vce(robust)"
        );
    }

    /// <summary>The same as <see cref="Show"/>, but under a survey's header if it was fitted to one.</summary>
    public CoefficientTable ShowAsFitted(Workspace workspace, TableStyle style)
    {
        if (this is not StandardModel { Stored: var stored } || !Survey.IsBehind(stored) || style.HideHeader)
            return Show(workspace, style);
        workspace.Output.Write(Survey.Header(stored).Text());
        return Show(workspace, style with { HideHeader = true });
    }

    /// <summary>Prints the results, after the fit and on replay. Returns the table for r(table).</summary>
    public abstract CoefficientTable Show(Workspace workspace, TableStyle style);

    /// <summary>
    /// One predictor, or one for each outcome. Throw <see cref="PredictRequest.NotAllowed"/> for what the model lacks.
    /// </summary>
    public abstract IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data);

    /// <summary>
    /// A statistic that depends on the outcome, such as a residual, by row of the data; null if the request is not one.
    /// </summary>
    public virtual double[]? Diagnostic(PredictRequest request, ModelData data) => null;

    /// <summary>The same for a statistic that may have several columns, such as the scores.</summary>
    public virtual IReadOnlyList<double[]>? Diagnostics(PredictRequest request, ModelData data) =>
        Diagnostic(request, data) is { } only ? [only] : null;

    /// <summary>The label of one column of <see cref="Diagnostics"/>.</summary>
    public virtual string DiagnosticLabel(PredictRequest request, int column) => request.Statistic ?? DefaultDiagnostic;

    /// <summary>How each row of e(sample) moves the parameters of the predictions; null if that is not known.</summary>
    public virtual Influence? Influence(ModelData data) => null;

    /// <summary>The data as this model reads them.</summary>
    public virtual ModelData DataIn(Workspace workspace) => new(workspace);

    /// <summary>What <see cref="Diagnostic"/> gives when no statistic is named, in a model whose default is one.</summary>
    public virtual string DefaultDiagnostic => "";

    /// <summary>Those rows of e(sample) that margins averages over.</summary>
    public virtual int[] MarginRows(int[] sample, ModelData data) => sample;

    /// <summary>What the estimator did to a column before it looked for collinearity.</summary>
    public virtual Converter<ModelColumn, ModelColumn> AsFitted(int[] sample, ModelData data) => column => column;

    /// <summary>
    /// Whether a series that entered as continuous can only be 0 or 1, so that its effect is the change between them.
    /// </summary>
    public virtual bool IsBinaryState(string series) => false;

    /// <summary>
    /// What margins must say when it sets or differentiates these series, and cannot follow all that they change.
    /// </summary>
    public virtual IEnumerable<string> Caveats(IReadOnlyCollection<string> moved) => [];

    /// <summary>
    /// False where unit effects were taken out with the constant, so that only differences of predictions mean anything.
    /// </summary>
    public virtual bool HasLevel => true;

    protected bool HasConstantTerm => Array.Exists(Estimates.Names, name => name.Name == CoefficientName.Constant);

    /// <summary>Whether tables show a coefficient by default; those of each group's unit effect are shown on request.</summary>
    public virtual bool IsCommon(CoefficientName name) => true;

    /// <summary>
    /// The results that every estimator stores. The caller adds its own, then calls <see cref="Workspace.Post"/>.
    /// </summary>
    public EstimationResults Results(Invocation call, double observations)
    {
        var results = new EstimationResults { Model = this, ["N"] = observations };
        results.Store(Estimates);
        results["k"] = Estimates.B.Length;
        results["rank"] = new Ldl(Estimates.V).Rank;
        if (ResidualDf is { } degrees)
            results["df_r"] = degrees;
        (results.Macros["cmd"], results.Macros["cmdline"], results.Macros["depvar"]) = (Command, call.Text, Outcome);
        results.Macros["properties"] = "b V";
        Vce.Store(results);
        if (Weight is not null)
            (results.Macros["wtype"], results.Macros["wexp"]) = (WeightClause.NameOf(Weight.Kind), $"= {Weight.Expression}");
        return results;
    }

    /// <summary>Whether <see cref="Adopt"/> carries a covariance of e(b) over to the predictions.</summary>
    protected virtual bool AdoptsCovariance => false;

    /// <summary>Called on a new copy, for a model that writes its predictions in other parameters than e(b).</summary>
    protected virtual void Adopt(Square covariance) { }

    private static object? Checked(Workspace workspace)
    {
        if (workspace.E["converged"] == 0)
            workspace.Output.Warn("Warning: the last fit did not converge, so what follows from it has no meaning.");
        if (workspace.E.Model is SavedModel saved)
        {
            var (results, (model, sample)) = (workspace.E.Copy(), saved.Complete(workspace));
            results.Model = model;
            workspace.Post(results, EstimationResults.SampleRows(workspace.Data) is [_, ..] marked ? marked : sample);
        }
        return workspace.E.Model;
    }
}

internal sealed record ModelWeight(WeightKinds Kind, Expr Expression)
{
    public static ModelWeight? Of(Invocation call) => call.Weight is null ? null : new(call.WeightKind, call.Weight);

    /// <summary>By row of the data.</summary>
    public double[] Values(Workspace workspace) => workspace.Evaluate(Expression, Rows.All(workspace.Data.RowCount));
}
