namespace PanelScript.Interpreter;

/// <summary>
/// --check: finds syntax errors and what PanelScript lacks, and runs nothing. A line with a macro whose contents are not certain
/// is checked only for what no macro could mend.
/// </summary>
internal sealed class Checker(Workspace workspace)
{
    private const int MaxPasses = 20,
        MaxUnrolledDepth = 3;

    private readonly KnownMacros _macros = new();
    private readonly HashSet<string> _programs = [];
    private readonly HashSet<string> _files = [];
    private readonly HashSet<SourcePosition> _partlyChecked = [];
    private readonly OrderedDictionary<(SourcePosition Position, string Message), Finding> _findings = [];
    private readonly OrderedDictionary<(SourcePosition Position, string Message), Finding> _captured = [];
    private int _blockDepth;
    private bool _isCaptured;

    public IReadOnlyList<Finding> Findings => [.. _findings.Values];

    /// <summary>What would fail under capture. A run goes on there, so these are not counted as problems.</summary>
    public IReadOnlyList<Finding> Notes => [.. _captured.Values];

    public string Summary =>
        (_findings.Count == 0 ? "no problems found" : Numbers.Counted(_findings.Count, "problem"))
        + (
            _partlyChecked.Count == 0
                ? ""
                : $"; {Numbers.Counted(_partlyChecked.Count, "line")} checked only in part, for macros that are set at run time"
        );

    /// <param name="unsaved">What an editor holds, to be checked in place of the file.</param>
    public void CheckFile(string name, string? unsaved = null)
    {
        if (!_files.Add(workspace.PathOf(name, ".do")))
            return;
        var statements = new List<Statement>();
        ScriptError? unreadable = null;
        try
        {
            var reader = unsaved is null ? DoFiles.Open(workspace, name) : StatementReader.Of(unsaved, name);
            while (reader.Read() is { } statement)
                statements.Add(statement);
        }
        catch (Exception exception)
        {
            unreadable = ScriptError.From(exception);
        }
        CollectPrograms(statements);
        Check(statements);
        if (unreadable is not null)
            Note(unreadable, new(name, 1));
    }

    private void CollectPrograms(IEnumerable<Statement> statements)
    {
        foreach (var statement in statements)
        {
            if (statement.Block?.Kind == BlockKind.Program)
                _programs.Add(Lexical.Words(statement.Text.Split(',')[0])[^1]);
            CollectPrograms(statement.Block?.Statements ?? []);
        }
    }

    private void Check(IEnumerable<Statement> statements)
    {
        foreach (
            var statement in statements.TakeWhile(line => line.Text != "exit" || _blockDepth > 0).Where(line => !line.IsComment)
        )
            Attempt(statement, () => Check(new CommandLine(new MacroExpander(_macros).Expand(statement.Text), statement)));
    }

    private void Attempt(Statement statement, Action check)
    {
        try
        {
            check();
        }
        catch (Exception exception)
        {
            Note(ScriptError.From(exception), statement.Position);
            CheckBlock(statement.Block);
        }
    }

    private void WithCapture(bool isCaptured, Statement statement, Action check)
    {
        var before = _isCaptured;
        _isCaptured = isCaptured;
        Attempt(statement, check);
        _isCaptured = before;
    }

    private void Note(ScriptError error, SourcePosition position) =>
        (_isCaptured ? _captured : _findings).TryAdd(
            (error.Position ?? position, error.Message),
            new(error.Position ?? position, error, _isCaptured)
        );

    private void Check(CommandLine line)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        var (word, arguments) = line.Split();
        if (line.Text.Contains(KnownMacros.Unknown))
            _partlyChecked.Add(line.Statement.Position);

