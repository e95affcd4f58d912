namespace PanelScript.Estimation;

/// <summary>A number with what is known of it.</summary>
internal sealed record Estimate(Quantity Quantity, Status Status);

/// <summary>
/// Correlated normal effects as a Cholesky factor times independent ones, so that a deviation of 0 and a correlation of 1 or -1
/// are ordinary points.
/// </summary>
/// <param name="rows">For each effect, its loadings on the earlier standard normals, or null, and last that on its own.</param>
internal sealed class EffectFactor(Parameter?[][] rows)
{
    // A loading this small, beside a deviation that is held at 0, is 0 too.
    private const double Negligible = 1e-4;

    public int Count => rows.Length;

    public IEnumerable<Parameter> Parameters => rows.SelectMany(row => row).OfType<Parameter>();

    /// <summary>Those that are 0 when the effects are independent.</summary>
    public IEnumerable<Parameter> Links => rows.SelectMany(row => row[..^1]).OfType<Parameter>();

    /// <summary>The pairs of effects that may be correlated, the later one first.</summary>
    public IEnumerable<(int Later, int Earlier)> Pairs =>
        from later in Enumerable.Range(0, Count)
        from earlier in Enumerable.Range(0, later)
        where rows[later][earlier] is not null
        select (later, earlier);

    /// <summary>A factor with these loadings of each effect on its own standard normal.</summary>
    public static EffectFactor Of(IReadOnlyList<Parameter> deviations, bool independent)
    {
        Parameter? Link(Parameter own, int earlier) =>
            independent
                ? null
                : new(own.Name with { Name = $"{own.Name.Name}:{earlier}" }, Role.Loading, own.Group)
                {
                    Spread = own.Spread,
                    Scale = own.Scale,
                    Limit = own.Limit,
                };
        return new([
            .. deviations.Select((own, k) => Enumerable.Range(0, k).Select(earlier => Link(own, earlier)).Append(own).ToArray()),
        ]);
    }

    /// <summary>The same, with another deviation for the first effect.</summary>
    public EffectFactor StartingWith(Parameter deviation) => new([[deviation], .. rows[1..]]);

    /// <summary>
    /// Where groups share a link, the sign of the deviation above it is no longer free: it would turn the correlation over.
    /// </summary>
    public void FixSigns()
    {
        foreach (var (_, earlier) in Pairs)
            rows[earlier][earlier]!.Floor = 0;
    }

    /// <summary>Adds one of the effects to an index, times a column if it is a random slope.</summary>
    public void AddTo(Equation equation, int effect, int index, Covariate? column = null)
    {
        for (var normal = 0; normal <= effect; normal++)
        {
            if (rows[effect][normal] is { } loading)
                equation.Add(loading, column, index, normal + 1);
        }
    }

    /// <summary>An effect's loadings, each with the number of its standard normal.</summary>
    public IEnumerable<(int Normal, Parameter Loading)> Loadings(int effect) =>
        rows[effect].Index().Where(entry => entry.Item is not null).Select(entry => (entry.Index, entry.Item!));

    public Quantity Covariance(PanelFit fit, int a, int b) =>
        rows[a].Zip(rows[b]).Aggregate((Quantity)0, (sum, pair) => pair is ({ } x, { } y) ? sum + (fit[x] * fit[y]) : sum);

    public Estimate Deviation(PanelFit fit, int effect)
    {
        var own = rows[effect][effect]!;
        if (rows[effect].Take(effect).All(link => link is null))
            return new(fit[own].Abs(), fit.StatusOf(own));
        var whole = Covariance(fit, effect, effect).Sqrt();
        if (fit[own].Value == 0 && whole.Value * own.Spread < Negligible * own.Scale)
            return new(0, Status.Boundary);
        return new(whole, rows.Take(effect + 1).Any(row => fit[row[^1]!].Value == 0) ? Status.Estimated : fit.StatusOf(own));
    }

    public Estimate Correlation(PanelFit fit, int later, int earlier)
    {
        var product = Deviation(fit, later).Quantity * Deviation(fit, earlier).Quantity;
        if (product.Value == 0)
            return new(0, Status.NotIdentified);
        var correlation = Covariance(fit, later, earlier) / product;
        return new(correlation, Math.Abs(correlation.Value) > 1 - 1e-10 ? Status.Boundary : fit.StatusOf(rows[later][earlier]!));
    }

    /// <summary>An effect that is a combination of the others, though it has a variance and no correlation of 1 or -1.</summary>
    public bool IsSingular(PanelFit fit) =>
        Count == 3
        && fit[rows[2][2]!].Value == 0
        && Pairs.Any()
        && Pairs.All(pair => Correlation(fit, pair.Later, pair.Earlier).Status == Status.Estimated);
}
