namespace PanelScript.Estimation.Tests;

/// <summary>Reference: central differences, as in <see cref="DerivativeTests"/>.</summary>
public sealed class RicherDerivativeTests
{
    [Theory]
    [InlineData("probit", false, false, 1, 512), InlineData("probit", true, false, 2, 256)]
    [InlineData("oprobit", true, false, 1, 128), InlineData("tobit", false, false, 2, 512)]
    [InlineData("poisson", true, false, 1, 256), InlineData("logit", false, true, 1, 512)]
    [InlineData("ologit", true, true, 2, 256)]
    public void Random_slopes(string family, bool heckman, bool gaps, int slopes, int bits) =>
        Check(Design(family, heckman, gaps) with { RandomSlopes = [.. Enumerable.Range(0, slopes)] }, 4, bits);

    [Theory]
    [InlineData("probit", false, false, 2, 512), InlineData("logit", true, false, 3, 256)]
    [InlineData("linear", true, false, 4, 128), InlineData("oprobit", false, true, 3, 512)]
    public void Mass_points(string family, bool heckman, bool gaps, int points, int bits) =>
        Check(Design(family, heckman, gaps) with { MassPoints = Masses(points) }, 1, bits);

    [Theory]
    [InlineData("mlogit3", false, 512), InlineData("mlogit4", false, 256), InlineData("mlogit3", true, 128)]
    public void Several_outcomes(string family, bool gaps, int bits) =>
        Check(Design(family, heckman: false, gaps) with { Offset = null }, 4, bits);

    /// <summary>The filter differentiates the integral over the errors, so it needs the nodes to reach that integral.</summary>
    [Theory]
    [InlineData("probit", true, 0, 0, -0.4, 512), InlineData("probit", false, 0, 0, 0.8, 128)]
    [InlineData("oprobit", true, 0, 0, 0.5, 256), InlineData("probit", true, 1, 0, 0.3, 512)]
    [InlineData("probit", true, 0, 3, -0.6, 256)]
    public void Autocorrelated_errors(string family, bool heckman, int slopes, int points, double angle, int bits)
    {
        var design = Design(family, heckman, gaps: false) with
        {
            Autocorrelated = true,
            RandomSlopes = [.. Enumerable.Range(0, slopes)],
            MassPoints = points == 0 ? null : Masses(points),
        };
        var model = new DynamicModel(design, new());
        model.Autocorrelation!.Start = angle;
        DerivativeTests.Check(model.Model, RuleOf(model.Model, 3), bits);
    }

    [Theory, InlineData(0.0, 512), InlineData(-0.7, 256), InlineData(1.4, 128)]
    public void Two_binary_outcomes(double angle, int bits)
    {
        var panel = new SmallPanel();
        EquationDesign Equation(string name, double[] x) =>
            new(new(name, panel.Column(Math.Round)), [new("x", x)], [EffectTerm.Mean("x", x, panel.Sample.Modelled)]);
        var joint = new JointModel(
            new(panel.Sample, [Equation("p", panel.Column(u => 4 * u)), Equation("q", panel.Column(u => u))])
        );
        joint.ErrorAngle!.Start = angle;
        var model = joint.Build();
        DerivativeTests.Check(model, RuleOf(model, 4), bits);
    }

    private static DynamicDesign Design(string family, bool heckman, bool gaps)
    {
        var design = new SmallPanel(gaps).Design(family, heckman);
        return gaps ? SmallPanel.Bridged(design) : design;
    }

    private static MassPoints Masses(int points) =>
        new([.. Enumerable.Range(0, points).Select(k => (k * (k % 2 == 0 ? 0.6 : -1), 1.0 / (2 + k)))]);

    private static Rule RuleOf(PanelModel model, int points) =>
        model.MassPoints is null
            ? new(Placement.Prior, points, GaussHermite.Nodes(points, model.Effects)) { FilterNodes = 32 }
            : new(Placement.MassPoints, 0, []) { FilterNodes = 32 };

    private static void Check(DynamicDesign design, int points, int bits)
    {
        var model = new DynamicModel(design, new()).Model;
        DerivativeTests.Check(model, RuleOf(model, points), bits);
    }
}