        var candidates = workspace.Commands.StartingWith(word);
        if (line.Text is "" or ['*', ..])
        {
            Check(line.Statement.Block?.Statements ?? []);
        }
        else if (word.Contains(KnownMacros.Unknown) || _programs.Contains(word) || AdoFiles.Wins(word, candidates, workspace))
        {
            _macros.Globals.Clear();
            CheckBlock(line.Statement.Block);
        }
        else if (candidates.Length == 0)
        {
            throw MissingCommands.Explain(word, arguments, workspace.Commands, _programs);
        }
        else if (
            !Lexical.SplitName(arguments).Name.Contains(KnownMacros.Unknown) || candidates.Any(entry => !entry.Name.Contains(' '))
        )
        {
            var command = CommandRegistry.Choose(candidates, ref arguments);
            if (line.By is not null && command.Syntax.By == ByMode.Refused)
                throw new ScriptError(190, $"{command.Syntax.Name} may not be combined with by");
            Follow(command, CheckOf(command, line).Read(arguments), line, arguments);
        }
    }

    private LineCheck CheckOf(ICommand command, CommandLine line) =>
        new(command, line, error => Note(error, line.Statement.Position));

    /// <summary>Goes into blocks, prefixed commands and other do-files, and keeps track of what they do to macros.</summary>
    private void Follow(ICommand command, Invocation? call, CommandLine line, string arguments)
    {
        var block = line.Statement.Block;
        switch (command)
        {
            case MacroCommand:
                _macros.Define(arguments, command.Syntax.Name == "local");
                break;
            case ForeachCommand or ForvaluesCommand or WhileCommand:
                CheckLoop(command, call, Lexical.SplitName(arguments).Name, block);
                break;
            case ForCommand when call is not null:
                foreach (var text in ForCommand.CommandsToCheck(call))
                    _macros.Perhaps(() => CheckNested(line with { Text = text }));
                break;
            case IfCommand:
                var end = 0;
                if (call is not null)
                    CheckOf(command, line).Functions([ExpressionParser.ParseFrom(arguments, ref end)]);
                _macros.Perhaps(() =>
                    CheckNested(line with { Text = call is null ? "" : arguments[end..].Trim().TrimStart('{').TrimEnd('}') })
                );
                if (call is null && block is null)
                    _macros.Locals.Clear();
                break;
            case ProgramCommand:
                var (locals, globals) = (_macros.Locals, _macros.Globals);
                (_macros.Locals, _macros.Globals) = ([], []);
                WithCapture(false, line.Statement, () => CheckBlock(block)); // the body runs later, when it is called
                (_macros.Locals, _macros.Globals) = (locals, globals);
                break;
            case DoCommand or IncludeCommand:
                FollowFile(call, sharesLocals: command is IncludeCommand);
                break;
            case CdCommand
            or AdopathCommand
                when call is not null
                    && (command is AdopathCommand || Directory.Exists(workspace.PathOf(Lexical.Unquote(arguments) + "/."))):
                command.Run(call, workspace); // it changes only the scratch workspace
                break;
            case TemporaryCommand:
                Lexical.Words(arguments).ForEach(name => _macros.Locals[name] = "__" + name);
                break;
            case SyntaxCommand or TokenizeCommand or MacroShiftCommand or MacroDropCommand:
                _macros.Locals.Clear();
                if (command is MacroDropCommand)
                    _macros.Globals.Clear();
                break;
            case CaptureCommand:
                WithCapture(true, line.Statement, () => Check(line with { Text = arguments.TrimStart(':').TrimStart() }));
                break;
            case var _ when command.Syntax.Has(Parts.Command):
                if (command is ElseCommand)
                    _macros.Perhaps(() => CheckNested(line with { Text = arguments }));
                else
                    Check(line with { Text = command.InnerToCheck(arguments.TrimStart(':').TrimStart()) });
                break;
            case var _ when command.Syntax.Has(Parts.Prefix) && Lexical.IndexOutside(arguments, ':') is >= 0 and var colon:
                var inner = arguments[(colon + 1)..].Trim();
                Check(
                    line with
                    {
                        Text = command.InnerToCheck(inner),
                        By = command is ByCommand ? new([], 0) : line.By,
                    }
                );
                break;
            case var _ when command.Syntax.Has(Parts.Prefix) && block is not null:
                Check(line with { Text = "" });
                break;
            case GettokenCommand or UnabCommand or LevelsofCommand or ArgsCommand or MarksampleCommand or FileCommand:
                foreach (var name in new Tokenizer(" ,:()").All(arguments))
                    _macros.Locals.Remove(name);
                break;
        }
    }

    private void FollowFile(Invocation? call, bool sharesLocals)
    {
        var locals = _macros.Locals;
        var name = call is null ? "" : Lexical.Words(call.Main)[0];
        if (!sharesLocals)
            _macros.Locals = [];
        if (name != "" && File.Exists(workspace.PathOf(name, ".do")) && !_files.Contains(workspace.PathOf(name, ".do")))
            CheckFile(name);
        else
            (_macros.Locals, _macros.Globals) = ([], []);
        if (!sharesLocals)
            _macros.Locals = locals;
    }

    /// <summary>
    /// A pass with the loop's macro unknown comes first, and shows which other macros change from pass to pass.
    /// </summary>
    private void CheckLoop(ICommand command, Invocation? call, string macro, Block? block)
    {
        var values =
            call is null || command is WhileCommand ? []
            : command is ForvaluesCommand ? ForvaluesCommand.Read(call).Values
            : ForeachCommand.Read(call) switch
            {
                (_, "in", var list) => Lexical.Words(list),
                (_, "local", var name) => Lexical.Words(_macros.Local(name)),
                (_, "global", var name) => Lexical.Words(_macros.Global(name)),
                (_, "numlist", var list) => NumlistParser.Parse(list, Missing.FromCode).Select(Numbers.ForMacro),
                (_, _, var list) =>
                [
                    VarlistParser.Parse(list).Items is [NamePattern { Text: var first }, ..] && Lexical.IsName(first)
                        ? first
                        : $"{KnownMacros.Unknown}",
                ],
            };
        var passes = values.Take(_blockDepth < MaxUnrolledDepth ? MaxPasses : 0).ToList();
        var partlyChecked = _partlyChecked.ToList();
        _macros.Locals.Remove(macro);
        CheckBlock(block);
        if (passes.Count > 0)
            _partlyChecked.IntersectWith(partlyChecked);
        foreach (var value in passes)
        {
            _macros.Locals[macro] = value;
            CheckBlock(block);
        }
        _macros.Locals.Remove(macro);
    }

    private void CheckBlock(Block? block)
    {
        if (block?.Kind is BlockKind.Braces or BlockKind.Program)
            _macros.Perhaps(() => CheckNested(new("", new("", SourcePosition.Typed) { Block = block })));
    }

    private void CheckNested(CommandLine line)
    {
        _blockDepth++;
        try
        {
            Check(line);
        }
        finally
        {
            _blockDepth--;
        }
    }
}
