using System.Text.RegularExpressions;
using PanelScript.Interpreter;

namespace PanelScript.Cli;

/// <summary>A do-file as an editor holds it. Nothing in it is run; its folder counts as the working directory.</summary>
internal sealed class OpenDocument(string uri, string text)
{
    private readonly string[] _lines =
        text.Replace('\uFEFF', ' ').Replace("\r\n", "\n").Replace('\r', '\n').Split('\n');
    private readonly string? _path =
        Uri.TryCreate(uri, UriKind.Absolute, out var address) && address.IsFile ? PathOf(address) : null;

    private string Text => field ??= string.Join('\n', _lines);

    /// <summary>What --check finds in this file. The files that it runs have findings of their own.</summary>
    public List<Diagnostic> Check()
    {
        var name = Path.GetFileName(_path) ?? "untitled.do";
        using var workspace = Scratch();
        var checker = new Checker(workspace);
        checker.CheckFile(name, Text);
        return
        [
            .. from finding in checker.Findings.Concat(checker.Notes)
            where finding.Position.File == name
            select new Diagnostic(
                RangeOf(finding),
                finding.IsCaptured ? Severity.Warning : Severity.Error,
                $"r({finding.Error.Code})",
                finding.Text
            ),
        ];
    }

    public List<CompletionEntry> Complete(LinePosition position)
    {
        using var workspace = Scratch();
        var (place, caret) = Locate(position);
        var (start, suggestions) = Completion.At(Text, caret, workspace);
        var replaced = new TextRange(place with { Character = Math.Max(0, place.Character - (caret - start)) }, place);
        return suggestions.ConvertAll(one => new CompletionEntry(one.Text, one.Description, new(replaced, one.Text)));
    }

    public Hover? Explain(LinePosition position)
    {
        using var workspace = Scratch();
        if (Explanation.At(Text, Locate(position).Offset, workspace) is not { } help)
            return null;

        // The help may quote the user's line, which must not be able to close the fence.
        var fence = "```";
        while (help.Contains(fence, StringComparison.Ordinal))
            fence += '`';
        return new(new($"{fence}text\n{help}\n{fence}"));
    }

    /// <summary>VS Code escapes a drive's colon, after which .NET leaves a slash before the drive.</summary>
    private static string PathOf(Uri address) =>
        OperatingSystem.IsWindows() && address.LocalPath is ['/', _, ':', ..] ? address.LocalPath[1..] : address.LocalPath;

    private Workspace Scratch() => new(BuiltIns.Commands, TextWriter.Null, Path.GetDirectoryName(_path));

    private (LinePosition Place, int Offset) Locate(LinePosition position)
    {
        var line = Math.Clamp(position.Line, 0, _lines.Length - 1);
        var character = Math.Clamp(position.Character, 0, _lines[line].Length);
        return (new(line, character), _lines.Take(line).Sum(above => above.Length + 1) + character);
    }

    /// <summary>The option at fault, where the command's lines show it; otherwise its first line.</summary>
    private TextRange RangeOf(Finding finding)
    {
        var first = Math.Clamp(finding.Position.Line - 1, 0, _lines.Length - 1);
        for (var line = first; finding.Error.Option is { Name: var option } && line < _lines.Length; line++)
        {
            var word = $@"(?<!\w){Regex.Escape(option)}(?!\w)";
            var commaIsAbove = _lines[first..line].Any(above => above.Contains(','));
            var from = commaIsAbove ? 0 : _lines[line].IndexOf(',');
            if (from >= 0 && Regex.Match(_lines[line][from..], word) is { Success: true } found)
                return new(new(line, from + found.Index), new(line, from + found.Index + found.Length));
            if (!_lines[line].Contains("///", StringComparison.Ordinal))
                break;
        }
        return new(new(first, _lines[first].Length - _lines[first].TrimStart().Length), new(first, _lines[first].Length));
    }
}
