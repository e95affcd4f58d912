namespace PanelScript.Estimation;

/// <summary>The error of a binary or ordered model: its variance, and the index that gives a probability.</summary>
internal sealed record LatentError(double Variance, Func<double, double> Quantile)
{
    public static LatentError Normal { get; } = new(1, p => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, p));

    public static LatentError Logistic { get; } = new(Math.PI * Math.PI / 3, p => Math.Log(p / (1 - p)));

    public static LatentError Gumbel { get; } = new(Math.PI * Math.PI / 6, p => Math.Log(-Math.Log(1 - p)));

    /// <summary>A normal effect added to a normal error only rescales the indexes, by 1/√(1 + σ²).</summary>
    public static PredictorTerm[] Attenuated(IEnumerable<PredictorTerm> terms, Quantity deviation)
    {
        var spread = (1 + (deviation * deviation)).Sqrt();
        return [.. terms.Select(term => term with { Coefficient = term.Coefficient / spread })];
    }
}
