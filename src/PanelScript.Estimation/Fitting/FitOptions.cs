namespace PanelScript.Estimation;

internal enum Method
{
    MaximumLikelihood,
    MinimumDistance,
}

/// <summary>A rule with a fixed number of points; or, with none, adaptive quadrature that checks itself.</summary>
internal sealed record Integration(Placement Placement = Placement.Mode, int? Points = null)
{
    /// <summary>See <see cref="MovingNodes"/>.</summary>
    public bool NodesMove { get; init; }
}

internal sealed record FitOptions(Machine Machine)
{
    public Method Method { get; init; }

    public Integration Integration { get; init; } = new();

    /// <summary>Asks for the sandwich covariance.</summary>
    public Clusters? Clusters { get; init; }

    public int MostIterations { get; init; } = Newton.DefaultIterations;

    /// <summary>See <see cref="Newton.Tolerance"/>.</summary>
    public double Tolerance { get; init; } = 1e-10;

    /// <summary>A search that creeps along a ridge, in all the model or in a group's own terms, may end there.</summary>
    public bool Settles { get; init; }

    /// <summary>The smallest working values, where they are to be above the parameters' own.</summary>
    public double[]? Lowest { get; init; }

    /// <summary>Only the height of the maximum matters, and that roughly.</summary>
    public bool IsRough { get; init; }

    /// <summary>The start is far from a maximum, so a large sample may be searched through a <see cref="Pilot"/>.</summary>
    public bool StartsFar { get; init; }

    /// <summary>The start is at the maximum that is wanted, so no other is looked for.</summary>
    public bool StaysNear { get; init; }

    public bool WantsRowScores { get; init; }

    /// <summary>The parameters' own starting values are better than the pooled model's would be.</summary>
    public bool KeepsStarts { get; init; }

    /// <summary>
    /// Working values of common parameters, by name, from another estimator. A maximum far from them is searched again.
    /// </summary>
    public IReadOnlyDictionary<CoefficientName, double>? SecondOpinion { get; init; }

    /// <summary>Natural starting values for some parameters; null leaves one to the pooled fit.</summary>
    public Func<Parameter, double?>? From { get; init; }
}
