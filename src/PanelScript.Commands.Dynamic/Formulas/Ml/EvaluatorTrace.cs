using PanelScript.Kernels;

namespace PanelScript.Commands.Dynamic;

/// <summary>
/// Reads an evaluator that is plain arithmetic as one formula. Its macros and scalars are set as usual, and each variable that it
/// makes becomes a symbol. Those variables never exist, so any other use of one fails, and the trace with it.
/// </summary>
internal sealed class EvaluatorTrace
{
    private readonly Workspace _workspace;
    private readonly SymbolGraph _graph = new();
    private readonly Dictionary<string, Symbol> _variables = [];
    private readonly List<double[]> _data = [];
    private readonly int _indexes;

    private EvaluatorTrace(Workspace workspace, string[] arguments)
    {
        (_workspace, _indexes) = (workspace, arguments.Length - 1);
        foreach (var (k, name) in arguments.Index())
            _variables[name] = k == 0 ? _graph.Constant(double.NaN) : _graph.Input(k - 1, Stage.Effect);
    }

    /// <summary>The compiled density; null if the evaluator does anything else than arithmetic on one row.</summary>
    public static RowDensity? Compile(Evaluator evaluator, int[] rows)
    {
        using var workspace = evaluator.Scratch.Clone(TextWriter.Null);
        var trace = new EvaluatorTrace(workspace, evaluator.Arguments);
        try
        {
            workspace.InFrame(new(string.Join(' ', evaluator.Arguments)), () => trace.Follow(evaluator.Program.Body));
            var kernel = new Kernel(trace._variables[evaluator.Arguments[0]], trace._indexes);
            return RowDensity.Of(
                kernel.Density,
                kernel.Columns(slot => trace._data[slot - trace._indexes], rows, workspace.Data.RowCount)
            );
        }
        catch (Exception exception) when (exception is SyntaxException or DataException or ScriptError { Code: not 1 })
        {
            return null;
        }
    }

    private void Follow(Block block)
    {
        foreach (var statement in block.Statements.Where(statement => !statement.IsComment))
            Follow(new CommandLine(_workspace.Runner.Expand(statement.Text), statement));
    }

    private void Follow(CommandLine line)
    {
        var (word, arguments) = Lexical.SplitName(line.Text);
        if (line.Text == "")
        {
            Follow(line.Statement.Block ?? new(BlockKind.Braces, []));
            return;
        }
        if (_workspace.FindProgram(word) is not null || _workspace.Commands.StartingWith(word) is not [_, ..] candidates)
            throw Errors.Unsupported(word);

        var command = CommandRegistry.Choose(candidates, ref arguments);
        switch (command.Syntax.Name)
        {
            case "quietly":
                Follow(line with { Text = arguments.TrimStart(':').Trim() });
                break;
            case "generate" or "replace":
                Assign(Invocation.Parse(command.Syntax, line, arguments));
                break;
            case "args" or "tempvar" or "tempname" or "local" or "scalar" or "scalar define":
            case "version" when !arguments.Contains(':'):
                _workspace.Runner.Run(line);
                break;
            default:
                throw Errors.Unsupported(word);
        }
    }

    private void Assign(Invocation call)
    {
        var (words, isNew) = (Lexical.Words(call.Main), call.Syntax.Name == "generate");
        if (call.In is not null || words is not ([_] or ["double" or "float", _]) || _variables.ContainsKey(words[^1]) == isNew)
            throw Errors.Unsupported(call.Text);
        var binder = new FormulaBinder(_graph, Resolve);
        var (value, before) = (binder.Bind(call.Assignment!), isNew ? _graph.Constant(double.NaN) : _variables[words[^1]]);
        _variables[words[^1]] = call.If is null ? value : binder.Bind(call.If).Choose(value, before);
    }

    /// <summary>A part with no traced variable in it is data, which the interpreter evaluates once.</summary>
    private Symbol? Resolve(Expr part)
    {
        if (part is NameExpr name && _variables.TryGetValue(name.Name, out var symbol))
            return symbol;
        if (part.Descendants().Any(inner => inner is NameExpr used && _variables.ContainsKey(used.Name))
            || part.Descendants().All(inner => inner is NumberExpr or MissingExpr or UnaryExpr or BinaryExpr))
            return null;
        _data.Add(_workspace.Evaluate(part, Rows.All(_workspace.Data.RowCount)));
        return _graph.Input(_indexes + _data.Count - 1, Stage.Data);
    }
}
