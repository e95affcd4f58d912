namespace PanelScript.Estimation;

/// <summary>
/// The type 2 and type 3 tobit models of Raymond, Mohnen, Palm and Schim van der Loeff (2007), in the engine's terms.
/// The two effects are a Cholesky factor times independent normals, so a correlation of 1 or -1 is an ordinary point.
/// </summary>
internal sealed class SelectionModel
{
    public const string OfSelection = "_sel";
    private const int OutcomeIndex = 0,
        SelectionIndex = 1,
        CorrelationIndex = 2,
        OutcomeErrorIndex = 3,
        SelectionErrorIndex = 4;

    // The inverse hyperbolic tangent of 0.999.
    private const double LargestAngle = 3.8;

    private readonly SelectionDesign design;
    private readonly UnitRows seen,
        unseen;
    private readonly bool twoStep;

    public SelectionModel(SelectionDesign design, Integration integration)
    {
        this.design = design;
        var (sample, selected) = (design.Sample, design.Selection.Variable.Values);
        (seen, unseen) = (sample.Modelled.Where(row => selected[row] > 0), sample.Modelled.Where(row => selected[row] <= 0));
        if (seen.Rows.Length == 0 || unseen.Rows.Length == 0)
        {
            throw new EstimationException(
                EstimationException.NoObservations,
                $"{design.Selection.Variable.Name} selects {(seen.Rows.Length == 0 ? "none" : "all")} of the modelled rows",
                seen.Rows.Length == 0 ? "check its coding" : "with no selection, use xtunbal with family(linear)"
            );
        }
        Selection = new(
            design.Selection,
            design.Censored ? NormalFamily.Tobit(0, double.PositiveInfinity) : BinaryFamily.Probit,
            sample.Modelled,
            sample.Groups,
            OfSelection
        );
        Outcome = new(design.Outcome, NormalFamily.Linear, seen, sample.Groups, "");
        ErrorAngle = design.CorrelatedErrors
            ? new(CoefficientName.Scalar("athrho_e"), Role.Ancillary) { Limit = LargestAngle }
            : null;
        var linked = design.CorrelatedEffects && design.Selection.HasEffect && design.Outcome.HasEffect;
        twoStep = linked && integration.Placement == Placement.TwoStep;
        Links = !linked
            ? []
            :
            [
                .. sample.Groups.Select(
                    (_, j) =>
                        new Parameter(CoefficientName.Scalar("rho_u"), Role.Loading, j)
                        {
                            Scale = twoStep ? 1 : Outcome.Outcome.Scale,
                            Limit = twoStep ? LargestAngle : double.PositiveInfinity,
                        }
                ),
            ];
    }

    public PairedEquation Outcome { get; }

    public PairedEquation Selection { get; }

    /// <summary>The inverse hyperbolic tangent of the errors' correlation; null if they are independent.</summary>
    public Parameter? ErrorAngle { get; }

    /// <summary>
    /// For each group, or for none, what is 0 when the effects are independent: the outcome's loading on the selection's normal,
    /// or under the two-step rule the inverse hyperbolic tangent of the correlation.
    /// </summary>
    public IReadOnlyList<Parameter> Links { get; }

    public PanelModel Build()
    {
        var groups = design.Sample.Groups.Select(
            (members, j) =>
                new Group($"group {j + 1}", members.Units)
                {
                    Equations = { Rows(seen, j), Rows(unseen, j) },
                    Shape = twoStep ? Links[j] : null,
                }
        );
        var density = design.Censored
            ? Density.Of<SelectionDensity<CensoredSelection>>()
            : Density.Of<SelectionDensity<BinarySelection>>();
        Parameter?[] errors = [Outcome.LogError, Selection.LogError, ErrorAngle];
        return new(
            density,
            [.. groups],
            [.. Outcome.Parameters, .. Selection.Parameters, .. errors.OfType<Parameter>(), .. Links]
        )
        {
            // Selection on the errors can have a maximum of either sign.
            OtherStarts = ErrorAngle is null ? [] : [p => p == ErrorAngle ? 1 : null, p => p == ErrorAngle ? -1 : null],
            Weights = design.Weights,
            FrequencyWeights = design.FrequencyWeights,
        };
    }

    public PanelFit Fit(FitOptions options)
    {
        Outcome.StartFromOwnFit(design.Weights, options.Machine);
        Selection.StartFromOwnFit(design.Weights, options.Machine);

        // With no correlation to put in its weights, the two-step rule is the plain one.
        var integration =
            options.Integration.Placement == Placement.TwoStep && !twoStep
                ? options.Integration with
                {
                    Placement = Placement.Prior,
                }
                : options.Integration;
        return PanelFit.Of(Build(), options with { Integration = integration, KeepsStarts = true, Settles = true });
    }

    /// <summary>One group's effects on their natural scales.</summary>
    public EffectCovariance Effects(PanelFit fit, int group) =>
        twoStep
            ? EffectCovariance.OfAngle(fit, Selection.Deviations[group], Outcome.Deviations[group], Links[group])
            : EffectCovariance.OfCholesky(
                fit,
                Selection.Deviations.ElementAtOrDefault(group),
                Outcome.Deviations.ElementAtOrDefault(group),
                Links.ElementAtOrDefault(group)
            );

    /// <summary>Rows that are not seen have no terms of the outcome, so its regressors may be missing there.</summary>
    private Equation Rows(UnitRows rows, int group)
    {
        var equation = new Equation(rows, [design.Outcome.Variable.Values, design.Selection.Variable.Values]);
        Coefficient Loading(PairedEquation part) =>
            twoStep ? new(part.Deviations[group], Links[group], Curve.Sech) : new(part.Deviations[group]);
        Selection.AddTo(equation, SelectionIndex, group);
        if (design.Selection.HasEffect)
            equation.Terms.Add(new(SelectionIndex, null, Loading(Selection), Effect: 1));
        if (Selection.LogError is not null)
            equation.Add(Selection.LogError, index: SelectionErrorIndex);
        if (rows == unseen)
            return equation;

        Outcome.AddTo(equation, OutcomeIndex, group);
        if (design.Outcome.HasEffect)
            equation.Terms.Add(new(OutcomeIndex, null, Loading(Outcome), Effect: design.Selection.HasEffect ? 2 : 1));
        if (Links.Count > 0 && !twoStep)
            equation.Add(Links[group], index: OutcomeIndex, effect: 1);
        if (ErrorAngle is not null)
            equation.Add(ErrorAngle, index: CorrelationIndex);
        equation.Add(Outcome.LogError!, index: OutcomeErrorIndex);
        return equation;
    }
}
