namespace PanelScript.Estimation;

/// <summary>A likelihood that is a sum over independent rows.</summary>
internal record RowLikelihood(RowDensity Density, IReadOnlyList<LinearIndex> Indexes, WeightedUnits Units)
    : PooledLikelihood(Indexes, Units)
{
    /// <summary>The density whose curvature gives the standard errors, where that is another: the expected one, say.</summary>
    public RowDensity? ForErrors { get; init; }

    /// <summary>Each row's unweighted log density, slopes and curvatures, at some values of the indexes.</summary>
    public double[][] Jets(double[][] indexes, Machine machine) => Jets(Density, indexes, machine);

    protected override (double Value, double[] Gradient, Square Information) At(IndexColumns columns, double[] working, Machine machine) =>
        Sum(Density, columns, working, machine);

    protected override Func<int, int, double> Scores(IndexColumns columns, double[] working, Machine machine)
    {
        var jets = Jets(columns.Values(working), machine);
        return (place, k) => jets[1 + columns.Terms[k].Index][place] * columns.Terms[k].Values[place];
    }

    protected override Square? ReportedInformation(IndexColumns columns, double[] working, Machine machine) =>
        ForErrors is null ? null : Sum(ForErrors, columns, working, machine).Information;

    private double[][] Jets(RowDensity density, double[][] indexes, Machine machine)
    {
        var jets = new double[1 + indexes.Length + Triangle.Size(indexes.Length)][];
        for (var k = 0; k < jets.Length; k++)
            jets[k] = new double[Rows.Length];
        density.Evaluate(Rows, indexes, jets, machine);
        return jets;
    }

    private (double Value, double[] Gradient, Square Information) Sum(RowDensity density, IndexColumns columns, double[] working, Machine machine)
    {
        var jets = Jets(density, columns.Values(working), machine);
        if (Units.Weights is { } weights)
            Array.ForEach(jets, column => Linear.Multiply(column, column, weights));
        return (
            jets[0].Sum(),
            [.. columns.Terms.Select(term => Linear.Dot(term.Values, jets[1 + term.Index]))],
            LinearFit.Scaled(columns.CrossProducts((a, b) => jets[1 + Indexes.Count + Triangle.Position(a, b)], machine), -1)
        );
    }
}
