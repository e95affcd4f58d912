using System.Text;

namespace PanelScript.Interpreter;

/// <summary>The directives of display, which the macro function display and file write share.</summary>
internal sealed class DisplayLine
{
    private static readonly DisplayFormat DefaultFormat = DisplayFormat.General(10);

    private readonly List<Item> _items = [];
    private readonly string _text;
    private int _at;
    private bool _verbatim;

    /// <param name="verbatim">Strings are written as they are, with no markup.</param>
    public DisplayLine(string text, bool verbatim = false)
    {
        (_text, _verbatim) = (text, verbatim);
        while ((_at = Lexical.SkipSpaces(text, _at)) < text.Length)
        {
            if (!ReadDirective())
                ReadValue();
        }
    }

    private enum Kind
    {
        Value,
        Newline,
        Tab,
        Skip,
        Column,
        Repeat,
        Character,
    }

    public bool Continues { get; private set; }

    /// <summary>Text shown "as error" gets through quietly.</summary>
    public bool IsError { get; private set; }

    public IEnumerable<Expr> Expressions => _items.Select(item => item.Argument);

    /// <param name="column">How many characters already stand on the line.</param>
    public string Render(Workspace workspace, int column = 0)
    {
        var (line, copies) = (new StringBuilder(), 1.0);
        foreach (var item in _items)
        {
            var value = workspace.Evaluate(item.Argument);
            var piece = item.Kind switch
            {
                Kind.Value when value.IsString && !_verbatim && item.Format is null => Smcl.ToText(
                    value.Text,
                    column,
                    workspace.Settings.LineSize
                ),
                Kind.Value => Formatted(value, item.Format),
                Kind.Newline => Operators.Repeat("\n", value.Number),
                Kind.Tab => Operators.Repeat("\t", value.Number),
                Kind.Skip => Operators.Repeat(" ", value.Number),
                Kind.Column => Operators.Repeat(" ", value.Number - 1 - column),
                Kind.Character when value.Number is >= 0 and < 256 => $"{(char)value.Number}",
                _ => "",
            };
            if (copies != 1)
                piece = Operators.Repeat(piece, copies);
            copies = item.Kind == Kind.Repeat ? value.Number : 1;
            line.Append(piece);
            column = piece.LastIndexOf('\n') is >= 0 and var last ? piece.Length - last - 1 : column + piece.Length;
        }
        return line.ToString();
    }

    private static string Formatted(Value value, DisplayFormat? format) =>
        format is null
            ? value.IsString
                ? value.Text
                : DefaultFormat.Text(value.Number)
            : value.IsString
                ? format.IsString
                    ? format.Format(value.Text)
                    : value.Text
                : format.Format(format.IsString ? DefaultFormat.Text(value.Number) : format.Text(value.Number));

    private void ReadValue()
    {
        DisplayFormat? format = null;
        if (_text[_at] == '%')
        {
            var end = _at + 1;
            while (end < _text.Length && !char.IsWhiteSpace(_text[end]) && _text[end] != '(' && !Lexical.StartsQuote(_text, end))
                end++;
            while (end > _at + 2 && DisplayFormat.TryParse(_text[_at..end]) is null)
                end--; // %9.2fx needs no space
            format = DisplayFormat.TryParse(_text[_at..end]) ?? DisplayFormat.Parse(_text[_at..Lexical.EndOfWord(_text, _at)]);
            while ((_at = Lexical.SkipSpaces(_text, end)) < _text.Length && ReadDirective())
                end = _at;
            if (_at == _text.Length)
                return;
        }
        if (ExpressionTokens.Quoted(_text, _at) is var close && close > _at && _text.AsSpan(close).TrimStart().StartsWith('-'))
        {
            _items.Add(new(Kind.Value, new StringExpr(Lexical.Unquote(_text[_at..close])), format)); // "x = " -1 is two items
            _at = close;
            return;
        }
        _items.Add(new(Kind.Value, ExpressionParser.ParseFrom(_text, ref _at), format));
    }

    private bool ReadDirective()
    {
        if (_text[_at] == ',')
        {
            var doubled = _text.AsSpan(_at).StartsWith(",,");
            _items.Add(new(Kind.Skip, new NumberExpr(doubled ? 0 : 1)));
            _at += doubled ? 2 : 1;
            return true;
        }

        var end = Lexical.EndOfName(_text, _at);
        var word = _text[_at..end];
        if (word is "as" or "in" && Lexical.SplitName(_text[end..]).Name is { Length: > 0 } style)
        {
            IsError |= Keyword.Abbreviates(style, word == "as" ? "error" : "red", 1);
            end = Lexical.SkipSpaces(_text, end) + style.Length;
        }
        else if (Keyword.Abbreviates(word, "_continue", 2) && word != "_cons")
            Continues = true;
        else if (word == "_asis")
            _verbatim = true;
        else if (KindOf(word) is { } kind)
        {
            var close = end < _text.Length && _text[end] == '(' ? Lexical.EndOfUnit(_text, end) : end;
            _items.Add(new(kind, close > end ? ExpressionParser.Parse(_text[end..close]) : new NumberExpr(1)));
            end = close;
        }
        else
            return false;

        _at = end;
        return true;
    }

    private static Kind? KindOf(string word) =>
        Keyword.Abbreviates(word, "_newline", 2) ? Kind.Newline
        : Keyword.Abbreviates(word, "_skip", 2) ? Kind.Skip
        : Keyword.Abbreviates(word, "_column", 4) ? Kind.Column
        : Keyword.Abbreviates(word, "_dup", 2) ? Kind.Repeat
        : word == "_char" ? Kind.Character
        : word == "_tab" ? Kind.Tab
        : null;

    private sealed record Item(Kind Kind, Expr Argument, DisplayFormat? Format = null);
}
