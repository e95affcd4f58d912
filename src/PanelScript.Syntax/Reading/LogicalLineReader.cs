using System.Text;

namespace PanelScript.Syntax;

/// <summary>Turns physical lines into logical ones: removes comments, joins continuations and obeys <c>#delimit</c>.</summary>
/// <param name="nextLine">Gives the next physical line, or null at the end.</param>
internal sealed class LogicalLineReader(Func<string?> nextLine, string? file)
{
    private readonly StringBuilder _text = new();
    private string? _unread; // what follows a semicolon on its line
    private int _lineNumber;
    private int _commentDepth;
    private bool _semicolons;

    public bool IsInComment => _commentDepth > 0;

    public bool UsesSemicolons => _semicolons;

    public Statement? ReadVerbatim()
    {
        _unread = null;
        return NextPhysical() is { } line ? new Statement(line, new(file, _lineNumber)) : null;
    }

    public Statement? Read()
    {
        _text.Clear();
        var firstLine = 0;
        while (NextPhysical() is { } line)
        {
            if (_text.Length == 0 && _commentDepth == 0 && SetsDelimiter(line))
                continue;
            var ended = Append(line);
            if (_text.Length == 0)
                continue;
            if (firstLine == 0)
                firstLine = _lineNumber;
            if (_text.Length > SyntaxLimits.TextLength)
                throw Error($"command is longer than {SyntaxLimits.TextLength:N0} characters", 1003, firstLine);
            if (ended)
                break;
        }
        return _text.Length == 0 ? null : new Statement(_text.ToString().TrimEnd(), new(file, firstLine));
    }

    private string? NextPhysical()
    {
        if (_unread is { } rest)
        {
            _unread = null;
            return rest;
        }
        _lineNumber++;
        return nextLine();
    }

    private bool SetsDelimiter(string line)
    {
        var trimmed = line.TrimStart();
        if (!trimmed.StartsWith('#'))
            return false;
        var (word, argument) = Lexical.SplitName(trimmed[1..]);
        if (!Keyword.Abbreviates(word, "delimit", 1) && word != "delimiter")
            return false;
        _semicolons = !argument.StartsWith("cr", StringComparison.Ordinal);
        if (_semicolons && argument.Length > 0 && argument[0] is not (';' or '/'))
            throw Error("#delimit takes ; or cr", 198, _lineNumber);
        return true;
    }

    /// <summary>Adds a physical line's code, and says whether the command ended.</summary>
    private bool Append(string line)
    {
        for (var i = 0; i < line.Length; i++)
        {
            var rest = line.AsSpan(i);
            if (rest.StartsWith("/*"))
            {
                (_commentDepth, i) = (_commentDepth + 1, i + 1);
            }
            else if (_commentDepth > 0)
            {
                if (rest.StartsWith("*/"))
                    (_commentDepth, i) = (_commentDepth - 1, i + 1);
            }
            else if (rest.StartsWith("//") && (i == 0 || char.IsWhiteSpace(line[i - 1])))
            {
                if (rest.StartsWith("///"))
                    return false;
                break;
            }
            else if (_semicolons && line[i] == ';')
            {
                _unread = line[(i + 1)..];
                return true;
            }
            else if (Lexical.StartsQuote(line, i) && Lexical.EndOfQuote(line, i) is > 0 and var end && !InStarComment)
            {
                _text.Append(line, i, end - i);
                i = end - 1;
            }
            else if (_text.Length > 0 || !char.IsWhiteSpace(line[i]))
            {
                _text.Append(line[i] == '\t' ? ' ' : line[i]);
            }
        }

        if (_commentDepth > 0)
            return false;
        if (!_semicolons || NeedsNoSemicolon())
            return true;
        if (_text.Length > 0)
            _text.Append(' ');
        return false;
    }

    /// <summary>People often leave the semicolon off the lines that open and close a block.</summary>
    private bool NeedsNoSemicolon()
    {
        var last = _text.Length - 1;
        while (last >= 0 && _text[last] == ' ')
            last--;
        return last >= 0 && !InStarComment && (_text[last] == '{' || (last < 3 && _text.ToString(0, last + 1) is "}" or "end"));
    }

    private bool InStarComment => _text.Length > 0 && _text[0] == '*';

    private SyntaxException Error(string message, int code, int line) => new(message, code) { Position = new(file, line) };
}
