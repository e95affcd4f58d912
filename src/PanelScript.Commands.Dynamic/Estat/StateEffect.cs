namespace PanelScript.Commands.Dynamic;

/// <summary>
/// The effect of a model's first state: the change from 0 to 1, or from a factor's lowest
/// level to its highest, or else the derivative.
/// It is on the mean, or on the probability of an ordered outcome's highest category.
/// </summary>
internal sealed class StateEffect
{
    private readonly XtunbalModel _model;
    private readonly ModelData _data;
    private readonly double[]? _weights;

    public StateEffect(XtunbalModel model, Workspace workspace, PredictRequest? request = null)
    {
        (_model, _data, _weights) = (model, model.DataIn(workspace), model.Weight?.Values(workspace));
        Series =
            model.States.Count > 0 ? model.States[0] : throw new ScriptError(321, "the last model has no lag of its outcome");
        Predictor = model.Predictors(request ?? new(), _data)[^1];
        Modelled = model.Units.InSpells(Rows.All(workspace.Data.RowCount), _data, withInitial: false);
        var levels = model
            .Regressors.SelectMany(regressor => regressor.Factors)
            .Where(factor => factor.Series == Series)
            .Select(f => f.Level)
            .OfType<double>()
            .ToList();
        Change =
            model.IsBinaryState(Series) ? (0, 1)
            : levels.Distinct().Count() > 1 ? (levels.Min(), levels.Max())
            : null;
    }

    public string Series { get; }

    public Predictor Predictor { get; }

    public int[] Modelled { get; }

    public (double From, double To)? Change { get; }

    /// <summary>
    /// The place in e(b) of the state's own coefficient, or its highest level's; -1 if it enters only in interactions, or has
    /// one for each outcome.
    /// </summary>
    public int Position =>
        _model.Indexes.Count > 1 ? -1 : _model
            .Regressors.SkipLast(_model.Distribution.Regressors.Count())
            .ToList()
            .FindLastIndex(regressor => regressor is { IsBase: false, Factors: [var only] } && only.Series == Series);

    public string Description =>
        Change is var (from, to)
            ? $"change in {Predictor.Label} as {Series} goes from {Numbers.General(from)} to {Numbers.General(to)}"
            : $"derivative of {Predictor.Label} in {Series}";

    public Quantity Over(int[] rows) =>
        Change is var (from, to) ? At(rows, to) - At(rows, from) : MarginsOver(rows).Average(_data.AsObserved, new(Series));

    /// <summary>The average prediction with the state set.</summary>
    public Quantity At(int[] rows, double state) => MarginsOver(rows).Average(_data.AsObserved.With(Series, new(state)));

    private Margins MarginsOver(int[] rows) => new(Predictor, rows, _weights, _data.Machine);
}
