namespace PanelScript.Interpreter;

/// <summary>r(), s() or e(): named scalars, macros and matrices, in the order in which they were stored.</summary>
internal class StoredResults
{
    public OrderedDictionary<string, double> Scalars { get; private set; } = [];

    public OrderedDictionary<string, string> Macros { get; private set; } = [];

    public OrderedDictionary<string, LabeledMatrix> Matrices { get; private set; } = [];

    /// <summary>A scalar, missing if there is none. NaN and infinities are stored as missing.</summary>
    public double this[string name]
    {
        get => Scalars.GetValueOrDefault(name, Missing.Value);
        set => Scalars[name] = Missing.Normalize(value);
    }

    /// <summary>The scalar or macro of that name; null if there is neither.</summary>
    public Value? Find(string name) =>
        Scalars.TryGetValue(name, out var number) ? new Value(Missing.Normalize(number))
        : Macros.TryGetValue(name, out var text) ? new Value(text)
        : null;

    public virtual StoredResults Copy()
    {
        var copy = (StoredResults)MemberwiseClone();
        (copy.Scalars, copy.Macros, copy.Matrices) = (new(Scalars), new(Macros), new(Matrices));
        return copy;
    }
}
