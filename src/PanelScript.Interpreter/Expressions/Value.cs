namespace PanelScript.Interpreter;

/// <summary>A number or a string.</summary>
internal readonly struct Value
{
    private readonly double _number;
    private readonly string? _text;

    public Value(double number) => _number = number;

    public Value(string text) => _text = text;

    public bool IsString => _text is not null;

    public double Number => _text is null ? _number : throw Errors.TypeMismatch("a string stands where a number is needed");

    public string Text => _text ?? throw Errors.TypeMismatch("a number stands where a string is needed");

    public bool IsMissing => _text is null ? Missing.Is(_number) : _text.Length == 0;

    public Node AsNode() => _text is null ? new ConstantNode(_number) : new StringConstantNode(_text);

    /// <summary>The text that a macro gets.</summary>
    public override string ToString() => _text ?? Numbers.ForMacro(_number);
}
