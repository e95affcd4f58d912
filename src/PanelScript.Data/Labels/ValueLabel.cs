namespace PanelScript.Data;

/// <summary>Texts for integers and extended missing values. Immutable, so that copies of a data set can share it.</summary>
internal sealed class ValueLabel
{
    public const int MaxBytes = 32_000;

    // Later changes lie over the settled texts until there are enough to be worth a copy of those. A null text is a removal.
    private readonly Dictionary<double, string> settled;
    private readonly Dictionary<double, string?> changes;

    /// <summary>A later entry for a value replaces an earlier one.</summary>
    public ValueLabel(IEnumerable<KeyValuePair<double, string>> entries)
        : this([], [])
    {
        foreach (var (value, text) in entries)
        {
            settled[value] = text;
        }
    }

    private ValueLabel(Dictionary<double, string> settled, Dictionary<double, string?> changes) =>
        (this.settled, this.changes) = (settled, changes);

    public int Count => changes.Count == 0 ? settled.Count : Unordered.Count();

    /// <summary>In ascending order of value.</summary>
    public IEnumerable<KeyValuePair<double, string>> Entries => Unordered.OrderBy(entry => entry.Key);

    private IEnumerable<KeyValuePair<double, string>> Unordered =>
        settled
            .Where(entry => !changes.ContainsKey(entry.Key))
            .Concat(
                changes.Where(entry => entry.Value is not null).Select(entry => KeyValuePair.Create(entry.Key, entry.Value!))
            );

    public string? Find(double value) => changes.TryGetValue(value, out var text) ? text : settled.GetValueOrDefault(value);

    /// <summary>This label with some texts changed. An empty one is removed.</summary>
    public ValueLabel With(IEnumerable<(double Value, string Text)> texts)
    {
        var label = new ValueLabel(settled, new(changes));
        foreach (var (value, text) in texts)
        {
            label.changes[value] = text == "" ? null : text;
        }
        return label.changes.Count > 2 * Math.Sqrt(settled.Count) ? new(label.Unordered) : label;
    }
}
