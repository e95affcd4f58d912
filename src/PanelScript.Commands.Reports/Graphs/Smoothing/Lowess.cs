namespace PanelScript.Commands.Reports;

/// <summary>
/// Stata's lowess: each point's window holds equally many ranks on either side, and there are no robust passes.
/// </summary>
internal static class Lowess
{
    /// <summary>Keeps some weight on the farthest point of a window.</summary>
    private const double Widening = 1.0001;

    public static double[] Smooth(PointCloud points, double share, bool runningMean, bool tricube)
    {
        var (x, y) = (points.X, points.Y);
        var side = (int)Math.Clamp(Math.Floor(((x.Length * share) - 0.5) / 2), 0, x.Length);
        var smooth = new double[x.Length];
        for (var i = 0; i < x.Length; i++)
        {
            Interruption.ThrowIfRequested();
            var (first, last, centre) = (Math.Max(0, i - side), Math.Min(x.Length - 1, i + side), x[i]);
            var reach = Widening * Math.Max(x[last] - centre, centre - x[first]);
            var perUnit = reach > 0 ? 1 / reach : 0;
            double total = 0,
                sumZ = 0,
                sumY = 0,
                sumZZ = 0,
                sumZY = 0;
            for (var j = first; j <= last; j++)
            {
                var z = (x[j] - centre) * perUnit;
                var near = tricube ? 1 - Math.Abs(z * z * z) : 1;
                var weight = near * near * near;
                total += weight;
                sumZ += weight * z;
                sumY += weight * y[j];
                sumZZ += weight * z * z;
                sumZY += weight * z * y[j];
            }
            var slope = runningMean || reach == 0 ? 0 : (sumZY - (sumZ * sumY / total)) / (sumZZ - (sumZ * sumZ / total));
            smooth[i] = (sumY - (slope * sumZ)) / total;
        }
        return smooth;
    }
}
