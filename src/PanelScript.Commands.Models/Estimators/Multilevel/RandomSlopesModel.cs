using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>
/// A model of the me commands with random slopes. predict uses each group's own, and margins averages over them.
/// </summary>
[method: SetsRequiredMembers]
internal sealed class RandomSlopesModel(EstimationResults results, Family family, SpreadScale? error)
    : IndexModel(results, family, effect: null, error)
{
    /// <summary>Null stands for the intercept.</summary>
    private Regressor?[] Columns => Array.ConvertAll(Macro("revars")!.Split(' '), name => RegressorNames.Parse(name));

    private string[] Names => Array.ConvertAll(Macro("revars")!.Split(' '), name => $"{name}[{Macro("ivar")}]");

    public override CoefficientTable Show(Workspace workspace, TableStyle style) =>
        SeveralEffects.Show(this, Table(style), workspace, style);

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        if (request.Statistic is "eta" or "reffects")
            throw GroupEffects.NotAPrediction(request.Statistic);
        var given = base.Predictors(request, data);
        if (request.FixedOnly || request.Statistic is "xb" or "pu0" or "nu0" or "iru0" || UsesOwnEffects(request))
            return given;
        var (factor, columns) = (SeveralEffects.Factor(this, Names), Columns);
        Formula Averaged(Formula formula) =>
            new(
                new IntegratedResponse(formula.Response, factor.Length),
                [
                    .. formula.Terms,
                    .. factor.SelectMany(
                        (row, k) =>
                            row.Select(
                                (loading, normal) => new PredictorTerm(formula.Response.Indexes + normal, loading, columns[k])
                            )
                    ),
                ]
            );
        return request.Statistic == "e"
            ? throw request.NotAllowed(Command, "pr(a,b) and ystar(a,b)")
            : [.. given.Select(predictor => predictor with { Formulas = [Averaged(predictor.Formulas[0])] })];
    }

    public override IReadOnlyList<double[]>? Diagnostics(PredictRequest request, ModelData data) =>
        request switch
        {
            { Statistic: "score" } => throw request.NotAllowed(Command, "mu, eta, reffects, xb and stdp"),
            { Marginal: true } => null,
            { Statistic: "eta", FixedOnly: true } => [IndexValues(request, data)],
            { Statistic: "eta" } => [Linear.Plus(IndexValues(request, data), 1, RandomPart(data))],
            { Statistic: "reffects", FixedOnly: false } => Effects(data),
            _ => null,
        };

    protected override string DefaultStatistic(bool forMargins) => Family is BinaryFamily or OrderedFamily ? "pr" : "mean";

    protected override double[]? EffectsFor(PredictRequest request, ModelData data) =>
        UsesOwnEffects(request) ? RandomPart(data) : null;

    private static bool UsesOwnEffects(PredictRequest request) => request.Rows is not null && !request.Marginal;

    private double[] RandomPart(ModelData data) =>
        Effects(data)
            .Zip(Columns, (effect, column) =>
                column is null ? effect : [.. effect.Zip(data.Values(column), (b, x) => Missing.Is(x) ? double.NaN : b * x)]
            )
            .Aggregate((sum, part) => Linear.Plus(sum, 1, part));

    /// <summary>Each group's posterior mean of each effect, in all of its rows.</summary>
    private double[][] Effects(ModelData data)
    {
        var index = IndexValues(new(), data);
        var groups = new GroupEffects(this, Family, index, data, rows => GroupsOf("ivar", rows, data.Data));
        var outcome = Family.Bind(Outcome, groups.Outcomes, groups.Units.Rows);
        var equation = outcome.NewEquation(groups.Units);
        equation.AddOffset(index);
        var effects = new NormalEffects(
            [
                .. Names.Zip(Columns, (name, column) =>
                    new NormalEffect(name, Column: column is null ? null : data.Values(column))
                ),
            ],
            CovariancePattern.Unstructured
        );
        var known = outcome.Parameters.Zip(Ancillary).ToDictionary();
        return Array.ConvertAll(
            effects.PosteriorMeans(Family.Density, equation, known, SeveralEffects.Factor(this, Names), data.Machine),
            groups.ByRow
        );
    }
}
