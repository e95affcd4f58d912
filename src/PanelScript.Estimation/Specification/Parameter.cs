namespace PanelScript.Estimation;

/// <summary>What a parameter does. Where parameters are collinear, those of a later role are omitted first.</summary>
internal enum Role
{
    /// <summary>A constant or a cut point: it takes up the centring of the columns.</summary>
    Intercept,

    /// <summary>A scalar of the density, such as a log variance.</summary>
    Ancillary,
    Slope,

    /// <summary>The coefficient of a term of the unit effect's mean.</summary>
    EffectTerm,

    /// <summary>A standard deviation of the unit effect. The likelihood is even in it, so 0 is an ordinary point.</summary>
    Deviation,

    /// <summary>Any other parameter that the pooled model lacks, such as a factor loading.</summary>
    Loading,

    /// <summary>A mass point's place or probability, or the errors' autocorrelation. The pooled model lacks these too.</summary>
    Shape,
}

/// <summary>
/// One unknown of a <see cref="PanelModel"/>. Its working value is its natural value on centred and scaled columns.
/// </summary>
internal sealed class Parameter(CoefficientName name, Role role, int group = Parameter.Common)
{
    public const int Common = -1;

    public CoefficientName Name { get; } = name;

    public Role Role { get; } = role;

    /// <summary>The group that owns it, or <see cref="Common"/>.</summary>
    public int Group { get; } = group;

    /// <summary>The working value to start from.</summary>
    public double Start { get; set; }

    /// <summary>The working value over the natural one.</summary>
    public double Spread { get; init; } = 1;

    /// <summary>The size of an ordinary working value; it limits Newton's steps.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>The largest absolute working value. A parameter that gets there is held and reported.</summary>
    public double Limit { get; set; } = double.PositiveInfinity;

    /// <summary>A lower limit of its own, for a parameter that is not symmetric about 0.</summary>
    public double Floor { get; set; } = double.NegativeInfinity;

    /// <summary>Gives the <see cref="Floor"/> from the pooled model's working values.</summary>
    public Func<double[], double>? FloorAfterPooling { get; set; }

    /// <summary>It is the log of an error's variance or deviation, which an exact fit sends to minus infinity.</summary>
    public bool IsLogVariance { get; init; }

    public double Lowest => Math.Max(Floor, -Limit);

    /// <summary>Its place in the model's parameter vector: the common parameters first, then each group's own.</summary>
    public int Position { get; set; } = -1;

    public bool IsOfTheEffect => Role >= Role.Deviation;

    public bool IsAtLimit(double working) => working <= Lowest || working >= Limit;
}
