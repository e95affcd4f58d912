namespace PanelScript.Estimation;

/// <summary>One argument of a pooled model's density: an equation, or a scalar such as /lnsigma.</summary>
internal sealed record LinearIndex(IndexDesign Design)
{
    // tanh of this is within two millionths of 1.
    private const double LargestAtanh = 7;

    /// <summary>How far the index must move to change the density visibly.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>The index's mean when the search starts.</summary>
    public double Start { get; init; }

    /// <summary>The largest absolute value of a scalar.</summary>
    public double Limit { get; init; } = double.PositiveInfinity;

    public string ConstantName { get; private init; } = CoefficientName.Constant;

    public bool IsScalar => Design.Equation == CoefficientName.Scalars;

    /// <summary>Its columns of e(b).</summary>
    public IEnumerable<CoefficientName> Names =>
        Design
            .Columns.Select(column => column.Name)
            .Concat(Design.HasConstant ? [ConstantName] : [])
            .Select(name => new CoefficientName(Design.Equation, name));

    public LinearIndex ConstantOnly => this with { Design = Design.ConstantOnly };

    public static implicit operator LinearIndex(IndexDesign design) => new(design);

    public static LinearIndex Scalar(string name, double start = 0) =>
        new(new IndexDesign(CoefficientName.Scalars, [])) { ConstantName = name, Start = start };

    /// <summary>The inverse hyperbolic tangent of a correlation.</summary>
    public static LinearIndex Correlation(string name) => Scalar(name) with { Limit = LargestAtanh };
}

/// <summary>A linear restriction on coefficients: their weighted sum is the target.</summary>
internal sealed record LinearConstraint(IReadOnlyDictionary<CoefficientName, double> Weights, double Target);
