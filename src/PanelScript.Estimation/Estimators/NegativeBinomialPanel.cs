using MathNet.Numerics;

namespace PanelScript.Estimation;

/// <summary>
/// Hausman, Hall and Griliches' (1984) counts. Given its unit's δ, a row has the mean λδ and the variance λδ(1 + δ), where λ is
/// exp(index 0). With one index, δ is conditioned away. With three, 1/(1 + δ) is beta, and the others are the logs of its r and
/// s.
/// </summary>
/// <param name="Units">Each row as a unit, in the order of <paramref name="Panels"/> and with its panel's weight.</param>
internal sealed record NegativeBinomialPanel(
    double[] Counts,
    UnitRows Panels,
    IReadOnlyList<LinearIndex> Indexes,
    WeightedUnits Units
) : PooledLikelihood(Indexes, Units)
{
    /// <summary>The model in which all units have one δ, whose log is index 1.</summary>
    public static RowDensity Pooled(double[] counts) =>
        RowDensity.Of(
            (row, index) =>
                Own(counts[row], index[0])
                + (counts[row] * index[1])
                - ((index[0].Exp() + counts[row]) * index[1].LogOnePlusExp())
        );

    protected override (double Value, double[] Gradient, Square Information) At(
        IndexColumns columns,
        double[] working,
        Machine machine
    )
    {
        var (jets, means, bends) = Jets(columns.Values(working), machine);
        if (Units.Weights is { } weights)
            Array.ForEach(jets, column => Linear.Multiply(column, column, weights));
        var curvature = columns.CrossProducts((a, b) => jets[1 + Indexes.Count + Triangle.Position(a, b)], machine);

        // The rows of a unit meet only in the sum of their λ.
        var slopes = new double[columns.Terms.Count(term => term.Index == 0)];
        for (var unit = 0; unit < Panels.Units; unit++)
        {
            var (start, count) = (Panels.Starts[unit], Panels.Count(unit));
            for (var k = 0; k < slopes.Length; k++)
                slopes[k] = Linear.Dot(means.AsSpan(start, count), columns.Terms[k].Values.AsSpan(start, count));
            for (var k = 0; k < slopes.Length; k++)
                Linear.AddScaled(curvature.Row(k), (Units.Weights?[start] ?? 1) * bends[unit] * slopes[k], slopes);
        }
        return (
            jets[0].Sum(),
            [.. columns.Terms.Select(term => Linear.Dot(term.Values, jets[1 + term.Index]))],
            LinearFit.Scaled(curvature, -1)
        );
    }

    protected override Func<int, int, double> Scores(IndexColumns columns, double[] working, Machine machine)
    {
        var jets = Jets(columns.Values(working), machine).Jets;
        return (place, k) => jets[1 + columns.Terms[k].Index][place] * columns.Terms[k].Values[place];
    }

    /// <summary>ln Γ(λ + y) - ln Γ(λ) - ln y!.</summary>
    private static Smooth Own(double count, Smooth logMean) =>
        CountDensities.LogRisingProduct(count, -logMean) + (count * logMean) - SpecialFunctions.GammaLn(count + 1);

    /// <summary>What a unit adds to its rows' own terms, given its total count. Index 0 is here the sum of its λ.</summary>
    private static Smooth Shared(double total, ReadOnlySpan<Smooth> index)
    {
        if (index.Length == 1)
            return -Own(total, index[0].Log());
        var (r, s) = (index[1].Exp(), index[2].Exp());
        return (r + index[0]).LogGamma()
            - r.LogGamma()
            + (r + s).LogGamma()
            - (r + s + index[0]).LogGamma()
            + Own(total, index[2])
            - Own(total, (r + s + index[0]).Log());
    }

    /// <summary>
    /// Laid out as <see cref="RowDensity.Evaluate"/> has them, with what belongs to a whole unit in its first row. Then each
    /// row's λ, and each unit's curvature in their sum.
    /// </summary>
    private (double[][] Jets, double[] Means, double[] Bends) Jets(double[][] indexes, Machine machine)
    {
        var (count, means, bends) = (indexes.Length, Array.ConvertAll(indexes[0], Math.Exp), new double[Panels.Units]);
        var jets = Array.ConvertAll(new int[1 + count + Triangle.Size(count)], _ => new double[Rows.Length]);
        RowDensity
            .Of((row, index) => Own(Counts[row], index[0]))
            .Evaluate(Rows, [indexes[0]], [jets[0], jets[1], jets[1 + count]], machine);
        var (space, point) = (new SmoothSpace(count), Array.ConvertAll(indexes, index => (double[])[index[0]]));
        for (var unit = 0; unit < Panels.Units; unit++)
        {
            var (start, end) = (Panels.Starts[unit], Panels.Starts[unit + 1]);
            point[0][0] = means[start..end].Sum();
            var shared = Shared(Rows[start..end].Sum(row => Counts[row]), space.Begin(point, 0));
            var derivatives = shared.Derivatives;
            jets[0][start] += shared.Value;
            bends[unit] = derivatives[count];
            for (var place = start; place < end; place++)
            {
                jets[1][place] += derivatives[0] * means[place];
                jets[1 + count][place] += derivatives[0] * means[place];
                for (var m = 1; m < count; m++)
                    jets[1 + count + Triangle.Position(m, 0)][place] =
                        derivatives[count + Triangle.Position(m, 0)] * means[place];
            }
            for (var m = 1; m < count; m++)
            {
                jets[1 + m][start] = derivatives[m];
                for (var other = 1; other <= m; other++)
                    jets[1 + count + Triangle.Position(m, other)][start] = derivatives[count + Triangle.Position(m, other)];
            }
        }
        return (jets, means, bends);
    }
}
