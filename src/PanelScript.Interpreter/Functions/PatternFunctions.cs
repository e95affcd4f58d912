using System.Text;
using System.Text.RegularExpressions;
using static PanelScript.Interpreter.Function;

namespace PanelScript.Interpreter;

/// <summary>
/// Regular expressions. regexm() and regexr() have Stata's small syntax, in which \d is a d and braces are plain text.
/// </summary>
internal static class PatternFunctions
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static Dictionary<string, Function> Table { get; } =
        new()
        {
            ["regexm"] = Number("ss", a => Remember(a, Compile(a, small: true).Match(a.Text(0)))),
            ["regexr"] = Text("sss", a => Compile(a, small: true).Replace(a.Text(0), a.Text(2).Replace("$", "$$"), 1)),
            ["ustrregexm"] = Number("ssN", a => Remember(a, Compile(a, small: false, a.Or(2, 0) != 0).Match(a.Text(0)))),
            ["ustrregexrf"] = Text("sssN", a => Compile(a, small: false, a.Or(3, 0) != 0).Replace(a.Text(0), a.Text(2), 1)),
            ["ustrregexra"] = Text("sssN", a => Compile(a, small: false, a.Or(3, 0) != 0).Replace(a.Text(0), a.Text(2))),
            ["regexs"] = Typed("n", Group),
            ["ustrregexs"] = Typed("n", Group),
        };

    private static ComputedStringNode Group(Arguments a)
    {
        a.Binder.NeedsRowOrder = true;
        var state = a.Binder.Workspace.State<Patterns>();
        return new(row => a.At(row)[0] is >= 0 and < 1000 ? state.LastMatch.Groups[(int)a[0]].Value : "");
    }

    private static double Remember(Arguments a, Match match)
    {
        if (match.Success)
            a.Binder.Workspace.State<Patterns>().LastMatch = match;
        return match.Success ? 1 : 0;
    }

    private static Regex Compile(Arguments a, bool small, bool ignoreCase = false)
    {
        var (compiled, key) = (a.Binder.Workspace.State<Patterns>().Compiled, (a.Text(1), small, ignoreCase));
        if (compiled.TryGetValue(key, out var regex))
            return regex;
        if (compiled.Count == 1000)
            compiled.Clear();
        try
        {
            var options =
                (ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None)
                | (small ? RegexOptions.Singleline : RegexOptions.None);
            return compiled[key] = new Regex(
                small ? FromSmallSyntax(a.Text(1)) : WithoutPosixClasses(a.Text(1)),
                options,
                Patience
            );
        }
        catch (ArgumentException)
        {
            throw Errors.Invalid($"invalid regular expression {a.Text(1)}");
        }
    }

    private static string FromSmallSyntax(string pattern)
    {
        var result = new StringBuilder();
        for (var i = 0; i < pattern.Length; i++)
        {
            if (pattern[i] == '\\' && i + 1 < pattern.Length)
                result.Append(char.IsLetterOrDigit(pattern[++i]) || pattern[i] == '_' ? "" : "\\");
            else if (pattern[i] is '{' or '}')
                result.Append('\\');
            result.Append(pattern[i]);
        }
        return result.ToString();
    }

    private static string WithoutPosixClasses(string pattern)
    {
        (string Name, string Members)[] classes =
        [
            ("alpha", @"\p{L}"),
            ("digit", @"\d"),
            ("alnum", @"\p{L}\d"),
            ("space", @"\s"),
            ("upper", @"\p{Lu}"),
            ("lower", @"\p{Ll}"),
            ("punct", @"\p{P}"),
        ];
        foreach (var (name, members) in classes)
        {
            for (int at; (at = pattern.IndexOf($"[:{name}:]", StringComparison.Ordinal)) >= 0;)
            {
                var inSet = pattern.AsSpan(0, at).LastIndexOf('[') > pattern.AsSpan(0, at).LastIndexOf(']');
                pattern = pattern[..at] + (inSet ? members : $"[{members}]") + pattern[(at + name.Length + 4)..];
            }
        }
        return pattern;
    }

    private sealed class Patterns : IWorkspaceState
    {
        public Dictionary<(string Pattern, bool Small, bool IgnoreCase), Regex> Compiled { get; } = [];

        public Match LastMatch { get; set; } = Match.Empty;
    }
}
