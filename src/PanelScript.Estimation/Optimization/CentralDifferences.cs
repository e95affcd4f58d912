namespace PanelScript.Estimation;

/// <summary>The derivatives of a smooth log likelihood in a few parameters, from its values alone.</summary>
internal static class CentralDifferences
{
    // Richardson's extrapolation leaves an error of the step's fourth power, so the step can be long enough to beat rounding.
    private const double Step = 4e-3;

    /// <param name="logLikelihood">It is called from several threads at once.</param>
    /// <param name="scales">How far each parameter must move to change the curvature.</param>
    public static Derivatives Of(Func<double[], double> logLikelihood, double[] theta, double[] scales, Machine machine)
    {
        // Both ways along each axis and each diagonal of two, at the step and at twice the step.
        var (count, moves) = (theta.Length, new double[Triangle.Size(theta.Length), 4]);
        (int A, int B)[] pairs = [.. from a in Enumerable.Range(0, count) from b in Enumerable.Range(0, a + 1) select (a, b)];
        double[] lengths = [Step, -Step, 2 * Step, -2 * Step];
        var here = logLikelihood(theta);
        machine.ForEach(moves.Length, job =>
        {
            var ((a, b), moved) = (pairs[job / 4], (double[])theta.Clone());
            moved[a] = theta[a] + (lengths[job % 4] * scales[a]);
            moved[b] = theta[b] + (lengths[job % 4] * scales[b]);
            moves[job / 4, job % 4] = logLikelihood(moved) - here;
        });
        double Slope(int at) => ((8 * (moves[at, 0] - moves[at, 1])) - (moves[at, 2] - moves[at, 3])) / (12 * Step);
        double Curve(int at) => ((16 * (moves[at, 0] + moves[at, 1])) - (moves[at, 2] + moves[at, 3])) / (12 * Step * Step);
        double Bend(int a, int b) => Curve(Triangle.Position(a, b));
        double Information(int a, int b) => a == b ? -Bend(a, a) : (Bend(a, a) + Bend(b, b) - Bend(a, b)) / 2;
        return new(
            here,
            [.. scales.Select((scale, a) => Slope(Triangle.Position(a, a)) / scale)],
            Square.From(count, (a, b) => Information(a, b) / (scales[a] * scales[b]))
        );
    }
}
