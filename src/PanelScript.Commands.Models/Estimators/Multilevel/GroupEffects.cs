namespace PanelScript.Commands.Models;

/// <summary>The rows from which the me commands estimate each group's effects, and how those reach all its rows.</summary>
internal sealed class GroupEffects
{
    private readonly UnitRows _everyRow;

    /// <param name="groups">Sorts some rows into the model's groups.</param>
    public GroupEffects(FittedModel model, Family family, double[] index, ModelData data, Func<int[], UnitRows> groups)
    {
        var outcomes = data.Values(model.Outcome);
        Outcomes = family is BinaryFamily ? Array.ConvertAll(outcomes, y => Missing.Is(y) || y == 0 ? y : 1) : outcomes;
        var sample = Array.FindAll(EstimationResults.SampleRows(data.Data), row =>
            !Missing.Is(index[row]) && !Missing.Is(outcomes[row])
        );
        if (sample.Length == 0)
            throw new ScriptError(
                2000,
                "e(sample) marks no rows, so the groups' effects are unknown",
                "add marginal or fixedonly"
            );
        if (model.Weight is not null)
            throw Errors.Invalid("the groups' effects are not available after a weighted fit", "add marginal or fixedonly");
        (Units, _everyRow) = (groups(sample), groups(Rows.All(index.Length)));
    }

    public double[] Outcomes { get; }

    /// <summary>Each group's rows of e(sample).</summary>
    public UnitRows Units { get; }

    public static ScriptError NotAPrediction(string statistic) =>
        new(498, $"{statistic} depends on the outcomes as well as on e(b)", "ask for mu marginal, or mu fixedonly");

    /// <summary>A value for each of <see cref="Units"/>, in all the rows of its group.</summary>
    public double[] ByRow(double[] effects)
    {
        var inSample = StandardModel.Spread(Units, unit => effects[unit], Outcomes.Length);
        return StandardModel.Spread(
            _everyRow,
            unit => _everyRow[unit].ToArray().Select(row => inSample[row]).FirstOrDefault(double.IsFinite, double.NaN),
            Outcomes.Length
        );
    }
}
