using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Dynamic;

/// <summary>The results of mlexp. It can predict only its linear indexes.</summary>
[method: SetsRequiredMembers]
internal sealed class MlexpModel(EstimationResults results) : StandardModel(results)
{
    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = new CoefficientTable(Estimates, style)
        {
            ErrorHeading = Macro("vcetype"),
            Note = Vce.Note,
            Tested = _ => true,
            NamesEquations = true,
        };
        return LikelihoodReport.Show(this, table, workspace, style);
    }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        if (request.Statistic is not (null or "xb"))
            throw request.NotAllowed(Command, "xb and stdp, with equation()");
        var equations = Estimates.Names.Where(name => !IsScalar(name)).Select(name => name.Equation).Distinct().ToList();
        var equation =
            request.Outcome is ['#', .. var rank] && int.TryParse(rank, out var number)
                ? equations.ElementAtOrDefault(number - 1)
                : equations.Find(name => name == (request.Outcome ?? name));
        return equation is not null
            ? [LinearPrediction(equation, request, data)]
            : throw new ScriptError(
                303,
                $"equation {request.Outcome ?? "#1"} not found",
                "only an index such as {xb: x _cons} is predicted"
            );
    }
}
