using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>
/// What a variable is set to: one value, or one for each row. A factor's indicators may instead be set to shares.
/// </summary>
internal sealed record Setting(
    double Value = double.NaN,
    double[]? ByRow = null,
    IReadOnlyDictionary<double, double>? Shares = null
);

/// <summary>
/// The data as observed, with some variables set. <paramref name="Observations"/> must be safe to call from any thread.
/// </summary>
internal sealed record Scenario(Func<string, double[]> Observations)
{
    public ImmutableDictionary<string, Setting> Settings { get; init; } = ImmutableDictionary<string, Setting>.Empty;

    public Scenario With(string series, Setting setting) => this with { Settings = Settings.SetItem(series, setting) };

    /// <summary>
    /// Leaves out the indicators of a factor that is set to another level, which in a wide model are most terms.
    /// </summary>
    public Formula WithoutZeros(Formula formula)
    {
        bool IsZero(PredictorTerm term) =>
            term is { Fixed: null, Regressor.Factors: [{ Level: { } level } factor] }
            && Settings.GetValueOrDefault(factor.Series) is { ByRow: null, Shares: null } setting
            && setting.Value != level;
        return Settings.IsEmpty ? formula : formula with { Terms = [.. formula.Terms.Where(term => !IsZero(term))] };
    }

    /// <summary>A series in every row of the data; null if it is set alike in all.</summary>
    public double[]? ByRow(string series) =>
        Settings.GetValueOrDefault(series) is { } setting ? setting.ByRow : Observations(series);

    /// <summary>Multiplies each row's entry by a factor's value there; NaN where that is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(Factor factor, ReadOnlySpan<int> rows, double[] product)
    {
        var (series, level) = (factor.Series, factor.Level.GetValueOrDefault(double.NaN));
        var setting = Settings.GetValueOrDefault(series);
        if (setting is { ByRow: null })
        {
            var value = double.IsNaN(level)
                ? setting.Value
                : setting.Shares?.GetValueOrDefault(level) ?? (setting.Value == level ? 1 : 0);
            for (var row = 0; row < rows.Length; row++)
                product[row] *= value;
            return;
        }
        var values = ByRow(series)!;
        for (var row = 0; row < rows.Length; row++)
            product[row] *= Factor.ValueAt(values[rows[row]], factor.Level);
    }
}
