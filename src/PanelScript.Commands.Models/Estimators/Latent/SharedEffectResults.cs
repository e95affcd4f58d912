using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>A model from gsem or gllamm.</summary>
[method: SetsRequiredMembers]
internal sealed class SharedEffectResults(EstimationResults results) : StandardModel(results)
{
    public static BinaryFamily FamilyOf(string link) =>
        link switch
        {
            "probit" => BinaryFamily.Probit,
            "logit" => BinaryFamily.Logit,
            _ => BinaryFamily.Cloglog,
        };

    public static void Store(EstimationRun run, string outcomes, string title, LikelihoodFit fit, string link)
    {
        run.Store(outcomes, title, fit);
        var e = run.Results;
        foreach (var name in (string[])["df_m", "chi2", "p"])
            e.Scalars.Remove(name);
        e.Macros.Remove("chi2type");
        e.Macros["link"] = link;
    }

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = Table(style);

        // gllamm stores each effect's standard deviation, and its loadings in an equation whose name ends in l.
        foreach (
            var name in Estimates.Names.Where(name =>
                Command == "gllamm" && name.Equation != FirstEquation && !name.Equation.EndsWith('l')
            )
        )
        {
            var variance = Coefficient(name) * Coefficient(name);
            table.Derived.Add(
                (
                    $"var({name.Equation})",
                    Inference.Of(variance.Value, variance.StandardError(Estimates.V), double.NaN).Untested()
                )
            );
        }
        return LikelihoodReport.Show(this, table, workspace, style);
    }

    /// <summary>After gsem, probabilities are averaged over the latent variable, or have it at 0.</summary>
    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        if (Command == "gllamm" || request is { Statistic: "xb", Outcome: null } && !Macro("depvar")!.Contains(' '))
            return request.Statistic is null or "xb"
                ? [LinearPrediction(FirstEquation, request, data)]
                : throw request.NotAllowed(Command, "xb and stdp");
        var equations = Estimates
            .Names.Where(name => !IsScalar(name))
            .Select(name => name.Equation)
            .Distinct()
            .Where(equation => request.Outcome is null || equation == request.Outcome)
            .ToList();
        if (equations.Count == 0)
            throw new ScriptError(303, $"outcome {request.Outcome} not found");
        if (request.Statistic == "xb")
            return equations.ConvertAll(equation => LinearPrediction(equation, request, data));
        if (
            request is not { Statistic: null or "pr" or "mean", Limits: null }
            || !(request.Marginal || request.FixedOnly || request.ForMargins)
        )
            throw Errors.Invalid("this prediction is not supported after gsem", "it has xb, and mu with marginal or fixedonly");

        var (variance, family) = (Estimates.Names[^1], FamilyOf(Macro("link")!));
        return equations.ConvertAll(equation =>
        {
            var deviation = request.FixedOnly
                ? 0
                : Coefficient(variance).Sqrt() * Coefficient(new(equation, variance.Name["var(".Length..^1]));
            var formula = family
                .Bind(equation, [0, 1], [0, 1])
                .Predict(new(), Index(equation, request, data), deviation, new([], _ => 0, Estimates.V));
            return new Predictor($"Pr({equation}=1)", [formula!], Estimates.V);
        });
    }
}
