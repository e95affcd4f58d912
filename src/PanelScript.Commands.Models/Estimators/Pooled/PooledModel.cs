using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Models;

/// <summary>A model whose density has one index for each equation and scalar of e(b), in their order.</summary>
[method: SetsRequiredMembers]
internal abstract class PooledModel(EstimationResults results) : StandardModel(results)
{
    protected string[] Equations => [.. Estimates.Names.Where(name => !IsScalar(name)).Select(name => name.Equation).Distinct()];

    public bool ShowsFirstOnly { get; init; }

    /// <summary>The hypothesis that e(chi2_c) tests; null if the report's usual line is right.</summary>
    protected virtual string? Hypothesis => null;

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var table = Table(style);
        table.Exponentiable = name => name.Equation == FirstEquation;
        table.Tested = _ => true;
        table.Shown = name => !ShowsFirstOnly || name.Equation == FirstEquation;
        AddDerived(table);
        return LikelihoodReport.Show(this, table, workspace, style, Hypothesis);
    }

    protected virtual void AddDerived(CoefficientTable table) { }

    /// <summary>Adds a row that is a rising function of a scalar, if the model has that scalar.</summary>
    protected void Derive(CoefficientTable table, string label, string scalar, Func<Quantity, Quantity> function)
    {
        if (PositionOf(CoefficientName.Scalar(scalar)) is not (>= 0 and var k))
            return;
        var row = table[k].Transformed(function).Untested();
        table.Derived.Add((label, row.Lower > row.Upper ? row with { Lower = row.Upper, Upper = row.Lower } : row));
    }

    /// <summary>A prediction written in all the indexes.</summary>
    protected Predictor Predicting(
        string label,
        Func<ReadOnlySpan<Smooth>, Smooth> formula,
        PredictRequest request,
        ModelData data
    ) => Predicting(label, new SmoothResponse(IndexNames.Count(), formula), AllIndexes(request, data));

    protected List<PredictorTerm> AllIndexes(PredictRequest request, ModelData data) =>
        [
            .. IndexNames.SelectMany(
                (name, m) =>
                    IsScalar(name)
                        ? [new(m, Coefficient(name))]
                        : Index(name.Equation, request, data, m, OffsetMacro(name.Equation))
            ),
        ];

    /// <summary>A prediction from one equation's index.</summary>
    protected Predictor Predicting(
        string label,
        string equation,
        Func<Smooth, Smooth> formula,
        PredictRequest request,
        ModelData data
    ) =>
        Predicting(
            label,
            new SmoothResponse(1, index => formula(index[0])),
            Index(equation, request, data, 0, OffsetMacro(equation))
        );

    /// <summary>The index of the equation that equation() names, or else of the first.</summary>
    protected Predictor ChosenIndex(PredictRequest request, ModelData data) =>
        ChosenEquation(request) is var equation ? LinearPrediction(equation, request, data, OffsetMacro(equation)) : null!;

    protected string ChosenEquation(PredictRequest request) =>
        (
            request.Outcome is ['#', .. var rank] && int.TryParse(rank, out var number)
                ? Equations.ElementAtOrDefault(number - 1)
                : Array.Find(Equations, name => name == (request.Outcome ?? name))
        )
        ?? throw new ScriptError(
            303,
            $"equation {request.Outcome ?? "#1"} not found",
            $"the equations are {string.Join(", ", Equations)}"
        );

    /// <summary>
    /// The statistic's name; one that no model has if equation() or limits go with a statistic that takes none.
    /// </summary>
    protected static string Wanted(PredictRequest request, string fallback) =>
        (request.Statistic ?? fallback) is var name && request.Limits is null && (request.Outcome is null || name == "xb")
            ? name
            : "";
}
