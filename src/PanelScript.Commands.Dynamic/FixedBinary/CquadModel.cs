using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Commands.Dynamic;

/// <summary>
/// The effects were conditioned away, so there is no probability to predict: only the regressors' part of the index.
/// </summary>
internal sealed class CquadModel : StandardModel
{
    [SetsRequiredMembers]
    public CquadModel(EstimationResults results)
        : base(results) => Regressors = [.. Regressors.SkipLast(1)];

    public override CoefficientTable Show(Workspace workspace, TableStyle style) =>
        LikelihoodReport.Show(this, Table(style), workspace, style);

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data)
    {
        if (request is not { Statistic: null or "xb", Outcome: null })
            throw request.NotAllowed(Command, "xb and stdp, since the units' effects are not estimated");
        var terms = Index(Command == "cquadext" ? "main" : "", request, data);
        return [Predicting("Linear prediction, without the lag", Response.Identity, Command == "cquadext" ? terms : terms[..^1])];
    }

    /// <summary>Columns are collinear if they are so within units.</summary>
    public override Converter<ModelColumn, ModelColumn> AsFitted(int[] sample, ModelData data)
    {
        var units = Partition.Of(data.Keys(new(data.Data[Macro("ivar")!])), sample);
        var transform = new WithinTransform(new(sample, [new("units", units)]), null, new(data.Machine));
        return column => transform.Of([column.Values])[0].Values;
    }
}
