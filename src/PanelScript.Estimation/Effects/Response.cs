namespace PanelScript.Estimation;

/// <summary>A prediction as a function of a row's linear indexes. Scalars such as σ or a cut point are indexes too.</summary>
internal abstract class Response(int indexes)
{
    /// <summary>The most rows in one call.</summary>
    public const int StripLength = 128;

    public int Indexes { get; } = indexes;

    /// <summary>How far an index must move to change the prediction visibly.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Index 0 itself.</summary>
    public static Response Identity { get; } = new PointResponse(1, (index, slopes) =>
        {
            slopes[0] = 1;
            return index[0];
        });

    public static Response Exponential { get; } = new PointResponse(1, (index, slopes) => slopes[0] = Math.Exp(index[0]));

    /// <summary>
    /// Writes the first <paramref name="count"/> values and slopes. The arrays are indexed by index, then by row.
    /// </summary>
    public abstract void Evaluate(double[][] indexes, int count, double[] values, double[][] slopes);

    public static double[][] Strips(int count)
    {
        var strips = new double[count][];
        for (var strip = 0; strip < count; strip++)
            strips[strip] = new double[StripLength];
        return strips;
    }
}

/// <summary>Returns a prediction, and writes its derivative in each index.</summary>
internal delegate double PointFunction(ReadOnlySpan<double> indexes, Span<double> slopes);

/// <summary>A response written for one row at a time.</summary>
internal sealed class PointResponse(int indexes, PointFunction function) : Response(indexes)
{
    public override void Evaluate(double[][] indexes, int count, double[] values, double[][] slopes)
    {
        Span<double> point = new double[Indexes],
            gradient = new double[Indexes];
        for (var row = 0; row < count; row++)
        {
            for (var m = 0; m < point.Length; m++)
                point[m] = indexes[m][row];
            values[row] = function(point, gradient);
            for (var m = 0; m < point.Length; m++)
                slopes[m][row] = gradient[m];
        }
    }
}
