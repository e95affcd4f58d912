namespace PanelScript.Interpreter;

/// <summary>
/// Parses a scalar expression once for all the passes of a loop. The loop's macro makes each pass's text differ in its numbers,
/// so expressions are kept by shape: the text with each free-standing number taken out.
/// </summary>
internal sealed class ExpressionCache(Workspace workspace)
{
    private const int MaxLength = 400,
        MaxShapes = 4096;
    private const char Slot = '\0';

    private readonly Dictionary<string, ExpressionShape> _shapes = [];
    private readonly char[] _key = new char[MaxLength];
    private readonly int[] _offsets = new int[MaxLength];
    private readonly double[] _values = new double[MaxLength];

    public Value Evaluate(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text.Length > MaxLength || text.Contains(Slot))
            return workspace.Evaluate(ExpressionParser.Parse(text.ToString()));

        var (length, count) = TakeOutNumbers(text);
        if (!_shapes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(_key.AsSpan(0, length), out var shape))
        {
            var expr = ExpressionParser.Parse(text.ToString());
            shape = ExpressionShape.Of(expr, _offsets[..count], workspace);
            if (shape is null)
                return workspace.Evaluate(expr);
            if (_shapes.Count == MaxShapes)
                _shapes.Clear();
            _shapes[new string(_key, 0, length)] = shape;
        }
        return shape.Evaluate(_values);
    }

    private (int Length, int Count) TakeOutNumbers(ReadOnlySpan<char> text)
    {
        var (length, count) = (0, 0);
        for (var start = 0; start < text.Length;)
        {
            var (end, whole, digitsOnly) = (start, 0L, true);
            for (; end < text.Length && (Lexical.ContinuesName(text[end]) || text[end] == '.'); end++)
                (whole, digitsOnly) = (unchecked(10 * whole + text[end] - '0'), digitsOnly && char.IsAsciiDigit(text[end]));
            var word = text[start..Math.Max(end, start + 1)];

            // The digits after the sign in 1e-5 belong to the number before them.
            var isExponent = start >= 2 && text[start - 1] is '+' or '-' && text[start - 2] is 'e' or 'E';
            double value = whole;
            if (
                end > start
                && !isExponent
                && ((digitsOnly && word.Length < 16) || (!Lexical.StartsName(word[0]) && Lexical.TryNumber(word, out value)))
            )
            {
                (_offsets[count], _values[count], _key[length++]) = (start, Missing.IfNotFinite(value), Slot);
                count++;
            }
            else
            {
                word.CopyTo(_key.AsSpan(length));
                length += word.Length;
            }
            start += word.Length;
        }
        return (length, count);
    }
}
