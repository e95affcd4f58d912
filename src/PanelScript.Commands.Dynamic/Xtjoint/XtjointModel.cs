namespace PanelScript.Commands.Dynamic;

/// <summary>A fitted model of two binary outcomes, and its predictions.</summary>
/// <param name="regressors">Of each equation.</param>
internal sealed class XtjointModel(
    JointModel model,
    PanelFit fit,
    List<Regressor>[] regressors,
    States states,
    List<Reported> coefficients
) : FittedModel
{
    private const string Available = "pmarg1, pmarg2, p11, p10, p01, p00, pcond1, pcond2, pu0, xb1, xb2 and stdp";

    public JointModel Joint { get; } = model;

    public PanelFit Fit { get; private set; } = fit;

    public States States { get; } = states;

    public required FittedUnits Units { get; init; }

    public required int[] SampleRows { get; init; }

    public required Integration Integration { get; init; }

    public required InitialCondition InitialCondition { get; init; }

    public string[] Outcomes => [.. Joint.Parts.Select(part => part.Outcome.Variable)];

    public override FittedUnits PanelUnits => Units;

    protected override bool AdoptsCovariance => true;

    /// <summary>With one group each equation is listed whole, and with several the common coefficients come first.</summary>
    public static List<Reported> Coefficients(JointModel model, List<Regressor>[] regressors, PanelFit fit)
    {
        var slopes = model.Parts.Select((part, k) => regressors[k].Report(part.Outcome.Variable, part.Slopes, fit)).ToArray();
        var means = model.Parts.Select(part => part.Means.SelectMany(mean => mean.Parameters).Select(fit.Report)).ToArray();
        var isOneGroup = model.Parts[0].Means.Count == 1;
        var spreads = Rows.All(model.Factors.Count)
            .SelectMany(
                j => Spreads(model, fit, j),
                (j, spread) =>
                    new Reported(
                        new(isOneGroup ? CoefficientName.Scalars : $"eta{j + 1}", spread.Name),
                        spread.Value.Quantity,
                        spread.Value.Status
                    )
            );
        Reported[] angle = model.ErrorAngle is null ? [] : [fit.Report(model.ErrorAngle)];
        return isOneGroup
            ? [.. slopes[0], .. means[0], .. slopes[1], .. means[1], .. angle, .. spreads]
            : [.. slopes[0], .. slopes[1], .. angle, .. means[0], .. means[1], .. spreads];
    }

    /// <summary>One group's deviations and their correlation.</summary>
    public static List<(string Name, Estimate Value)> Spreads(JointModel model, PanelFit fit, int group) =>
        model.Factors.ElementAtOrDefault(group) is not { } factor
            ? []
            :
            [
                .. Rows.All(2).Select(k => ($"sigma_u{k + 1}", factor.Deviation(fit, k))),
                .. factor.Pairs.Select(pair => ("rho_u", factor.Correlation(fit, pair.Later, pair.Earlier))),
            ];

    public override CoefficientTable Show(Workspace workspace, TableStyle style) =>
        new XtjointReport(this).Show(workspace, style);

    public override bool IsCommon(CoefficientName name) =>
        Outcomes.Contains(name.Equation) || name.Equation == CoefficientName.Scalars;

    public override IEnumerable<string> Caveats(IReadOnlyCollection<string> moved) => States.Caveats(moved);

    public override bool IsBinaryState(string series) =>
        States.Sources.Take(2).Any(source => States.LagsOf(source).Contains(series));

    /// <summary>The slopes of the states, in their own outcome's equation or in the other's.</summary>
    public IEnumerable<Parameter> Lags(bool ofTheOther) =>
        Joint.Parts.SelectMany(
            (part, k) =>
                regressors[k]
                    .Where(regressor => !regressor.IsBase)
                    .Zip(part.Slopes)
                    .Where(pair =>
                        pair.First.Factors.Any(f =>
                            States.Involve(f) && States[f.Series].Source == States.Sources[1 - k] == ofTheOther
                        )
                    )
                    .Select(pair => pair.Second)
        );

    public override IReadOnlyList<Predictor> Predictors(PredictRequest asked, ModelData data)
    {
        if (asked.MeanEta || asked.Limits is not null)
            throw asked.NotAllowed(Command, Available);
        var (unitOfRow, names) = (Units.UnitOfRow(data), Outcomes);
        var atZero = asked.Statistic == "pu0" || asked.FixedOnly;
        IEnumerable<PredictorTerm> Index(int k, int group) =>
            regressors[k]
                .Where(regressor => !regressor.IsBase)
                .Zip(Joint.Parts[k].Slopes, (regressor, slope) => new PredictorTerm(k, Fit[slope], regressor))
                .Concat(Joint.Parts[k].Means[group].Predicting(Fit, unitOfRow, k));
        static PredictorTerm[] Alone(IEnumerable<PredictorTerm> terms, int k) =>
            [.. terms.Where(term => term.Index == k).Select(term => term with { Index = 0 })];
        List<PredictorTerm> Both(int group) =>
            Joint.Integrated([.. Index(0, group), .. Index(1, group)], atZero ? null : group, Fit);
        Predictor Predicting(string label, Func<int, Formula> formula) =>
            new(
                label + (atZero ? " with the effects' random parts at 0" : ""),
                [.. Rows.All(Units.GroupCount).Select(formula)],
                Fit.Covariance,
                Units.GroupOfRow(unitOfRow)
            );
        Predictor Linear(int k) =>
            Predicting($"Linear prediction of {names[k]}", j => new(Response.Identity, Alone(Index(k, j), k)));
        Predictor Marginal(int k) =>
            Predicting($"Pr({names[k]}=1)", j => new(new DensityResponse(BinaryFamily.Probit.Density, [1]), Alone(Both(j), k)));
        Predictor Given(int k) =>
            Predicting($"Pr({names[k]}=1|{names[1 - k]}=1)", j =>
                new(new ProductResponse(Cell(1, 1), Margin(1 - k), -1), Both(j))
            );
        return (asked.Statistic, asked.Outcome) switch
        {
            (null or "pr" or "mean" or "pu0", _) => Array.ConvertAll(EquationsAsked(asked), Marginal),
            ("xb", _) => [Linear(EquationsAsked(asked)[0])],
            ("xb1" or "xb2", null) => [Linear(asked.Statistic[^1] - '1')],
            ("pmarg1" or "pmarg2", null) => [Marginal(asked.Statistic[^1] - '1')],
            ("pcond1" or "pcond2", null) => [Given(asked.Statistic[^1] - '1')],
            (['p', '0' or '1', '0' or '1'] cell, null) =>
            [
                Predicting($"Pr({names[0]}={cell[1]},{names[1]}={cell[2]})", j =>
                    new(Cell(cell[1] - '0', cell[2] - '0'), Both(j))
                ),
            ],
            _ => throw asked.NotAllowed(Command, Available),
        };
    }

    protected override void Adopt(Square covariance) => Fit = ResampledFit.Of(Fit, coefficients, covariance, IsCommon);

    private static DensityResponse Cell(int first, int second) => new(new BivariateProbitDensity(), [first, second]);

    private static PointResponse Margin(int k) =>
        new(3, (indexes, slopes) =>
        {
            slopes[k] = Math.Exp((-indexes[k] * indexes[k] / 2) - VectorNormal.LogRootTwoPi);
            return Tails.Normal(indexes[k]);
        });

    private int[] EquationsAsked(PredictRequest asked) =>
        asked.Outcome is null ? [0, 1]
        : Array.FindAll([0, 1], k => asked.Outcome == Outcomes[k] || asked.Outcome == $"#{k + 1}") is [_] one ? one
        : throw new ScriptError(
            303,
            $"equation {asked.Outcome} not found",
            $"the equations are {string.Join(" and ", Outcomes)}"
        );
}
