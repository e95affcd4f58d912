namespace PanelScript.Estimation;

internal enum Curve
{
    Identity,
    Tanh,
    Sech,
}

/// <summary>
/// What multiplies a column: a parameter, perhaps times a curve of a second one, as a loading times a term of the effect is.
/// With no parameter it is 1, for an offset.
/// </summary>
internal sealed record Coefficient(Parameter? Parameter, Parameter? Times = null, Curve Curve = Curve.Identity)
{
    public static Coefficient One { get; } = new(Parameter: null);

    /// <summary>A further factor: where the effect has mass points, one of their places.</summary>
    public MassPoint Point { get; init; } = new(null, 1);

    public double Value(double[] theta) =>
        (Parameter is null ? 1 : theta[Parameter.Position]) * Multiplier(theta).Value * Point.At(theta);

    /// <summary>The curve of <see cref="Times"/>, with its two derivatives.</summary>
    public (double Value, double Slope, double Curvature) Multiplier(double[] theta)
    {
        if (Times is null)
        {
            return (1, 0, 0);
        }
        var x = theta[Times.Position];
        if (Curve == Curve.Identity)
        {
            return (x, 1, 0);
        }
        var (tanh, sech) = (Math.Tanh(x), 1 / Math.Cosh(x));
        return Curve == Curve.Tanh
            ? (tanh, sech * sech, -2 * tanh * sech * sech)
            : (sech, -sech * tanh, sech * ((tanh * tanh) - (sech * sech)));
    }
}
