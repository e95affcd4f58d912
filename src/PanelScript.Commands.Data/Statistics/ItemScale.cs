using MathNet.Numerics.LinearAlgebra;

namespace PanelScript.Commands.Data;

/// <summary>Items that add up to a scale, each turned to point the same way. A pair uses the rows that have both.</summary>
internal sealed class ItemScale
{
    private readonly Selection _selection;
    private readonly Association[][] _pairs;
    private readonly bool _standardised;

    /// <param name="signs">−1 for each reversed item; null to take the signs of the first principal factor.</param>
    public ItemScale(List<Variable> items, Selection selection, bool standardised, List<int>? signs)
    {
        (_selection, _standardised) = (selection, standardised);
        var samples = items.ConvertAll(item => new WeightedSample(item.NumberArray, selection));
        if (samples.FindIndex(sample => sample.N < 2 || sample.Min == sample.Max) is >= 0 and var constant)
            throw new ScriptError(459, $"{items[constant].Name} does not vary in the sample", "leave it out");
        _pairs = Association.Pairs(items.ConvertAll(item => item.NumberArray), selection);
        Signs = signs ?? FactorSigns(items.Count);
        Columns =
        [
            .. items.Select(
                (item, i) => Array.ConvertAll(item.NumberArray, x => Missing.Is(x) ? x : Signs[i] * Scaled(x, samples[i]))
            ),
        ];

        double Scaled(double x, WeightedSample sample) => standardised ? (x - sample.Mean) / sample.StandardDeviation : x;
    }

    public List<int> Signs { get; }

    /// <summary>The items as they enter the scale.</summary>
    public List<double[]> Columns { get; }

    /// <summary>The covariance of two items as they enter the scale.</summary>
    public double Moment(int i, int j) =>
        (_standardised ? Pair(i, j).Correlation : Pair(i, j).Covariance) is var moment && Missing.Is(moment)
            ? double.NaN
            : Signs[i] * Signs[j] * moment;

    /// <summary>The average covariance of some items, and their alpha. Averages weight each pair by its rows.</summary>
    public (double Average, double Alpha) Reliability(int[] items)
    {
        double Average(IEnumerable<(int I, int J)> cells)
        {
            var known = cells.Where(cell => !double.IsNaN(Moment(cell.I, cell.J))).ToList();
            return known.Sum(cell => Pair(cell.I, cell.J).N * Moment(cell.I, cell.J)) / known.Sum(cell => Pair(cell.I, cell.J).N);
        }
        var covariance = Average(items.SelectMany(i => items.Where(j => j < i).Select(j => (i, j))));
        return (covariance, items.Length * covariance / (Average(items.Select(i => (i, i))) + ((items.Length - 1) * covariance)));
    }

    /// <summary>In each row, the mean of those of the items that it has.</summary>
    public double[] Score(int[] items)
    {
        var score = Missing.Column(Columns[0].Length);
        foreach (var row in _selection.Rows)
            score[row] = items.Select(i => Columns[i][row]).Where(x => !Missing.Is(x)).DefaultIfEmpty(Missing.Value).Average();
        return score;
    }

    private Association Pair(int i, int j) => _pairs[Math.Max(i, j)][Math.Min(i, j)];

    /// <summary>Squared multiple correlations stand on the diagonal. The loadings are turned to a positive sum.</summary>
    private List<int> FactorSigns(int count)
    {
        var matrix = Matrix<double>.Build.Dense(count, count, (i, j) => Pair(i, j).Correlation is var r && Missing.Is(r) ? 0 : r);
        if (matrix.Evd(Symmetricity.Symmetric).EigenValues[0].Real > 1e-10)
            matrix.SetDiagonal(matrix.Inverse().Diagonal().Map(precision => 1 - (1 / precision), Zeros.Include));
        var loadings = matrix.Evd(Symmetricity.Symmetric).EigenVectors.Column(count - 1);
        var direction = Math.Abs(loadings.Sum()) > 1e-10 ? loadings.Sum() : loadings[0];
        return [.. loadings.Select(loading => loading * direction < 0 ? -1 : 1)];
    }
}
