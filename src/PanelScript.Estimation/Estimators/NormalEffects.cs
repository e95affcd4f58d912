namespace PanelScript.Estimation;

internal enum CovariancePattern
{
    Independent,
    Unstructured,

    /// <summary>Independent, with one variance.</summary>
    Identity,

    /// <summary>One variance and one covariance.</summary>
    Exchangeable,

    /// <summary>One effect serves for all.</summary>
    Shared,
}

/// <summary>A random effect in an index, which multiplies a column if it is a slope.</summary>
internal sealed record NormalEffect(string Name, int Index = 0, double[]? Column = null);

/// <summary>The normal effects of the me commands and xtmlogit, which report variances and covariances of some pattern.</summary>
internal sealed record NormalEffects(IReadOnlyList<NormalEffect> Effects, CovariancePattern Pattern)
{
    public static CoefficientName Variance(string effect) => CoefficientName.Scalar($"var({effect})");

    public static CoefficientName Covariance(string first, string second) => CoefficientName.Scalar($"cov({first},{second})");

    /// <summary>The Cholesky factor of a covariance matrix that may be singular.</summary>
    public static Quantity[][] Factor(int count, Func<int, int, Quantity> covariance)
    {
        var rows = new Quantity[count][];
        for (var a = 0; a < count; a++)
        {
            rows[a] = new Quantity[a + 1];
            for (var b = 0; b <= a; b++)
            {
                var rest = Enumerable.Range(0, b).Aggregate(covariance(b, a), (left, k) => left - (rows[a][k] * rows[b][k]));
                rows[a][b] =
                    b < a ? (rows[b][b].Value == 0 ? 0 : rest / rows[b][b])
                    : rest.Value > 1e-12 * covariance(a, a).Value ? rest.Sqrt()
                    : 0;
            }
        }
        return rows;
    }

    /// <summary>Adds the effects to an equation, and returns what reports them after its fit.</summary>
    /// <param name="scale">The size of an ordinary change in an index.</param>
    public Func<PanelFit, IEnumerable<Reported>> AddTo(Equation equation, double scale)
    {
        var loadings = Loadings(equation.Rows, scale);
        foreach (var (effect, normal, parameter, factor) in loadings)
            equation.Add(
                parameter,
                ColumnOf(Effects[effect], equation.Rows, parameter.Spread / factor),
                Effects[effect].Index,
                normal + 1
            );
        Reported Line(PanelFit fit, int a, int b) =>
            new(
                a == b ? Variance(Effects[a].Name) : Covariance(Effects[a].Name, Effects[b].Name),
                loadings
                    .Where(x => x.Effect == a)
                    .Join(
                        loadings.Where(y => y.Effect == b),
                        x => x.Normal,
                        y => y.Normal,
                        (x, y) => fit[x.Parameter] * fit[y.Parameter] * (x.Factor * y.Factor)
                    )
                    .Aggregate((sum, term) => sum + term)
            );
        var all = Data.Rows.All(Pattern == CovariancePattern.Shared ? 1 : Effects.Count);
        var areCorrelated = Pattern is CovariancePattern.Unstructured or CovariancePattern.Exchangeable;
        return fit =>
            [
                .. all.Select(a => Line(fit, a, a)),
                .. from a in all from b in all where a < b && areCorrelated select Line(fit, a, b),
            ];
    }

    /// <summary>
    /// By effect and unit, the posterior means under a known factor, in an equation that has all else as offsets.
    /// </summary>
    /// <param name="known">The values of the equation's own parameters.</param>
    public double[][] PosteriorMeans(
        Density density,
        Equation equation,
        Dictionary<Parameter, double> known,
        Quantity[][] factor,
        Machine machine
    )
    {
        for (var effect = 0; effect < factor.Length; effect++)
        {
            for (var normal = 0; normal <= effect; normal++)
            {
                var loading = new Parameter(Variance(Effects[effect].Name), Role.Loading);
                equation.Add(loading, ColumnOf(Effects[effect], equation.Rows, 1), Effects[effect].Index, normal + 1);
                known[loading] = factor[effect][normal].Value;
            }
        }
        using var memory = new PackMemory();
        var likelihood = PanelLikelihood.Of(new WeightedUnits(equation.Rows).Model(density, [equation]), machine, memory);
        likelihood.At(
            Array.ConvertAll(likelihood.Model.Parameters, p => known[p]),
            likelihood.Everywhere(Rule.Of(Placement.Mode, 15, factor.Length))
        );
        return Array.ConvertAll(factor, row =>
            row.Index()
                .Aggregate(new double[equation.Rows.Units], (sum, entry) =>
                    Linear.Plus(sum, entry.Item.Value, likelihood.Units.Posterior[entry.Index])
                )
        );
    }

    private static Covariate? ColumnOf(NormalEffect effect, UnitRows rows, double divisor) =>
        effect.Column is not null ? new(effect.Column, spread: divisor)
        : divisor == 1 ? null
        : new(LinearModel.Ones(rows.Units), perUnit: true, spread: divisor);

    private List<Loading> Loadings(UnitRows rows, double scale)
    {
        var (count, all) = (Effects.Count, Data.Rows.All(Effects.Count));
        var spreads = Array.ConvertAll(all, k =>
            Effects[k].Column is { } x ? Covariate.OfRows(x, rows.Rows, centred: false).Spread : 1
        );
        Parameter Deviation(int k, double spread) =>
            new(Variance(Effects[k].Name), Role.Deviation)
            {
                Start = (Effects[k].Column is null ? 0.7 : 0.3) * scale,
                Scale = scale,
                Spread = spread,
            };
        var (shared, contrast) = (Deviation(0, spreads.Max()), Deviation(0, spreads.Max()));
        switch (Pattern)
        {
            case CovariancePattern.Identity or CovariancePattern.Shared:
                return [.. all.Select(k => new Loading(k, Pattern == CovariancePattern.Shared ? 0 : k, shared, 1))];

            // The effects' mean has one deviation, and every Helmert contrast between them the other.
            case CovariancePattern.Exchangeable:
                return
                [
                    .. all.Select(k => new Loading(k, 0, shared, 1 / Math.Sqrt(count))),
                    .. from n in all[1..]
                    from k in all[..(n + 1)]
                    select new Loading(k, n, contrast, (k < n ? 1 : -n) / Math.Sqrt(n * (n + 1))),
                ];

            // An intercept is listed last, and comes first in the factor, since a slope's variance is the likelier to be 0.
            default:
                var factor = EffectFactor.Of(
                    [.. all.Select(k => Deviation(count - 1 - k, spreads[count - 1 - k]))],
                    Pattern == CovariancePattern.Independent
                );
                return
                [
                    .. all.SelectMany(factor.Loadings, (k, entry) => new Loading(count - 1 - k, entry.Normal, entry.Loading, 1)),
                ];
        }
    }

    /// <summary>An effect has this factor times the parameter times one of the standard normals.</summary>
    private sealed record Loading(int Effect, int Normal, Parameter Parameter, double Factor);
}
