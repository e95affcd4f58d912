namespace PanelScript.Commands.Models;

/// <summary>A command whose predictions need more than e() holds, and which can make its model again from the data.</summary>
internal interface IRestoresModel
{
    /// <param name="offeredRuns">See <see cref="IGroupedUnits.OfferedRuns"/>; null if the file has none.</param>
    SavedModel Restore(EstimationResults results, double[]? offeredRuns);
}

/// <summary>
/// A fit that was read from a file. It can be shown and tabulated at once, and becomes whole when a command needs that.
/// </summary>
internal abstract class SavedModel : FittedModel
{
    public double[]? OfferedRuns { get; init; }

    /// <summary>The fresh fit, given its data, with its rows. Throws if the data in memory are others.</summary>
    public abstract (FittedModel Model, int[] Sample) Complete(Workspace workspace);

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        Complete(data.Workspace).Model.Predictors(request, data);
}
