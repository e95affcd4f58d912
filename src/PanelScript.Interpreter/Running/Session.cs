using System.Diagnostics.CodeAnalysis;

namespace PanelScript.Interpreter;

/// <summary>The top level, as a front end sees it: each call ends in a return code, and nothing is thrown.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source without a timer holds nothing to release.")]
internal sealed class Session(Workspace workspace)
{
    private volatile CancellationTokenSource? _running;
    private volatile bool _isEnding;

    public Workspace Workspace { get; } = workspace;

    /// <summary>True once exit has been given at the top level.</summary>
    public bool HasEnded
    {
        get => field || _isEnding;
        private set;
    }

    /// <summary>False while the session waits for a command.</summary>
    public bool IsBusy { get; private set; }

    /// <summary>What the last call that failed ended in.</summary>
    public ScriptError? LastError { get; private set; }

    public int RunFile(string path, IEnumerable<string> arguments) =>
        Guard(() => DoFiles.Run(Workspace, path, string.Join(' ', arguments.Select(QuotedIfNeeded)), echo: true));

    /// <param name="source">What errors call the text, before the line's number; null to give no place.</param>
    public int Run(string commands, bool echo = false, string? source = null) =>
        Guard(() => Workspace.Runner.Run(StatementReader.Of(commands, source), echo, isTyped: true));

    /// <summary>Reads one statement and runs it. The end of the input ends the session.</summary>
    public int RunNext(StatementReader reader) =>
        Guard(() =>
        {
            IsBusy = false;
            if (reader.Read() is { } statement)
            {
                StartCommand(); // Ctrl-C at the prompt does not count against the next command
                Workspace.Output.WriteToLogs("\n" + Echo.Of(statement));
                Workspace.Runner.RunTimed(statement);
            }
            else
            {
                HasEnded = true;
            }
        });

    /// <summary>Asks the running command to stop, from any thread. False if it has been asked already.</summary>
    public bool Interrupt()
    {
        var running = _running;
        if (running?.IsCancellationRequested == true)
            return false;
        running?.Cancel();
        return true;
    }

    /// <summary>Stops the running command and any that would follow, from any thread.</summary>
    public void End()
    {
        _isEnding = true;
        _running?.Cancel();
    }

    private static string QuotedIfNeeded(string argument) =>
        argument.Length == 0 || argument.Contains(' ') ? Lexical.Quote(argument) : argument;

    private void StartCommand()
    {
        (IsBusy, Workspace.Cancellation) = (true, (_running = new()).Token);
        if (_isEnding)
            _running.Cancel();
    }

    private int Guard(Action action)
    {
        StartCommand();
        try
        {
            action();
            HasEnded |= Workspace.Runner.Flow >= Flow.Exit;
            return 0;
        }
        catch (Exception exception)
        {
            var error = LastError = Workspace.Runner.Report(exception, null);
            Workspace.Output.Warn($"r({error.Code});{Tracing.Timing(Workspace.Runner.Started, Workspace)}");
            return error.Code;
        }
        finally
        {
            (Workspace.Runner.Flow, IsBusy) = (Flow.Next, false);
        }
    }
}
