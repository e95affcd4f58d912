using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;

namespace PanelScript.Interpreter;

internal sealed class ShellCommand : ICommand
{
    /// <summary>
    /// How long output may pause after the shell has ended. A job left in the background never closes its pipes.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public CommandSyntax Syntax { get; } =
        new("SHell", "Run a command of the operating system; ! is short for it")
        {
            Needs = Parts.Text,
            Usage = "command",
            Examples = ["shell echo hello", "!echo hello"],
        };

    public IEnumerable<Expr> Check(Invocation call) =>
        call.Main == "" ? throw Errors.Invalid("shell needs a command", "an interactive shell cannot be opened") : [];

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        var lines = new ConcurrentQueue<string?>();
        using var process = new Process { StartInfo = StartOf(call.Main, workspace.Directory) };
        try
        {
            process.Start();
        }
        catch (Win32Exception fault)
        {
            throw new ScriptError(702, $"the shell {process.StartInfo.FileName} could not be started", fault.Message);
        }
        process.StandardInput.Close();
        Collect(process.StandardOutput, lines);
        Collect(process.StandardError, lines);
        try
        {
            Relay(process, lines, workspace);
        }
        finally
        {
            if (!process.HasExited)
                process.Kill(entireProcessTree: true);
        }
        if (process.ExitCode != 0)
            workspace.Output.Warn($"note: the shell command ended with status {process.ExitCode}; the do-file goes on");
    }

    /// <summary>Reads on a thread of its own: a busy pool would let the patience run out with lines unread.</summary>
    private static void Collect(StreamReader pipe, ConcurrentQueue<string?> lines)
    {
        new Thread(Read) { IsBackground = true }.Start();

        void Read()
        {
            using (pipe)
            {
                while (pipe.ReadLine() is { } line)
                    lines.Enqueue(line);
            }
            lines.Enqueue(null);
        }
    }

    /// <param name="lines">A null marks the end of one of the two pipes.</param>
    private static void Relay(Process process, ConcurrentQueue<string?> lines, Workspace workspace)
    {
        Stopwatch? sinceExit = null;
        for (var open = 2; !process.HasExited || (open > 0 && (sinceExit ??= Stopwatch.StartNew()).Elapsed < Patience);)
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            if (!lines.TryDequeue(out var line))
            {
                Thread.Sleep(2);
                continue;
            }
            sinceExit = null;
            if (line is null)
                open--;
            else
                workspace.Output.Line(line);
        }
    }

    private static ProcessStartInfo StartOf(string command, string folder)
    {
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\"")
            : new(Environment.GetEnvironmentVariable("SHELL") is { Length: > 0 } own ? own : "/bin/sh", ["-c", command]);
        start.WorkingDirectory = folder;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        return start;
    }
}
