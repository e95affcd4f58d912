using MathNet.Numerics.LinearAlgebra;
using PanelScript.Data;

namespace PanelScript.Estimation.Tests;

public sealed class DemeaningTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 20)];

    /// <summary>
    /// The reference is MathNet's singular value decomposition of the indicators and their slopes, written out.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Residuals_are_those_of_a_regression_on_indicators(int seed)
    {
        var random = new Random(seed);
        var rows = Array.FindAll(Rows.All(150), _ => random.Next(5) > 0);
        double[] Column(Func<double> draw) => [.. Enumerable.Range(0, 150).Select(_ => draw())];
        AbsorbedEffect Effect(int k)
        {
            var (count, slopes) = (random.Next(2, 15), random.Next(3));
            var categories = Partition.Of(Column(() => random.Next(count) * (k == 1 ? 0.5 : 1)), rows);
            return new(
                "",
                categories,
                slopes == 0 || random.Next(3) > 0,
                [.. Rows.All(slopes).Select(_ => Column(() => random.Next(4)))]
            );
        }
        var effects = new AbsorbedEffects(rows, [.. Rows.All(random.Next(1, 4)).Select(Effect)]);
        var (weights, y) = (Column(() => 0.1 + random.NextDouble()), Column(random.NextDouble));
        var dummies = Matrix<double>.Build.DenseOfColumns(
            from effect in effects.Effects
            from values in effect.Slopes.Concat(effect.HasIntercept ? [LinearModel.Ones(150)] : [])
            from code in Rows.All(effect.Categories.Count)
            select rows.Select((row, place) => effect.Categories.Codes[place] == code ? values[row] * Math.Sqrt(weights[row]) : 0)
        );
        var svd = dummies.Svd();
        var basis = svd.U.SubMatrix(0, rows.Length, 0, svd.S.Count(value => value > 1e-9));
        var weighted = Vector<double>.Build.Dense([.. rows.Select(row => y[row] * Math.Sqrt(weights[row]))]);
        var expected = weighted - (basis * (basis.Transpose() * weighted));

        var residuals = new WithinTransform(effects, weights, new(Machine.OneThread) { Tolerance = 1e-12 }).Residual(y);

        Assert.All(rows.Index(), row =>
            Assert.Equal(expected[row.Index] / Math.Sqrt(weights[row.Item]), residuals[row.Item], 1e-9)
        );
        Assert.True(effects.Degrees([]).Sum(line => line.Free) >= basis.ColumnCount);
    }

    [Fact]
    public void No_bit_depends_on_the_threads()
    {
        var (random, rows) = (new Random(1), Rows.All(100_000));
        AbsorbedEffect Effect(int count) => new("", Partition.Of(Array.ConvertAll(rows, _ => (double)random.Next(count)), rows));
        var (effects, y) = (
            new AbsorbedEffects(rows, [Effect(50), Effect(20_000), Effect(300)]),
            Array.ConvertAll(rows, _ => random.NextDouble())
        );
        double[] With(int threads) => new WithinTransform(effects, null, new(new(threads))).Residual(y);

        Assert.True(effects.Layout.Shares.Length > 3);
        Assert.Equal(With(1), With(3));
    }

    /// <summary>Each worker links one firm to the next, which is as slow as demeaning gets.</summary>
    [Fact]
    public void A_sum_of_effects_is_absorbed_along_a_chain()
    {
        var rows = Rows.All(6_000);
        var (workers, firms) = (
            Array.ConvertAll(rows, row => (double)(row / 3)),
            Array.ConvertAll(rows, row => (double)((row + 1) / 3))
        );
        var effects = new AbsorbedEffects(rows, [new("", Partition.Of(workers, rows)), new("", Partition.Of(firms, rows))]);
        var sum = Array.ConvertAll(rows, row => Math.Sin(workers[row]) + Math.Log(1 + firms[row]));

        Assert.True(new WithinTransform(effects, null, new(Machine.OneThread)).Of([sum])[0].IsAbsorbed);
    }

    [Fact]
    public void Dropping_a_singleton_can_make_another()
    {
        var rows = Rows.All(7);
        AbsorbedEffect Effect(params double[] keys) => new("", Partition.Of(keys, rows));
        var effects = new AbsorbedEffects(rows, [Effect(1, 2, 2, 3, 3, 4, 4), Effect(1, 1, 2, 2, 3, 3, 3)]);

        Assert.Equal([5, 6], effects.WithoutSingletons().Rows);
        Assert.Equal(rows, effects.WithoutSingletons(copies: [2, 1, 1, 1, 1, 1, 1]).Rows);
    }
}
