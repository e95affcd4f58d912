namespace PanelScript.Interpreter;

/// <summary>
/// A call's arguments, and their values in one row. In a signature n is a number, s a string, a either, and x either but
/// the same for every x. A capital is optional, and * repeats the last.
/// </summary>
internal sealed class Arguments
{
    private readonly Node[] _nodes;
    private readonly Value[] _values;

    public Arguments(string signature, CallExpr call, Binder binder)
    {
        (Binder, _nodes, _values) = (binder, new Node[call.Arguments.Count], new Value[call.Arguments.Count]);
        bool? sharedIsString = null;
        for (var i = 0; i < _nodes.Length; i++)
        {
            var kind = char.ToLowerInvariant(signature[Math.Min(i, signature.Length - 1)]);
            _nodes[i] =
                kind == 'n' ? binder.Number(call.Arguments[i])
                : kind == 's' ? binder.String(call.Arguments[i])
                : binder.Bind(call.Arguments[i]);
            if (kind == 'x' && (sharedIsString ??= IsString(i)) != IsString(i))
                throw Errors.TypeMismatch($"{call.Function}() mixes strings and numbers");
        }
    }

    public Binder Binder { get; }

    public int Count => _nodes.Length;

    public ReadOnlySpan<Value> Values => _values;

    public bool AnyMissingNumber => Array.Exists(_values, value => !value.IsString && value.IsMissing);

    public double this[int index] => _values[index].Number;

    public double Or(int index, double fallback) => index < Count ? this[index] : fallback;

    public string Text(int index) => _values[index].Text;

    public bool IsString(int index) => _nodes[index] is StringNode;

    /// <summary>Evaluates every argument, needed or not, so that random draws and sums do not depend on a condition.</summary>
    public Arguments At(int row)
    {
        for (var i = 0; i < _nodes.Length; i++)
            _values[i] = _nodes[i].ValueAt(row);
        return this;
    }
}
