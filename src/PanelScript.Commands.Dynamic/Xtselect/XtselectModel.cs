namespace PanelScript.Commands.Dynamic;

/// <summary>
/// A fitted selection model, and its predictions. Both unit effects are integrated out, which only widens the errors.
/// </summary>
internal sealed class XtselectModel(XtselectFit result, IReadOnlyList<Reported> coefficients) : FittedModel
{
    private const string Available = "xb, stdp, xbsel, psel, ycond and yexpected";

    public XtselectFit Result { get; private set; } = result;

    public override FittedUnits PanelUnits => Result.Units;

    public override CoefficientTable Show(Workspace workspace, TableStyle style) =>
        new XtselectReport(this).Show(workspace, style);

    public override bool IsCommon(CoefficientName name) =>
        name.Equation == Outcome
        || name.Equation == Result.Request.Selection.Variable
        || name.Equation == CoefficientName.Scalars;

    public IEnumerable<Caution> Cautions => [.. FitCautions.Of(Result.Units, Result.Fit, Vce), .. Result.OwnCautions];

    public override IEnumerable<string> Caveats(IReadOnlyCollection<string> moved) => Result.Caveats(moved);

    public override bool IsBinaryState(string series) => Result.BinaryStates.Contains(series);

    public override ModelData DataIn(Workspace workspace) =>
        Result.States.Count == 0 ? new(workspace) : new(SelectedData.Of(workspace, Outcome, Result.Request.Selection.Variable));

    public override IReadOnlyList<Predictor> Predictors(PredictRequest asked, ModelData data)
    {
        var (model, fit, selection) = (Result.Model, Result.Fit, Result.Request.Selection);
        var unitOfRow = Result.Units.UnitOfRow(data);
        List<PredictorTerm> Index(
            EquationRequest equation,
            PairedEquation part,
            List<Regressor> regressors,
            int group,
            int index
        ) =>
            [
                .. regressors
                    .Where(regressor => !regressor.IsBase)
                    .Select((regressor, k) => new PredictorTerm(index, fit[part.Slopes[k]], regressor)),
                .. part.Means[group].Predicting(fit, unitOfRow, index),
                .. equation.Offset is { } offset && !asked.NoOffset
                    ? [new PredictorTerm(index, 1, Fixed: offset.Values(data))]
                    : Array.Empty<PredictorTerm>(),
            ];
        Formula Of(int group)
        {
            var effects = model.Effects(fit, group);
            Quantity effect = effects.Selection?.Quantity ?? 0,
                error = Result.SelectionError?.Quantity ?? 1;
            var spread = ((effect * effect) + (error * error)).Sqrt();
            var covariance =
                effects.Covariance + ((Result.ErrorCorrelation?.Quantity ?? 0) * error * Result.OutcomeError.Quantity);
            var mean = Index(Result.Request.Outcome, model.Outcome, Result.OutcomeRegressors, group, 0);
            List<PredictorTerm> Selecting(int index, Quantity divisor) =>
                Index(selection, model.Selection, Result.SelectionRegressors, group, index)
                    .ConvertAll(term => term with { Coefficient = term.Coefficient / divisor });
            return asked.Statistic switch
            {
                null or "xb" => new(Response.Identity, mean),
                "xbsel" => new(Response.Identity, Selecting(0, 1)),
                "psel" => new(SelectionResponses.Probability, Selecting(0, spread)),
                "ycond" => new(
                    SelectionResponses.GivenSelection,
                    [.. mean, .. Selecting(1, spread), new(2, covariance / spread)]
                ),
                "yexpected" => new(
                    SelectionResponses.Unconditional,
                    [.. mean, .. Selecting(1, spread), new(2, covariance / spread)]
                ),
                _ => throw asked.NotAllowed(Command, Available),
            };
        }
        if (asked.MeanEta || asked.Outcome is not null)
            throw asked.NotAllowed(Command, Available);
        var label = asked.Statistic switch
        {
            "xbsel" => $"Linear prediction of {selection.Variable}",
            "psel" => $"Pr({selection.Variable}>0)",
            "ycond" => $"E({Outcome}|selected)",
            "yexpected" => $"E({Outcome}), with 0 if not selected",
            _ => $"Latent mean of {Outcome}",
        };

        // With one group and no terms in its effects, a prediction needs nothing of the unit, which may then be a new one.
        var needsUnit =
            Result.Units.Groups.Count > 1 || model.Outcome.Means[0].Slopes.Count + model.Selection.Means[0].Slopes.Count > 0;
        return
        [
            new(
                label,
                [.. Result.Units.Groups.Select((_, group) => Of(group))],
                fit.Covariance,
                needsUnit ? Result.Units.GroupOfRow(unitOfRow) : null
            ),
        ];
    }

    protected override bool AdoptsCovariance => true;

    protected override void Adopt(Square covariance) =>
        Result = Result with { Fit = ResampledFit.Of(Result.Fit, coefficients, covariance, IsCommon) };
}
