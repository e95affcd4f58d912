namespace PanelScript.Data;

/// <summary>Texts for integers and extended missing values. Immutable, so that copies of a data set can share it.</summary>
internal sealed class ValueLabel
{
    public const int MaxBytes = 32_000;

    private readonly Dictionary<double, string> texts = [];

    /// <summary>A later entry for a value replaces an earlier one.</summary>
    public ValueLabel(IEnumerable<KeyValuePair<double, string>> entries)
    {
        foreach (var (value, text) in entries)
        {
            texts[value] = text;
        }
    }

    public int Count => texts.Count;

    /// <summary>In ascending order of value.</summary>
    public IEnumerable<KeyValuePair<double, string>> Entries => texts.OrderBy(entry => entry.Key);

    public string? Find(double value) => texts.GetValueOrDefault(value);
}
