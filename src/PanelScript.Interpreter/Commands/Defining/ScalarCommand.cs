namespace PanelScript.Interpreter;

internal sealed class ScalarCommand(string spelling) : IScalarCommand
{
    public CommandSyntax Syntax { get; } =
        new(spelling, "Define a scalar")
        {
            Takes = Parts.Text,
            Usage = "name = exp",
            Examples = [$"{spelling.ToLowerInvariant()} root = sqrt(2)"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.Main.Split('=', 2) is [_, var value] ? [ExpressionParser.Parse(value)] : throw Errors.InvalidSyntax(Syntax);

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, value) = Definition(call.Main, Syntax, workspace);
        Store(name, value, workspace);
    }

    public ScalarUse? UseIn(Invocation call, Workspace workspace, Func<int, Statement> inner) =>
        call.Main.Split('=', 2) is [var before, _] && before.TrimEnd() is var name && Lexical.IsName(name)
            ? new(before.Length + 1, call.Main.Length, value => Store(name, value, workspace))
            : null;

    /// <summary>Reads and evaluates <c>name = exp</c>. return scalar and ereturn scalar have the same form.</summary>
    public static (string Name, Value Value) Definition(string text, CommandSyntax syntax, Workspace workspace)
    {
        var equals = text.IndexOf('=');
        var name = equals < 0 ? throw Errors.InvalidSyntax(syntax) : text.AsSpan(0, equals).TrimEnd().ToString();
        return Lexical.IsName(name)
            ? (name, workspace.Expressions.Evaluate(text.AsSpan(equals + 1)))
            : throw Errors.InvalidName(name);
    }

    private static void Store(string name, Value value, Workspace workspace)
    {
        workspace.Scalars[name] = value;
        workspace.Matrices.Remove(name); // the two share their names
    }
}
