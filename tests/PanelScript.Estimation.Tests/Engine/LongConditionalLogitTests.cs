namespace PanelScript.Estimation.Tests;

/// <summary>Reference: the multinomial's recursion over every ordering, which is exact at any length.</summary>
public sealed class LongConditionalLogitTests
{
    [Theory]
    [InlineData(17, 0.0, 0.5), InlineData(18, 1.0, 0.5), InlineData(120, 1.0, 0.02), InlineData(300, 2.0, 0.6)]
    [InlineData(60, 15.0, 0.3), InlineData(60, 200.0, 0.9)]
    public void The_sum_over_frequencies_is_that_over_orderings(int rows, double spread, double share)
    {
        var random = new Random(rows);
        double[] Column(Func<int, double> value) => [.. Enumerable.Range(0, rows).Select(value)];
        var outcomes = Column(t => t < share * rows ? 1 : 0);
        var unit = new ConditionalUnit(
            outcomes,
            Column(_ => 30 + (spread * random.NextDouble())),
            [.. outcomes.Select(_ => new[] { random.NextDouble(), random.NextDouble() - 0.5, random.Next(2) })]
        );
        double[] Results(ConditionalDensity density, ConditionalUnit rows)
        {
            var (score, information) = (new double[3], new double[6]);
            return [density(rows, score, information), .. score, .. information];
        }
        Assert.Equal(
            Results(ConditionalDensities.Multinomial, unit with { Outcomes = Array.ConvertAll(outcomes, y => y - 1) }),
            Results(LongConditionalLogit.Of, unit),
            (expected, actual) => Math.Abs(expected - actual) < 1e-10 * (1 + Math.Abs(expected))
        );
    }
}
