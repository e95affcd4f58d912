namespace PanelScript.Commands.Models;

/// <summary>Each row's outcome, predicted probability and weight, after a pooled binary model.</summary>
internal sealed record BinaryPredictions(
    FittedModel Model,
    List<(bool Success, double Probability, double Weight)> Cases,
    int[] Rows
)
{
    public static readonly Option<bool> All = Option.Flag("all", "use all rows, and not only those of the fit");

    public static BinaryPredictions Of(Invocation call, Workspace workspace)
    {
        var (model, data, count) = (FittedModel.Last(workspace), new ModelData(workspace), workspace.Data.RowCount);
        if (model.Command is not ("logit" or "logistic" or "probit" or "cloglog"))
            throw new ScriptError(
                301,
                $"{call.Syntax.Name} needs logit, logistic, probit or cloglog, and the last model is {model.Command}"
            );
        if (model.Weight is { Kind: not WeightKinds.Frequency })
            throw Errors.NotAllowed($"{WeightClause.NameOf(model.Weight.Kind)}s");

        // As in Stata, if and in choose among all the rows, so that a model can be judged on other data.
        var rows =
            call.Has(All) || call.If is not null || call.In is not null
                ? Selection.Of(call, workspace).Rows
                : EstimationResults.SampleRows(workspace.Data);
        var (outcomes, weights) = (data.Values(model.Outcome), data.Weights(model.Weight));
        var probabilities = model.Predictors(new("pr"), data)[0].Predict(data.AsObserved, rows, count);
        rows = Array.FindAll(rows, row =>
            !Missing.Is(outcomes[row]) && !Missing.Is(probabilities[row]) && !Missing.Is(weights?[row] ?? 1)
        );
        var cases = rows.Select(row => (outcomes[row] != 0, probabilities[row], weights?[row] ?? 1)).ToList();
        return cases.Count > 0 ? new(model, cases, rows) : throw Errors.NoObservations();
    }

    public double Count(Func<bool, double, bool> meets) =>
        Cases.Where(row => meets(row.Success, row.Probability)).Sum(row => row.Weight);
}
