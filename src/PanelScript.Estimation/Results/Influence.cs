namespace PanelScript.Estimation;

/// <summary>How the independent parts of a sample move a fit's parameters.</summary>
/// <param name="Score">Passes each entry of one part's unweighted score to an action.</param>
/// <param name="Moves">For each entry of the score, the change in the parameters that a unit of it makes.</param>
internal sealed record Influence(Action<int, Action<int, double>> Score, IReadOnlyList<double[]> Moves)
{
    /// <summary>That of a panel model's units. It keeps their scores, and none of the model's data.</summary>
    public static Influence Of(PanelModel model, double[][] scores, Square inverseInformation)
    {
        var (common, shifts) = (model.CommonCount, Array.ConvertAll(model.GroupOfEachUnit(), group => model.OwnStart(group)));
        return Keeping(
            scores,
            common,
            shifts,
            [.. Data.Rows.All(inverseInformation.Order).Select(k => inverseInformation.Row(k).ToArray())]
        );
    }

    private static Influence Keeping(double[][] scores, int common, int[] ownStarts, double[][] moves) =>
        new(
            (unit, add) =>
            {
                for (var local = 0; local < scores[unit].Length; local++)
                    add(local < common ? local : local + ownStarts[unit] - common, scores[unit][local]);
            },
            moves
        );
}
