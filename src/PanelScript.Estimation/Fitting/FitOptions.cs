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

    /// <summary>The parameters' own starting values are better than the pooled model's would be.</summary>
    public bool KeepsStarts { get; init; }

    /// <summary>Natural starting values for some parameters; null leaves one to the pooled fit.</summary>
    public Func<Parameter, double?>? From { get; init; }
}
