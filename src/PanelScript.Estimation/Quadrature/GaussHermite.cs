namespace PanelScript.Estimation;

/// <summary>
/// A node for up to three standard normal effects. The log weight has the normal density's exponent taken out,
/// so the node can be moved and the density put back where it lands.
/// </summary>
internal readonly record struct QuadratureNode(double First, double Second, double Third, double LogWeight);

/// <summary>
/// Gauss-Hermite rules. They are computed here because eigenvalue methods lose the outer weights, which adaptation needs.
/// </summary>
internal static class GaussHermite
{
    /// <summary>
    /// The rule in up to three dimensions, from the centre outwards. Past 640 points the outer weights would underflow.
    /// </summary>
    public static QuadratureNode[] Nodes(int points, int dimensions)
    {
        QuadratureNode[] nodes = dimensions == 0 ? [default] : Line(points),
            line = nodes;
        for (var dimension = 1; dimension < dimensions; dimension++)
        {
            var product = new List<QuadratureNode>();
            foreach (var node in nodes)
            {
                foreach (var next in line)
                {
                    var moved = dimension == 1 ? node with { Second = next.First } : node with { Third = next.First };
                    product.Add(moved with { LogWeight = node.LogWeight + next.LogWeight });
                }
            }
            nodes = [.. product];
        }
        return nodes;
    }

    /// <summary>
    /// The same without the corners, whose weights are far below the rule's own error. A finer rule keeps more of them, so
    /// comparing two rules checks the pruning too.
    /// </summary>
    public static QuadratureNode[] Pruned(int points, int dimensions)
    {
        static double Weight(QuadratureNode x) =>
            Math.Exp(x.LogWeight - (((x.First * x.First) + (x.Second * x.Second) + (x.Third * x.Third)) / 2));
        var least = Math.Pow(10, -4 - (points / 3.0));
        var kept = Array.FindAll(Nodes(points, dimensions), node => Weight(node) > least);
        var logTotal = Math.Log(kept.Sum(Weight));
        return Array.ConvertAll(kept, node => node with { LogWeight = node.LogWeight - logTotal });
    }

    private static QuadratureNode[] Line(int points)
    {
        var roots = new double[points + 1];
        for (var k = 0; k <= points; k++)
        {
            roots[k] = Math.Sqrt(k);
        }
        var nodes = new QuadratureNode[points];
        var found = 0;
        void Add(double x) => nodes[found++] = new(x, 0, 0, -Math.Log(points * Math.Pow(Hermite(x, roots).Below, 2)));

        if (points % 2 == 1)
        {
            Add(0);
        }

        // No two zeros are closer than pi / sqrt(points + 1/2), so this scan brackets each of them closely.
        var step = Math.PI / Math.Sqrt(points + 0.5) / 5;
        var left = Hermite(step / 2, roots).Value;
        for (var x = step / 2; found < points; x += step)
        {
            var right = Hermite(x + step, roots).Value;
            if (left > 0 != right > 0)
            {
                var zero = x + (step * left / (left - right));
                for (var polish = 0; polish < 3; polish++)
                {
                    var (value, below) = Hermite(zero, roots);
                    zero -= value / ((roots[points] * below) - (zero * value / 2));
                }
                Add(zero);
                Add(-zero);
            }
            left = right;
        }
        return nodes;
    }

    /// <summary>The orthonormal Hermite polynomials of the rule's degree and one less, times exp(-x²/4).</summary>
    private static (double Value, double Below) Hermite(double x, double[] roots)
    {
        double below = 0,
            value = Math.Exp(-x * x / 4);
        for (var degree = 1; degree < roots.Length; degree++)
        {
            (value, below) = (((x * value) - (roots[degree - 1] * below)) / roots[degree], value);
        }
        return (value, below);
    }
}
