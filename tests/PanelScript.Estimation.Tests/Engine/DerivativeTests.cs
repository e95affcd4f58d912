namespace PanelScript.Estimation.Tests;

/// <summary>Reference: central differences of the engine's own log likelihood and gradient, away from the optimum.</summary>
public sealed class DerivativeTests
{
    // The differences themselves are good to about the step squared.
    private const double Step = 1e-5,
        Tolerance = 1e-6;

    public static TheoryData<string, bool, int> Models
    {
        get
        {
            var models = new TheoryData<string, bool, int>
            {
                { "gamma", false, 512 },
                { "gamma", false, 128 },
                { "probit", true, 256 },
                { "probit", true, 128 },
            };
            foreach (var family in new[] { "probit", "logit", "cloglog", "oprobit", "ologit", "tobit", "linear", "poisson" })
            {
                models.Add(family, false, 512);
                models.Add(family, true, 512);
            }
            return models;
        }
    }

    [Theory, MemberData(nameof(Models))]
    public void The_gradient_and_Hessian_are_those_of_the_likelihood(string family, bool heckman, int bits) =>
        Check(new DynamicModel(new SmallPanel().Design(family, heckman), new()).Model, Rule.Of(Placement.Prior, 9, 1), bits);

    [Theory]
    [InlineData("probit", false, 512, 9), InlineData("logit", true, 128, 9), InlineData("cloglog", false, 256, 9)]
    [InlineData("oprobit", true, 512, 9), InlineData("ologit", false, 256, 1)]
    public void So_are_those_across_gaps_and_of_leaving(string family, bool heckman, int bits, int points)
    {
        var design = SmallPanel.Bridged(new SmallPanel(gaps: true).Design(family, heckman));
        Check(new DynamicModel(design, new()).Model, Rule.Of(Placement.Prior, points, 1), bits);
    }

    /// <summary>
    /// A fine rule's nodes no longer matter, so its derivatives must be those of the integral, however they are held.
    /// </summary>
    [
        Theory,
        InlineData(nameof(Placement.Mode)),
        InlineData(nameof(Placement.MeanVariance)),
        InlineData(nameof(Placement.EqualSteps))
    ]
    public void Adaptive_rules_differentiate_the_integral(string name)
    {
        var placement = Enum.Parse<Placement>(name);
        var model = new DynamicModel(new SmallPanel().Design("probit", heckman: false), new(placement, 40)).Model;
        Check(model, placement == Placement.EqualSteps ? Rule.OfEqualSteps(0.2) : Rule.Of(placement, 40, 1), 512);
    }

    [Fact]
    public void Eliminating_blocks_solves_the_whole_system()
    {
        // Reference: MathNet's dense inverse.
        var model = new DynamicModel(new SmallPanel().Design("probit", heckman: false), new()).Model;
        using var memory = new PackMemory();
        var design = PanelLikelihood
            .Of(model, Machine.OneThread, memory)
            .At(model.Starts(), [.. Enumerable.Repeat(Rule.Of(Placement.Mode, 9, 1), 4)]);
        var size = model.Parameters.Length;
        var floors = Array.ConvertAll(model.Parameters, p => p.IsOfTheEffect ? double.PositiveInfinity : 0);
        var dense = Square.From(size, (i, j) =>
            double.IsInfinity(floors[i] + floors[j]) ? (i == j ? 1e100 : 0) : design.Times(Unit(size, j))[i]
        );
        var difference = dense.ToMatrix().Inverse() - new Arrowhead(design, floors).Inverse().ToMatrix();
        Assert.InRange(difference.InfinityNorm(), 0, 1e-13);
    }

    internal static void Check(PanelModel model, Rule rule, int bits)
    {
        using var memory = new PackMemory();
        var likelihood = PanelLikelihood.Of(model, Machine.OneThread with { VectorBits = bits }, memory);
        var random = new Random(3);
        var theta = Array.ConvertAll(model.Starts(), start => start + (0.3 * (random.NextDouble() - 0.5)));
        Derivatives At(double[] point) => likelihood.At(point, likelihood.Everywhere(rule));
        var centre = At(theta);
        for (var k = 0; k < theta.Length; k++)
        {
            var unit = Unit(theta.Length, k);
            var (above, below) = (At(Linear.Plus(theta, Step, unit)), At(Linear.Plus(theta, -Step, unit)));
            Close((above.LogLikelihood - below.LogLikelihood) / (2 * Step), centre.Gradient[k]);
            var column = centre.Times(unit);
            for (var other = 0; other < theta.Length; other++)
                Close((below.Gradient[other] - above.Gradient[other]) / (2 * Step), column[other]);
        }
    }

    private static double[] Unit(int size, int position) => [.. Enumerable.Range(0, size).Select(k => k == position ? 1.0 : 0)];

    private static void Close(double expected, double actual) =>
        Assert.Equal(expected, actual, Tolerance * (1 + Math.Abs(expected)));
}
