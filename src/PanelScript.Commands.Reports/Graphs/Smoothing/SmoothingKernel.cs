namespace PanelScript.Commands.Reports;

/// <summary>A symmetric density by which points are weighted.</summary>
/// <param name="Reach">Beyond this it is 0, or as good as 0.</param>
/// <param name="Weight">Takes the distance, which is never negative.</param>
internal sealed record SmoothingKernel(double Reach, Func<double, double> Weight)
{
    public static readonly Option<string> Choice = Option.Choice(
        "Kernel",
        "the kernel",
        "EPanechnikov",
        "epan2",
        "GAUssian",
        "BIweight",
        "RECtangle",
        "TRIangle"
    );

    public static SmoothingKernel Named(string name) =>
        name switch
        {
            "gaussian" => new(10, z => Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau)),
            "epan2" => new(1, z => z < 1 ? 0.75 * (1 - (z * z)) : 0),
            "biweight" => new(1, z => z < 1 ? 15.0 / 16 * Math.Pow(1 - (z * z), 2) : 0),
            "rectangle" => new(1, z => z < 1 ? 0.5 : 0),
            "triangle" => new(1, z => Math.Max(0, 1 - z)),
            _ => new(Math.Sqrt(5), z => Math.Max(0, 0.75 * (1 - (z * z / 5)) / Math.Sqrt(5))),
        };

    /// <summary>The integral of z^power times the kernel, or its square.</summary>
    public double Moment(int power, bool squared = false) =>
        power % 2 == 1
            ? 0
            : 2
                * MathNet.Numerics.Integrate.GaussLegendre(
                    z => Math.Pow(z, power) * Math.Pow(Weight(z), squared ? 2 : 1),
                    0,
                    Reach,
                    64
                );
}
