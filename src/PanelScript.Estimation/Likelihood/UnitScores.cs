namespace PanelScript.Estimation;

/// <summary>
/// Each unit's unweighted score. With <see cref="RareTerms"/> it is kept as the engine found it, in a few terms and slots, since
/// centring makes it other than 0 in every parameter.
/// </summary>
internal sealed class UnitScores
{
    private readonly double[][] scores;
    private readonly ChainRule?[] chains;
    private readonly int[] groups,
        shifts;
    private readonly int common,
        size;

    /// <param name="local">Scores that are known already, in the parameters that each unit's group sees.</param>
    public UnitScores(PanelModel model, double[][]? local = null)
    {
        (scores, chains) = (local ?? new double[model.Units][], new ChainRule?[model.Groups.Count]);
        (groups, common, size) = (model.GroupOfEachUnit(), model.CommonCount, model.Parameters.Length);
        shifts = Array.ConvertAll(Data.Rows.All(chains.Length), group => model.OwnStart(group) - common);
    }

    /// <summary>Safe for different units at once.</summary>
    public void Keep(int unit, ChainRule chain, double[] termScore)
    {
        scores[unit] = chain.HasRareTerms ? termScore : chain.Score(unit, termScore);
        chains[groups[unit]] = chain.HasRareTerms ? chain : null;
    }

    /// <summary>In the parameters that the unit's group sees.</summary>
    public double[] Local(int unit) => chains[groups[unit]]?.Score(unit, scores[unit]) ?? scores[unit];

    /// <summary>Passes each entry to an action, by its position among all parameters.</summary>
    public void Read(int unit, Action<int, double> add)
    {
        var score = Local(unit);
        for (var local = 0; local < score.Length; local++)
            add(Position(groups[unit], local), score[local]);
    }

    /// <summary>Each group's level is summed as one more entry, and spread over the rare terms afterwards.</summary>
    public Meat Meat(Clusters clusters, double[]? weights, bool frequencies)
    {
        if (Array.TrueForAll(chains, chain => chain is null))
            return clusters.Meat(size, scores.Length, Read, weights, frequencies);
        void Score(int unit, Action<int, double> add)
        {
            var group = groups[unit];
            if (chains[group] is { } chain)
                add(size + group, chain.ReadUncentred(unit, scores[unit], (local, value) => add(Position(group, local), value)));
            else
                Read(unit, add);
        }
        var meat = clusters.Meat(size + chains.Length, scores.Length, Score, weights, frequencies);
        for (var group = 0; group < chains.Length; group++)
        {
            var direction = new double[size];
            for (var local = 0; local < chains[group]?.LevelSlopes.Length; local++)
                direction[Position(group, local)] = chains[group]!.LevelSlopes[local];
            meat.Matrix.Shear(size + group, 1, direction);
        }
        return meat with { Matrix = meat.Matrix.Block(0, size) };
    }

    private int Position(int group, int local) => local < common ? local : local + shifts[group];
}
