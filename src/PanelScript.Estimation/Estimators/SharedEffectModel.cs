namespace PanelScript.Estimation;

/// <summary>
/// Rows with one outcome, one index and one loading on the unit's effect. The loading
/// is effect number <paramref name="Effect"/>'s
/// standard deviation times (<paramref name="Fixed"/> + a weighted sum of the free loadings); an effect of -1 means none.
/// </summary>
internal sealed record LoadedRows(int[] Rows, int Index, int Effect, double Fixed, double[] OnLoadings);

/// <summary>An index with its outcome, and the rows over which its columns are scaled.</summary>
internal sealed record OutcomeIndex(string Variable, double[] Values, IndexDesign Design, int[] Rows);

/// <summary>
/// Several blocks of rows that share each unit's one normal effect, with factor loadings: Heckman's initial-conditions model as
/// gsem and gllamm write it. A unit's rows must all name the same effect.
/// </summary>
internal sealed record SharedEffectModel(
    Family Family,
    IReadOnlyList<OutcomeIndex> Indexes,
    IReadOnlyList<LoadedRows> Blocks,
    WeightedUnits Units
)
{
    public required IReadOnlyList<CoefficientName> Loadings { get; init; }

    public required IReadOnlyList<CoefficientName> Deviations { get; init; }

    /// <summary>
    /// The coefficients are those of each index, then the free loadings, then the effects' standard deviations.
    /// </summary>
    public LikelihoodFit Fit(FitOptions options)
    {
        var outcomes = Indexes.Select(index => Family.Bind(index.Variable, index.Values, index.Rows)).ToList();
        var indexes = Indexes.Select((index, i) => IndexParameters.For(outcomes[i], index.Design, index.Rows)).ToList();
        var deviations = Deviations.Select(name => outcomes[0].Deviation(name)).ToList();
        var loadings = Loadings.Select((name, l) => new Parameter(name, Role.Loading) { Start = StartOf(l) }).ToList();

        var equations = new List<Equation>();
        foreach (var block in Blocks)
        {
            var equation = outcomes[block.Index].NewEquation(Among(block.Rows));
            indexes[block.Index].AddTo(equation);
            void Load(double value, Parameter? loading)
            {
                if (value == 0 || block.Effect < 0)
                    return;
                var column =
                    value == 1 ? null : new Covariate(Enumerable.Repeat(value, Units.Rows.Units).ToArray(), perUnit: true);
                equation.Terms.Add(new(0, column, new(deviations[block.Effect], loading), Effect: 1));
            }
            Load(block.Fixed, null);
            for (var l = 0; l < loadings.Count; l++)
                Load(block.OnLoadings[l], loadings[l]);
            equations.Add(equation);
        }
        var fit = PanelFit.Of(Units.Model(Family.Density, equations), options);
        var spreads = deviations.Select(deviation => fit.Report(deviation) with { Quantity = fit[deviation].Abs() });
        return LikelihoodFit.Of(
            fit,
            [.. indexes.SelectMany(index => index.Report(fit)), .. loadings.Select(fit.Report), .. spreads]
        );
    }

    /// <summary>A loading that adds to a fixed one starts at 0, and one that stands alone at 1.</summary>
    private double StartOf(int loading) => Blocks.Any(block => block.OnLoadings[loading] != 0 && block.Fixed != 0) ? 0 : 1;

    /// <summary>Every unit, with those of its rows that are in a block.</summary>
    private UnitRows Among(int[] rows)
    {
        var (members, kept, starts) = (rows.ToHashSet(), new List<int>(), new int[Units.Rows.Units + 1]);
        for (var unit = 0; unit < Units.Rows.Units; unit++)
        {
            foreach (var row in Units.Rows[unit])
            {
                if (members.Contains(row))
                    kept.Add(row);
            }
            starts[unit + 1] = kept.Count;
        }
        return new([.. kept], starts);
    }
}
