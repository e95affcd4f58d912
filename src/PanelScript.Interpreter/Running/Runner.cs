using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PanelScript.Interpreter;

/// <summary>What the last statement asks of the blocks around it.</summary>
internal enum Flow
{
    Next,
    Continue,
    Break,

    /// <summary>Leave the program or do-file.</summary>
    Exit,

    /// <summary>Leave PanelScript.</summary>
    Quit,
}

/// <summary>Takes a statement the rest of its way: expand, find the command, parse, run, and report a failure.</summary>
internal sealed class Runner(Workspace workspace)
{
    private readonly Dictionary<string, (CommandEntry[] Candidates, bool AreReserved)> _builtIn = [];
    private readonly MacroExpander _expander = new(new WorkspaceMacros(workspace));
    private readonly RepeatedStatements _repeated = new(workspace);

    public Flow Flow { get; set; }

    /// <summary>Runs commands given as text, with macros, blocks and comments, and without echo.</summary>
    public void Run(string commands) => Run(StatementReader.Of(commands), echo: false);

    /// <summary>When the statement that was last typed or echoed began.</summary>
    public long Started { get; private set; } = Stopwatch.GetTimestamp();

    public void Run(StatementReader reader, bool echo, bool stopsAtError = true, bool isTyped = false)
    {
        while (Flow == Flow.Next && Read(reader) is { } statement)
        {
            if (echo && workspace.Output.IsShown)
                workspace.Output.Write((workspace.Output.Column > 0 ? "\n" : "") + Echo.Of(statement));
            try
            {
                if (echo || isTyped)
                    RunTimed(statement);
                else
                    Run(statement);
            }
            catch (ScriptError error) when (!stopsAtError && !workspace.Cancellation.IsCancellationRequested)
            {
                workspace.Output.Warn($"r({error.Code});");
            }
            if (echo && !statement.IsComment)
                workspace.Output.Line();
        }
    }

    public void Run(Block block)
    {
        for (var i = 0; i < block.Statements.Count && Flow == Flow.Next; i++)
            Run(block.Statements[i], Tracing.IsOn(workspace));
    }

    /// <summary>Runs a statement that was typed or echoed, after which set rmsg on prints its time.</summary>
    public void RunTimed(Statement statement)
    {
        var started = Started = Stopwatch.GetTimestamp();
        Run(statement);
        if (workspace.Settings.ShowsTimes && !statement.IsComment && Flow == Flow.Next)
            workspace.Output.Line($"{(workspace.Output.Column > 0 ? "\n" : "")}r;{Tracing.Timing(started, workspace)}");
    }

    public void Run(Statement statement) => Run(statement, isTraced: false);

