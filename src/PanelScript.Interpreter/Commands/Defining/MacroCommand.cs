namespace PanelScript.Interpreter;

internal sealed class MacroCommand(bool isLocal) : IScalarCommand
{
    public CommandSyntax Syntax { get; } =
        new(isLocal ? "LOCal" : "GLobal", $"Define a {(isLocal ? "local" : "global")} macro")
        {
            Takes = Parts.Text,
            Usage = "name [text | = exp | : macro_function]",
            Examples = isLocal
                ? ["local controls educ exper", "local k : word count `controls'"]
                : ["global controls educ exper", "display \"$controls\""],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        Lexical.SplitName(call.Main).Tail is ['=', .. var value] ? [ExpressionParser.Parse(value)] : [];

    public void Run(Invocation call, Workspace workspace)
    {
        if (isLocal && call.Main is ['+', '+', ..] or ['-', '-', ..])
        {
            new WorkspaceMacros(workspace).Step(call.Main[2..], call.Main[0] == '+' ? 1 : -1);
            return;
        }
        var (name, contents) = Definition(call.Main, workspace);
        if (!isLocal && !Lexical.IsName(name))
            throw Errors.InvalidName(name);
        Store(name, contents, workspace);
    }

    public ScalarUse? UseIn(Invocation call, Workspace workspace, Func<int, Statement> inner) =>
        call.Main.Split('=', 2) is [var before, _] && before.TrimEnd(' ') is var name && Lexical.IsName(name)
            ? new(before.Length + 1, call.Main.Length, value => Store(name, value.ToString(), workspace))
            : null;

    /// <summary>Reads and evaluates a definition. return local and its kin have the same form.</summary>
    public static (string Name, string Contents) Definition(string text, Workspace workspace)
    {
        var end = Lexical.EndOfName(text, 0);
        if (end is 0 or > Names.MaxLength || (end < text.Length && text[end] is not (' ' or '=' or ':' or '"' or '`')))
            throw end == 0 && text == ""
                ? Errors.Invalid("invalid syntax: the macro needs a name")
                : Errors.InvalidName(text[..Lexical.EndOfWord(text, 0)]);

        var rest = text.AsSpan(end).TrimStart();
        return (
            text[..end],
            rest switch
            {
                ['=', ..] => workspace.Expressions.Evaluate(rest[1..]).ToString(),
                [':', ..] => MacroFunctions.Evaluate(rest[1..].ToString(), workspace),
                _ => Literal(rest),
            }
        );
    }

    /// <summary>As in Stata, the first and the last quote go even when they do not belong together.</summary>
    public static string Literal(ReadOnlySpan<char> text) =>
        (
            text is ['"', .., '"'] ? text[1..^1]
            : text is ['`', '"', .., '"', '\''] ? text[2..^2]
            : text
        ).ToString();

    private void Store(string name, string contents, Workspace workspace)
    {
        var macros = isLocal ? workspace.Frame.Locals : workspace.Globals;
        if (contents == "")
            macros.Remove(name);
        else
            macros[name] = contents;
    }
}
