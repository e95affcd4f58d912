namespace PanelScript.Estimation;

/// <summary>One response times another in the same indexes, or over it if the power is -1.</summary>
internal sealed class ProductResponse : Response
{
    private readonly Response first,
        second;
    private readonly int power;

    public ProductResponse(Response first, Response second, int power)
        : base(first.Indexes) => (this.first, this.second, this.power, Scale) = (first, second, power, first.Scale);

    public override void Evaluate(double[][] indexes, int count, double[] values, double[][] slopes)
    {
        var (other, otherSlopes) = (new double[StripLength], Strips(Indexes));
        first.Evaluate(indexes, count, values, slopes);
        second.Evaluate(indexes, count, other, otherSlopes);
        for (var row = 0; row < count; row++)
        {
            // A mean given an event of no chance is undefined, and counts for nothing.
            var (factor, isVoid) = (power > 0 ? other[row] : 1 / other[row], power > 0 && other[row] < 1e-300);
            values[row] = isVoid ? 0 : values[row] * factor;
            for (var m = 0; m < Indexes; m++)
                slopes[m][row] = isVoid
                    ? 0
                    : (slopes[m][row] * factor) + (power * values[row] * otherSlopes[m][row] / other[row]);
        }
    }
}