    private void Run(Statement statement, bool isTraced)
    {
        if (statement.IsComment)
            return;
        try
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            RuntimeHelpers.EnsureSufficientExecutionStack();
            if (isTraced)
                Dispatch(new CommandLine(Tracing.Expand(statement, workspace), statement));
            else if (!_repeated.TryRun(statement))
                Dispatch(new CommandLine(Expand(statement.Text), statement));
        }
        catch (Exception exception) when (exception is not ScriptError { Reported: true })
        {
            throw Report(exception, statement.Position);
        }
    }

    /// <summary>Runs the command or block that follows a prefix.</summary>
    public void RunInner(Invocation call) => Run(call.Line with { Text = call.Inner ?? "" });

    /// <summary>Runs a line whose macros are already expanded. It may come from another workspace.</summary>
    public void Run(CommandLine line)
    {
        try
        {
            Dispatch(line);
        }
        catch (Exception exception) when (exception is not ScriptError { Reported: true })
        {
            throw Report(exception, line.Statement.Position);
        }
    }

    public string Expand(string text) => _expander.Expand(text);

    /// <summary>Prints an error where it arises, since quietly and capture there decide whether it is seen.</summary>
    public ScriptError Report(Exception exception, SourcePosition? position)
    {
        var error = ScriptError.From(exception);
        if (error.Reported)
            return error;
        (error.Position, error.Reported) = (error.Position ?? position, true);
        error.WasShown = workspace.Output.Verbosity != Verbosity.Silent;
        foreach (var line in error.Lines())
            workspace.Output.Warn(line);
        return error;
    }

    private Statement? Read(StatementReader reader)
    {
        try
        {
            return reader.Read();
        }
        catch (SyntaxException exception)
        {
            throw Report(exception, null);
        }
    }

    private void Dispatch(CommandLine line)
    {
        workspace.Cancellation.ThrowIfCancellationRequested();
        using var heeding = Interruption.Heeding(workspace.Cancellation, workspace.Settings.Processors);
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (!workspace.IsClone)
        {
            workspace.Data.Wide.Settle();
            ColumnMemory.CollectIfWorthwhile();
        }
        var (word, arguments) = line.Split();
        if (word != "else")
            workspace.Frame.ElseRuns = null;

        if (word.Length == 0 && (arguments.Length == 0 || arguments[0] == '*'))
        {
            if (line.Statement.Block is { } block)
                Run(block);
            return;
        }

        var (candidates, areReserved) = BuiltIn(word);
        var program = workspace.FindProgram(word);
        if (program is not null || candidates.Length == 0 || (!areReserved && AdoFiles.Wins(word, candidates, workspace)))
        {
            program ??=
                AdoFiles.Load(word, workspace)
                ?? throw MissingCommands.Explain(word, arguments, workspace.Commands, workspace.Programs.Keys);
            RunProgram(program, line, arguments);
            return;
        }

        var command = CommandRegistry.Choose(candidates, ref arguments);
        var call = Invocation.Parse(command.Syntax, line, arguments);
        command = command.InFull(call).Around(command);
        if (call.Clauses?.Weight?.Kind == WeightKinds.None)
            workspace.Output.Line($"({WeightClause.NameOf(call.WeightKind)}s assumed)");

        if (line.By is null || command.Syntax.By == ByMode.Grouped)
            command.Run(call, workspace);
        else if (command.Syntax.By == ByMode.Repeated)
            RunByGroup(command, call);
        else
            throw new ScriptError(190, $"{command.Syntax.Name} may not be combined with by");
        call.NoteCosmetic(workspace.Output);
    }

    private (CommandEntry[] Candidates, bool AreReserved) BuiltIn(string word)
    {
        if (_builtIn.TryGetValue(word, out var known))
            return known;
        var candidates = workspace.Commands.StartingWith(word);
        return _builtIn[word] = (candidates, workspace.Commands.IsReserved(candidates));
    }

    private void RunProgram(UserProgram program, CommandLine line, string arguments)
    {
        if (line.By is null || program.By == ByMode.Grouped)
            program.Run(line, arguments, workspace);
        else if (program.By == ByMode.Repeated)
            ForEachGroup(line, group => program.Run(line with { Group = group }, arguments, workspace));
        else
            throw new ScriptError(190, $"{program.Name} may not be combined with by", "define it with the option byable(recall)");
    }

    private void RunByGroup(ICommand command, Invocation call) =>
        ForEachGroup(call.Line, group => command.Run(call.InGroup(group), workspace));

    private void ForEachGroup(CommandLine line, Action<int> run)
    {
        // A prefix such as eststo is repeated itself, and then runs its command for the one group.
        if (line.Group is { } only)
        {
            run(only);
            return;
        }
        var (by, output) = (line.By!, workspace.Output);
        for (var group = 0; group < by.Count; group++)
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            if (output.IsShown)
                output.Line($"\n{new string('-', workspace.Settings.LineSize - 1)}\n{by.Heading(group, workspace.Data)}");
            try
            {
                run(group);
            }
            catch (Exception exception)
                when (ScriptError.From(exception).Code is var code
                    && (code is 2000 or 2001 || (by.ContinuesAfterError && code != 1))
                )
            {
                Report(exception, line.Statement.Position); // as in Stata, a group with too few rows does not stop the others
            }
        }
    }
}
