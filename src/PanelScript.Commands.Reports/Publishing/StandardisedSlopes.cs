namespace PanelScript.Commands.Reports;

/// <summary>Slopes in standard deviations of the regressor and the outcome, over the estimation sample.</summary>
internal static class StandardisedSlopes
{
    public static double Of(NamedEstimates model, int position, Workspace workspace)
    {
        var b = model.Results.B ?? throw Errors.NoEstimates();
        var name = b.ColumnNames[position];
        return name.Name == CoefficientName.Constant || name.Equation != b.ColumnNames[0].Equation ? Missing.Value
            : b[0, position] == 0 ? 0
            : b[0, position]
                * Sample(model, name.Name, workspace).StandardDeviation
                / Outcome(model, workspace).StandardDeviation;
    }

    public static WeightedSample Outcome(NamedEstimates model, Workspace workspace) =>
        Sample(model, model.Results.Macros.GetValueOrDefault("depvar") ?? throw Errors.NotFound("e(depvar)"), workspace);

    private static WeightedSample Sample(NamedEstimates model, string term, Workspace workspace)
    {
        var weight = (model.Results.Model as FittedModel)?.Weight;
        var values = workspace.Evaluate(
            ExpressionParser.Parse(CoefficientRows.Unmarked(term)),
            Rows.All(workspace.Data.RowCount)
        );
        var sample = new WeightedSample(
            values,
            EstimateStore.SampleRows(model, workspace),
            weight?.Values(workspace),
            weight?.Kind ?? WeightKinds.None
        );
        return sample.N == model.Results["N"]
            ? sample
            : throw new ScriptError(459, "the estimation sample is no longer in memory", "fit the model again");
    }
}
