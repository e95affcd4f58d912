namespace PanelScript.Estimation;

/// <summary>The logit's likelihood times the root of the determinant of its information (Firth, 1993). It takes no weights.</summary>
internal sealed record FirthLogit(double[] Outcome, IndexDesign Design, WeightedUnits Units)
    : RowLikelihood(ChoiceDensities.Binary(GlmLink.Logit, Outcome), [Design], Units)
{
    protected override (double Value, double[] Gradient, Square Information) At(IndexColumns columns, double[] working, Machine machine)
    {
        var (value, gradient, information) = base.At(columns, working, machine);
        var (factor, terms) = (new Ldl(information), columns.Terms);
        var inverse = factor.Inverse();

        // A row's weight in the information is w = p(1 - p). These are w', and w'' times x'I⁻¹x.
        var (slopes, curvatures, index) = (new double[columns.Count], new double[columns.Count], columns.Values(working)[0]);
        var x = new double[terms.Count];
        for (var place = 0; place < columns.Count; place++)
        {
            for (var k = 0; k < x.Length; k++)
                x[k] = terms[k].Values[place];
            var (p, spread) = (GlmLink.Logit.Mean(index[place]), Linear.Dot(x, inverse.Times(x)));
            (slopes[place], curvatures[place]) = (p * (1 - p) * (1 - (2 * p)), p * (1 - p) * (1 - (6 * p * (1 - p))) * spread);
            Linear.AddScaled(gradient, slopes[place] * spread / 2, x);
        }

        var product = new double[columns.Count];
        var moves = terms.ConvertAll(term =>
        {
            Linear.Multiply(product, slopes, term.Values);
            return inverse.ToMatrix() * columns.CrossProducts((_, _) => product, machine).ToMatrix();
        });
        var (byRow, byColumn) = (moves.ConvertAll(move => move.ToRowMajorArray()), moves.ConvertAll(move => move.ToColumnMajorArray()));
        information.Add(columns.CrossProducts((_, _) => curvatures, machine), -0.5);
        information.Add(Square.From(terms.Count, (a, b) => Linear.Dot(byRow[a], byColumn[b])), 0.5);

        // The determinant is that of the coefficients as reported, not of the scaled ones.
        return (value + (factor.Pivots.Sum(Math.Log) / 2) + terms.Sum(term => Math.Log(term.Spread)), gradient, information);
    }
}
