namespace PanelScript.Estimation.Tests;

/// <summary>Reference: central differences, as in <see cref="DerivativeTests"/>.</summary>
public sealed class SelectionDerivativeTests
{
    [Theory]
    [InlineData(false, nameof(Placement.Prior), 5)]
    [InlineData(true, nameof(Placement.Prior), 5)]
    [InlineData(false, nameof(Placement.TwoStep), 2)]
    [InlineData(true, nameof(Placement.TwoStep), 3)]
    [InlineData(true, nameof(Placement.Mode), 19)]
    public void The_gradient_and_Hessian_are_those_of_the_likelihood(bool censored, string rule, int points)
    {
        var (panel, placement) = (new SmallPanel(), Enum.Parse<Placement>(rule));
        var d = panel.Column(u => censored ? Math.Max(0, (3 * u) - 1) : Math.Round(u));
        var y = panel.Column(u => 2 * u).Select((value, row) => d[row] > 0 ? value : 0).ToArray();
        var x = panel.Column(u => 4 * u).Select((value, row) => d[row] > 0 ? value : double.NaN).ToArray();
        EquationDesign Equation(string name, double[] values, double[] regressor) =>
            new(new(name, values), [new("x", regressor)], [EffectTerm.Mean("x", regressor, panel.Sample.Modelled)]);
        var design = new SelectionDesign(panel.Sample, Equation("y", y, x), Equation("d", d, panel.Column(u => u)))
        {
            Censored = censored,
        };
        DerivativeTests.Check(
            new SelectionModel(design, new(placement, points)).Build(),
            Rule.Of(placement, points, 2),
            bits: 256
        );
    }
}
