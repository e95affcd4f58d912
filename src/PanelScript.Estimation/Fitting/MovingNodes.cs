using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>
/// Maximises a rule's own value as its nodes follow the posterior modes, as xtmelogit and lme4 do; one point is Laplace's method.
/// The engine's derivatives hold the nodes still, which differs under a coarse rule, so these are differences of the value.
/// </summary>
internal sealed class MovingNodes(PanelLikelihood likelihood, Maximum exact, bool[] held, int points)
{
    // Steps are this share of a parameter's conditional standard error, which leaves an error near 1e-5 of one.
    private const double RelativeStep = 0.02,
        Tolerance = 1e-9;

    // That error hides the last steps' gain in the value, so the slopes judge them.
    private const double Slack = 1e-3;

    private readonly Rule[] rules = likelihood.Everywhere(Rule.Of(Placement.Mode, points, 1));
    private readonly Square information = exact.Optimum.At.Blocks[0].Information;
    private readonly int[] free = Array.FindAll(Rows.All(held.Length), k => !held[k]);

    /// <summary>For a model of one group, starting from the maximum of its exact likelihood.</summary>
    public Maximum Find()
    {
        var newton = Maximum.NewtonFor(likelihood, held) with { Tolerance = Tolerance, Slack = Slack, MostIterations = 100 };
        var optimum = newton.Maximize(theta => new(Value(theta), Gradient(theta), information), exact.Theta);
        var (at, move) = (optimum.At, Linear.Plus(optimum.Theta, -1, exact.Theta));
        var report = exact.Integration! with
        {
            FewestPoints = points,
            MostPoints = points,
            LogLikelihoodError = Math.Abs(at.LogLikelihood - exact.Optimum.At.LogLikelihood),
            CoefficientError = Math.Sqrt(Linear.Dot(move, information.Times(move))),
        };
        var curvature = new Derivatives(at.LogLikelihood, at.Gradient, Information(optimum.Theta, at.LogLikelihood));
        return new(
            optimum with
            {
                At = curvature,
                Path = [.. exact.Optimum.Path, .. optimum.Path],
            },
            rules,
            report,
            exact.AtBoundary
        );
    }

    private double Step(int k) => RelativeStep / Math.Sqrt(Math.Max(information[k, k], 1));

    /// <summary>The search for the modes starts from the last ones, so two more passes take them to rounding.</summary>
    private double Value(double[] theta)
    {
        likelihood.At(theta, rules);
        likelihood.At(theta, rules);
        return likelihood.At(theta, rules).LogLikelihood;
    }

    private double Moved(double[] theta, int side, params int[] positions)
    {
        var moved = (double[])theta.Clone();
        foreach (var k in positions)
            moved[k] += side * Step(k);
        return Value(moved);
    }

    private double[] Gradient(double[] theta)
    {
        var gradient = new double[theta.Length];
        foreach (var k in free)
            gradient[k] = (Moved(theta, 1, k) - Moved(theta, -1, k)) / (2 * Step(k));
        return gradient;
    }

    private Square Information(double[] theta, double centre)
    {
        double Fall(params int[] positions) => (2 * centre) - Moved(theta, 1, positions) - Moved(theta, -1, positions);
        var (result, falls) = (new Square(theta.Length), free.ToDictionary(k => k, k => Fall(k)));
        foreach (var a in free)
        {
            result[a, a] = falls[a] / (Step(a) * Step(a));
            foreach (var b in free.Where(b => b < a))
            {
                result[a, b] = result[b, a] = (Fall(a, b) - falls[a] - falls[b]) / (2 * Step(a) * Step(b));
            }
        }
        return result;
    }
}
