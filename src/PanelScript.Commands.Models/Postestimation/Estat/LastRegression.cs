namespace PanelScript.Commands.Models;

/// <summary>The last regression, fitted again to the rows of e(sample), for the tests that add columns to it.</summary>
/// <param name="Names">Of the model's columns.</param>
internal sealed record LastRegression(StandardModel Stored, LinearModel Model, LinearFit Fit, List<string> Names)
{
    public double N => Stored.Stored["N"];

    public double[] Fitted => Linear.Plus(Model.Outcome, -1, Fit.Residuals);

    /// <param name="anyModel">Only the regressors matter, so any model with one equation will do.</param>
    public static LastRegression Of(Workspace workspace, string command, bool anyModel = false)
    {
        if (
            FittedModel.Last(workspace) is not StandardModel stored
            || !(anyModel || stored is RegressionModel { Kind: "regress" })
        )
            throw new ScriptError(301, $"{command} needs regress", "fit the model with regress first");
        var data = new ModelData(workspace);
        var (rows, weights) = (stored.Sample(data), data.Weights(stored.Weight));
        var kept = stored.Estimates.Names.Where(
            (name, k) => StandardModel.IsSlope(name) && stored.Estimates.Statuses[k] == Status.Estimated
        );
        var regressors = kept.Select(name => RegressorNames.Parse(name.Name)!).DistinctBy(regressor => regressor.Name).ToList();
        var model = new LinearModel(data.Values(stored.Outcome), regressors.ConvertAll(data.Values), rows) { Weights = weights };
        if (!stored.Estimates.Names.Any(name => name.Name == CoefficientName.Constant))
            model = model with { Constant = null };
        return new(stored, model, model.Fit(), regressors.ConvertAll(regressor => regressor.Name));
    }
}
