namespace PanelScript.Interpreter;

/// <summary>e(). The marks of e(sample) are a hidden column of the data, so that they follow their rows through a sort.</summary>
internal sealed class EstimationResults : StoredResults
{
    /// <summary>The hidden column's key. It holds 1 in the sample, and 0 or missing elsewhere.</summary>
    public const string SampleKey = "e(sample)";

    /// <summary>
    /// The fitted model, for postestimation; null for results that a user's program posted. It must be immutable.
    /// </summary>
    public object? Model { get; set; }

    public LabeledMatrix? B => Matrices.GetValueOrDefault("b");

    public LabeledMatrix? V => Matrices.GetValueOrDefault("V");

    /// <summary>The rows of e(sample), in their present order.</summary>
    public static int[] SampleRows(Dataset data, string key = SampleKey) =>
        data.Hidden(key) is { } marks ? Rows.Where(Array.ConvertAll(marks.NumberArray, mark => mark == 1)) : [];

    /// <summary>The column of e(b) that a typed name such as l.y, /cut1 or eq:x stands for.</summary>
    public int IndexOf(string coefficient) =>
        CoefficientNames.Require((B ?? throw Errors.NoEstimates()).ColumnNames, coefficient);

    public double Coefficient(string name) => (B ?? throw Errors.NoEstimates())[0, IndexOf(name)];

    public double StandardError(string name) =>
        IndexOf(name) is var index && V is { } covariance
            ? Missing.IfNotFinite(Math.Sqrt(covariance[index, index]))
            : Missing.Value;

    public override EstimationResults Copy() => (EstimationResults)base.Copy();
}
