namespace PanelScript.Commands.Dynamic;

/// <summary>A fitted selection model, before a command gives it names.</summary>
internal sealed record XtselectFit(
    XtselectRequest Request,
    SelectionModel Model,
    PanelFit Fit,
    FittedUnits Units,
    List<Regressor> OutcomeRegressors,
    List<Regressor> SelectionRegressors
)
{
    public required IReadOnlyList<string> States { get; init; }

    public required IReadOnlyList<string> BinaryStates { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    /// <inheritdoc cref="FittedModel.Caveats"/>
    public required Func<IReadOnlyCollection<string>, IEnumerable<string>> Caveats { get; init; }

    /// <summary>Those that only a selection model can raise.</summary>
    public required IReadOnlyList<Caution> OwnCautions { get; init; }

    public required Vce Vce { get; init; }

    public required int[] SampleRows { get; init; }

    public required double SelectedObservations { get; init; }

    public Estimate OutcomeError => Error(Model.Outcome)!;

    /// <summary>Null in type 2, where it is 1.</summary>
    public Estimate? SelectionError => Error(Model.Selection);

    public Estimate? ErrorCorrelation => Model.ErrorAngle is { } angle ? new(Fit[angle].Tanh(), Fit.StatusOf(angle)) : null;

    /// <summary>
    /// Both equations' coefficients: with one group each equation whole, and with several the common ones first.
    /// </summary>
    public List<Reported> Coefficients()
    {
        var slopes = new[]
        {
            OutcomeRegressors.Report(Request.Outcome.Variable, Model.Outcome.Slopes, Fit),
            SelectionRegressors.Report(Request.Selection.Variable, Model.Selection.Slopes, Fit),
        };
        var means = Array.ConvertAll([Model.Outcome, Model.Selection], part =>
            part.Means.SelectMany(mean => mean.Parameters).Select(Fit.Report)
        );
        return Units.Groups.Count == 1
            ? [.. slopes[0], .. means[0], .. slopes[1], .. means[1]]
            : [.. slopes[0], .. slopes[1], .. means[0], .. means[1]];
    }

    /// <summary>
    /// Wald's test that both correlations are 0, in the parameters of the search, where 0 is far from any bound.
    /// </summary>
    public ChiSquaredTest NoSelection() => PanelReport.AllZero(Fit, Model.Links.Append(Model.ErrorAngle).OfType<Parameter>());

    public ChiSquaredTest NoStateDependence()
    {
        IEnumerable<Parameter> Lags(List<Regressor> regressors, PairedEquation part) =>
            regressors
                .Where(regressor => !regressor.IsBase)
                .Zip(part.Slopes)
                .Where(pair => pair.First.Factors.Any(factor => States.Contains(factor.Series)))
                .Select(pair => pair.Second);
        return PanelReport.AllZero(
            Fit,
            Lags(OutcomeRegressors, Model.Outcome).Concat(Lags(SelectionRegressors, Model.Selection))
        );
    }

    private Estimate? Error(PairedEquation part) => part.LogError is { } log ? new(Fit[log].Exp(), Fit.StatusOf(log)) : null;
}
