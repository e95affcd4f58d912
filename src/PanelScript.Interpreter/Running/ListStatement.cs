using System.Text.RegularExpressions;

namespace PanelScript.Interpreter;

/// <summary>
/// A statement in a loop that adds to a list in a macro, or takes one word of it. Read afresh, each run would copy the whole list.
/// </summary>
internal sealed partial class ListStatement(Workspace workspace, Match parts) : IKeptStatement
{
    private readonly string _command = parts.Groups["command"].Value,
        _name = parts.Groups["name"].Value,
        _list = parts.Groups["list"].Value,
        _varying = parts.Groups["varying"].Value;

    private readonly bool _takesWord = parts.Groups["word"].Success,
        _isQuoted = parts.Groups["quote"].Success,
        _isGlobal = parts.Groups["global"].Success;

    private string? _lastList;
    private List<string>? _words;

    /// <summary>Null for any other statement.</summary>
    public static ListStatement? Of(Statement statement, Workspace workspace) =>
        statement is { Block: null, Text: ['l', 'o', 'c', ..] or ['g', 'l', ..] }
        && Form().Match(statement.Text) is { Success: true } parts
        && (parts.Groups["word"].Success || parts.Groups["list"].Value == parts.Groups["name"].Value)
        && (parts.Groups["word"].Success || parts.Groups["global"].Success == (statement.Text[0] == 'g'))
            ? new(workspace, parts)
            : null;

    public bool TryRun()
    {
        if (workspace.FindProgram(_command) is not null || Filled() is not { } varying)
            return false;
        var source = _isGlobal ? workspace.Globals : workspace.Frame.Locals;
        if (!(_takesWord ? TryTakeWord(source, varying) : IsFinished(varying) && source.TryAppend(_name, varying, _isQuoted)))
            return false;
        workspace.Frame.ElseRuns = null;
        return true;
    }

    private static bool IsFinished(string more) => more is [.., > ' ' and < '\x7f'];

    [GeneratedRegex(
        """
        ^(?<command>loc(al?)?|gl(o(b(al?)?)?)?)\ +(?<name>[A-Za-z]\w*)
        (?:
            (?<word>\ *:\ *word)\ +(?<varying>`\w+'|\d+)\ +of\ +(?:`(?<list>\w+)'|(?<global>\$)(?<list>[A-Za-z]\w*))
          | \ +(?<quote>")?(?:`(?<list>\w+)'|(?<global>\$)(?<list>[A-Za-z]\w*))(?<varying>\ (?:[^`$\\"]|`\w+')+)(?(quote)")
        )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Form();

    /// <summary>The varying part with its locals filled in; null if one is not plain.</summary>
    private string? Filled()
    {
        var pieces = _varying.Split('`');
        for (var k = 1; k < pieces.Length; k++)
        {
            var close = pieces[k].IndexOf('\'');
            var text = workspace.Frame.Locals.GetValueOrDefault(pieces[k][..close], "");
            if (!MacroTable.IsPlain(text))
                return null;
            pieces[k] = text + pieces[k][(close + 1)..];
        }
        return string.Concat(pieces);
    }

    private bool TryTakeWord(MacroTable source, string place)
    {
        if (!int.TryParse(place, out var n) || n < 1 || !source.TryGetValue(_list, out var list))
            return false;
        if (!ReferenceEquals(list, _lastList))
            (_lastList, _words) = (list, list.AsSpan().ContainsAny("`$\\") ? null : Lexical.Words(list));
        if (_words is null || n > _words.Count || _words[n - 1] == "")
            return false;
        (_command[0] == 'g' ? workspace.Globals : workspace.Frame.Locals)[_name] = _words[n - 1];
        return true;
    }
}
