namespace PanelScript.Estimation;

/// <summary>
/// Cox's (1972) partial likelihood. The log of a row's relative hazard is the sum of its indexes, which have no constant.
/// </summary>
internal sealed record CoxLikelihood(RiskSets Sets, IReadOnlyList<LinearIndex> Indexes, WeightedUnits Units, bool IsEfron)
    : PooledLikelihood(Indexes, Units)
{
    /// <summary>A design whose columns have a mean of 0. That changes no estimate, and keeps the information accurate.</summary>
    public static IndexDesign Centred(IndexDesign design, int[] rows) =>
        design with
        {
            HasConstant = false,
            Columns =
            [
                .. design.Columns.Select(column =>
                    column with
                    {
                        Column = Linear.Plus(
                            column.Values,
                            -Observed.Mean(column.Values, rows),
                            LinearModel.Ones(column.Values.Length)
                        ),
                    }
                ),
            ],
        };

    public CoxHazards Hazards(double[][] indexes) =>
        new(Sets, indexes.Aggregate((sum, index) => Linear.Plus(sum, 1, index)), Units.Weights, IsEfron);

    protected override (double Value, double[] Gradient, Square Information) At(
        IndexColumns columns,
        double[] working,
        Machine machine
    )
    {
        var hazards = Hazards(columns.Values(working));
        var (expected, residuals) = (hazards.Expected.ToArray(), Linear.Plus(hazards.Failed, -1, hazards.Expected));
        if (Units.Weights is { } weights)
            Array.ForEach([expected, residuals], column => Linear.Multiply(column, column, weights));
        var information = columns.CrossProducts((_, _) => expected, machine);
        information.Add(hazards.MeanProducts(machine.Map(columns.Terms, columns.Count, term => hazards.Means(term.Values))), -1);
        return (hazards.LogLikelihood, [.. columns.Terms.Select(term => Linear.Dot(term.Values, residuals))], information);
    }

    protected override Func<int, int, double> Scores(IndexColumns columns, double[] working, Machine machine)
    {
        var hazards = Hazards(columns.Values(working));
        var scores = machine.Map(columns.Terms, columns.Count, term => hazards.Scores(term.Values));
        return (place, k) => scores[k][place];
    }
}
