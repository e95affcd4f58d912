namespace PanelScript.Estimation;

/// <summary>How the independent parts of a sample move a fit's parameters.</summary>
/// <param name="Score">Passes each entry of one part's unweighted score to an action.</param>
/// <param name="Moves">For each entry of the score, the change in the parameters that a unit of it makes.</param>
internal sealed record Influence(Action<int, Action<int, double>> Score, IReadOnlyList<double[]> Moves)
{
    /// <summary>That of a panel model's units.</summary>
    public static Influence Of(UnitScores scores, Square inverseInformation) =>
        new(scores.Read, [.. Data.Rows.All(inverseInformation.Order).Select(k => inverseInformation.Row(k).ToArray())]);
}
