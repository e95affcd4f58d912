using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

[method: SetsRequiredMembers]
internal sealed class MultinomialModel(EstimationResults results) : StandardModel(results)
{
    private string[] Equations => [.. Estimates.Names.Select(name => name.Equation).Distinct()];

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = Table(style);
        table.BaseEquation = Equations[(int)Stored["ibaseout"] - 1];
        return LikelihoodReport.Show(this, table, workspace, style);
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
        if (request is not { Statistic: null or "pr", Limits: null })
            throw request.NotAllowed(Command, "pr, xb and stdp, with outcome()");

        var terms = equations.SelectMany((equation, k) => Index(equation, request, data, k)).ToList();
        return Array.ConvertAll(wanted, k =>
            Predicting(
                $"Pr({Outcome}={equations[k]})",
                new DensityResponse(new MultinomialDensity(equations.Length, hasBase: false), [k]),
                terms
            )
        );
    }
}
