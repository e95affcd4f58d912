namespace PanelScript.Estimation;

/// <summary>The log density of independent rows, as a function of each row's linear indexes.</summary>
internal abstract class RowDensity
{
    /// <summary>The log density in a row of the data.</summary>
    public delegate Smooth Formula(int row, ReadOnlySpan<Smooth> index);

    public static RowDensity Of(Formula formula) => new Written(formula);

    /// <summary>One of the engine's densities, with its data columns by row of the data.</summary>
    public static RowDensity Of(Density density, double[][] data) => new Compiled(density, data);

    /// <summary>
    /// Fills the jets: the value, the slopes, then the lower triangle of the curvatures. Like each index, each of these is a
    /// column with one place for each of the rows.
    /// </summary>
    public abstract void Evaluate(int[] rows, double[][] indexes, double[][] jets, Machine machine);

    private sealed class Written(Formula formula) : RowDensity
    {
        private const int RowsInJob = 4096;

        public override void Evaluate(int[] rows, double[][] indexes, double[][] jets, Machine machine) =>
            machine.ForEach((rows.Length + RowsInJob - 1) / RowsInJob, job =>
            {
                var space = new SmoothSpace(indexes.Length);
                for (var place = job * RowsInJob; place < Math.Min(rows.Length, (job + 1) * RowsInJob); place++)
                {
                    var log = formula(rows[place], space.Begin(indexes, place));
                    var derivatives = log.Derivatives;
                    jets[0][place] = log.Value;
                    for (var k = 1; k < jets.Length; k++)
                        jets[k][place] = derivatives.IsEmpty ? 0 : derivatives[k - 1];
                }
            });
    }

    private sealed class Compiled(Density density, double[][] data) : RowDensity
    {
        public override void Evaluate(int[] rows, double[][] indexes, double[][] jets, Machine machine)
        {
            var places = new int[rows.Max() + 1];
            for (var place = 0; place < rows.Length; place++)
                places[rows[place]] = place;
            RowJets.Read(density, data, rows, (m, row) => indexes[m][places[row]], (row, jet) =>
            {
                for (var k = 0; k < jets.Length; k++)
                    jets[k][places[row]] = jet[k];
            });
        }
    }
}

/// <summary>A prediction written as its formula, whose slopes follow from that.</summary>
internal sealed class SmoothResponse(int indexes, Func<ReadOnlySpan<Smooth>, Smooth> formula) : Response(indexes)
{
    public override void Evaluate(double[][] indexes, int count, double[] values, double[][] slopes)
    {
        var space = new SmoothSpace(Indexes);
        for (var row = 0; row < count; row++)
        {
            var prediction = formula(space.Begin(indexes, row));
            values[row] = prediction.Value;
            for (var m = 0; m < Indexes; m++)
                slopes[m][row] = prediction.Derivatives.IsEmpty ? 0 : prediction.Derivatives[m];
        }
    }
}
