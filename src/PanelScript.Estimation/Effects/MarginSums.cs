using System.Runtime.CompilerServices;
using PanelScript.Data;

namespace PanelScript.Estimation;

/// <summary>Weighted sums of some margins over rows of one group, with their derivatives in each term's coefficient.</summary>
internal sealed class MarginSums
{
    private readonly Formula formula;
    private readonly Scenario scenario;
    private readonly PredictionStrip strip;
    private readonly double[] weight = new double[Response.StripLength],
        effect = new double[Response.StripLength];
    private readonly double[] product = new double[Response.StripLength];

    // How fast the variable moves the column of one term.
    private readonly double[] columnMoves = new double[Response.StripLength];

    // By index: how fast the variable moves it, and the margin's derivative in it.
    private readonly double[][] indexMoves,
        onIndex;

    /// <param name="byRow">Receives each row's weighted term of each margin, if it is given.</param>
    public MarginSums(
        Formula formula,
        Scenario scenario,
        IReadOnlyList<Margin> margins,
        int[] rows,
        double[]? weights,
        double[][]? byRow
    )
    {
        (this.formula, this.scenario, strip) = (formula, scenario, new(formula, scenario));
        (indexMoves, onIndex) = (Response.Strips(formula.Response.Indexes), Response.Strips(formula.Response.Indexes));
        Values = new double[margins.Count];
        Slopes = [.. margins.Select(_ => new double[formula.Terms.Count])];
        var moved = margins.Select(TermsMovedBy).ToArray();
        for (var start = 0; start < rows.Length; start += Response.StripLength)
        {
            var run = rows.AsSpan(start, Math.Min(Response.StripLength, rows.Length - start));
            strip.Load(run);
            foreach (var row in run)
                Weight += weights?[row] ?? 1;
            for (var m = 0; m < margins.Count; m++)
            {
                for (var row = 0; row < run.Length; row++)
                    weight[row] = weights?[run[row]] ?? 1;
                Values[m] += margins[m].Derivative is null
                    ? AddPrediction(margins[m])
                    : AddDerivative(margins[m], moved[m], run, Slopes[m]);
                for (var row = 0; byRow is not null && row < run.Length; row++)
                    byRow[m][run[row]] = effect[row];
                strip.AddProducts(Slopes[m], onIndex);
            }
        }
    }

    public double Weight { get; }

    public double[] Values { get; }

    public double[][] Slopes { get; }

    private int[] TermsMovedBy(Margin margin) =>
        Array.FindAll(Rows.All(formula.Terms.Count), k =>
            formula.Terms[k].Regressor?.Factors.Any(factor => Moves(factor, margin)) == true
        );

    private static bool Moves(Factor factor, Margin margin) => factor.Level is null && factor.Series == margin.Derivative;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddPrediction(Margin margin)
    {
        var (sum, values) = (0.0, strip.Values);
        for (var row = 0; row < strip.Count; row++)
        {
            sum += effect[row] = weight[row] * (margin.LogOfPrediction ? Math.Log(values[row]) : values[row]);
            weight[row] /= margin.LogOfPrediction ? values[row] : 1;
        }
        for (var m = 0; m < onIndex.Length; m++)
            SetProduct(onIndex[m], weight, strip.Slopes[m]);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddDerivative(Margin margin, int[] moved, ReadOnlySpan<int> rows, double[] slopes)
    {
        if (margin.LogOfVariable)
            scenario.Multiply(new(margin.Derivative!), rows, weight);
        for (var row = 0; margin.LogOfPrediction && row < rows.Length; row++)
            weight[row] /= strip.Values[row];
        Array.Clear(effect);
        Array.ForEach(indexMoves, Array.Clear);
        Array.ForEach(onIndex, Array.Clear);
        var movedIndexes = new bool[indexMoves.Length];
        foreach (var k in moved)
        {
            var (index, coefficient, regressor, _) = formula.Terms[k];
            Differentiate(regressor!, margin, rows, columnMoves);
            SetProduct(product, weight, columnMoves);
            slopes[k] += Linear.Dot(product.AsSpan(0, rows.Length), strip.Slopes[index]);
            Linear.AddScaled(indexMoves[index], coefficient.Value, product.AsSpan(0, rows.Length));
            movedIndexes[index] = true;
        }
        for (var index = 0; index < indexMoves.Length; index++)
        {
            if (!movedIndexes[index])
                continue;
            AddProduct(effect, indexMoves[index], strip.Slopes[index]);
            var curvatures = strip.Curvatures(index);
            for (var m = 0; m < onIndex.Length; m++)
                AddProduct(onIndex[m], indexMoves[index], curvatures[m]);
        }
        var sum = 0.0;
        for (var row = 0; row < rows.Length; row++)
        {
            sum += effect[row];
            for (var m = 0; margin.LogOfPrediction && m < onIndex.Length; m++)
            {
                onIndex[m][row] -= effect[row] * strip.Slopes[m][row] / strip.Values[row];
            }
        }
        return sum;
    }

    /// <summary>The product rule, for a regressor in which the variable may stand more than once.</summary>
    private void Differentiate(Regressor regressor, Margin margin, ReadOnlySpan<int> rows, double[] derivative)
    {
        var power = regressor.Factors.Count(factor => Moves(factor, margin));
        Array.Fill(derivative, power);
        var skipped = false;
        foreach (var factor in regressor.Factors)
        {
            if (skipped || !Moves(factor, margin))
                scenario.Multiply(factor, rows, derivative);
            else
                skipped = true;
        }
    }

    private void SetProduct(double[] target, double[] a, double[] b)
    {
        Array.Clear(target);
        AddProduct(target, a, b);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProduct(double[] target, double[] a, double[] b)
    {
        for (var row = 0; row < strip.Count; row++)
            target[row] += a[row] * b[row];
    }
}
