using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

[method: SetsRequiredMembers]
internal sealed class MultinomialModel(EstimationResults results) : StandardModel(results)
{
    private string[] Equations => [.. Estimates.Names.Where(name => !IsScalar(name)).Select(name => name.Equation).Distinct()];

    private int Base => (int)Stored["ibaseout"] - 1;

    private bool HasEffects => Macro("model") == "re";

    /// <summary>xtmlogit's effects, numbered by outcome.</summary>
    public static string[] EffectNames(int outcomes, int baseOutcome) =>
        [.. Rows.All(outcomes).Where(k => k != baseOutcome).Select(k => $"u{k + 1}")];

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = Table(style);
        table.BaseEquation = Equations[Base];
        return HasEffects
            ? SeveralEffects.Show(this, table, workspace, style)
            : LikelihoodReport.Show(this, table, workspace, style);
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        var (equations, categories) = (Equations, Stored.Matrices["out"].ToArray().Cast<double>().ToArray());
        var named = Array.IndexOf(equations, request.Outcome);
        var wanted = (named >= 0 ? named : request.Category(categories, data.Data, Outcome)) is { } only
            ? [only]
            : Rows.All(categories.Length);
        if (request.Statistic == "xb")
            return Array.ConvertAll(wanted, k => LinearPrediction(equations[k], request, data));
        var isPanel = Macro("model") is not null;
        if (
            request.Limits is not null
            || !(
                request.Statistic is null
                || (request.Statistic == "pu0" ? isPanel : request.Statistic == "pr" && Macro("model") != "fe")
            )
        )
            throw request.NotAllowed(
                Command,
                $"{(HasEffects ? "pr, pu0" : isPanel ? "pu0" : "pr")}, xb and stdp, with outcome()"
            );

        var others = equations.Where((_, k) => k != Base).ToArray();
        var terms = others.SelectMany((equation, k) => Index(equation, request, data, k)).ToList();
        var isAveraged = HasEffects && request.Statistic != "pu0" && !request.FixedOnly;
        if (isAveraged)
        {
            var factor = SeveralEffects.Factor(this, EffectNames(equations.Length, Base));
            terms.AddRange(
                factor.SelectMany(row => row).Select((loading, place) => new PredictorTerm(others.Length + place, loading))
            );
        }
        return Array.ConvertAll(wanted, k =>
        {
            var given = new DensityResponse(new MultinomialDensity(others.Length), [MultinomialFamily.IndexOf(k, Base)]);
            return Predicting(
                $"Pr({Outcome}={equations[k]}){(isPanel && !isAveraged ? " assuming u_i=0" : "")}",
                isAveraged ? new JointlyIntegratedResponse(given, others.Length) : given,
                terms
            );
        });
    }
}
