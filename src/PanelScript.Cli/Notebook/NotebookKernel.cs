using System.Diagnostics;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;
using PanelScript.Interpreter;

namespace PanelScript.Cli;

/// <summary>The Jupyter kernel. Cells run on the calling thread; another sends their output and hears interruptions.</summary>
internal sealed class NotebookKernel(Channels channels, NotebookSession notebook, Shutdown shutdown)
{
    public const string Argument = "--kernel";

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private volatile bool _isEnding,
        _hasEnded;

    /// <summary>Returns what kept it from starting; null once it has been shut down.</summary>
    public static string? Run(string connectionFile, string? directory, Shutdown shutdown)
    {
        try
        {
            using var channels = new Channels(Connection.Read(connectionFile));
            channels.Bind();
            using var notebook = new NotebookSession(channels.Publish, directory);
            new NotebookKernel(channels, notebook, shutdown).Serve();
            return null;
        }
        catch (Exception exception) when (exception is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return $"the kernel cannot use {connectionFile}: {exception.Message}";
        }
        catch (Exception exception) when (exception is NetMQException or SocketException)
        {
            return $"the kernel cannot listen where {connectionFile} says: {exception.GetBaseException().Message}";
        }
    }

    /// <summary>Jupyter names itself here. Once it has gone, nobody is left to shut the kernel down.</summary>
    private static bool IsOrphan()
    {
        if (OperatingSystem.IsWindows() || !int.TryParse(Environment.GetEnvironmentVariable("JPY_PARENT_PID"), out var parent))
            return false;
        try
        {
            Process.GetProcessById(parent).Dispose();
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    private void Serve()
    {
        var control = new Thread(ServeControl) { IsBackground = true };
        control.Start();
        shutdown.Around(new(Interrupt, End, IsBusy: () => notebook.Session.IsBusy), () =>
        {
            while (!_isEnding)
            {
                if (channels.Receive(channels.Shell, 4 * Tick) is { } request)
                    Handle(channels.Shell, request, one => Shared(one) ?? notebook.Answer(one));
            }
            return 0;
        });
        _hasEnded = true;
        control.Join();
    }

    private void ServeControl()
    {
        for (var ticks = 1; !_hasEnded; ticks++)
        {
            if (channels.Receive(channels.Control, Tick) is { } request)
                Handle(channels.Control, request, Shared);
            channels.EchoHeartbeats();
            notebook.Output.SendText();
            if (ticks % 40 == 0 && IsOrphan())
                shutdown.Request(Shutdown.HangUp);
        }
    }

    private void Handle(RouterSocket socket, Request request, Func<Request, JsonObject?> answer)
    {
        channels.Publish("status", new() { ["execution_state"] = "busy" }, request);
        JsonObject? reply;
        try
        {
            reply = answer(request);
        }
        catch (Exception exception)
        {
            // Whatever goes wrong with one request, the user's data must outlive it.
            var error = ScriptError.From(exception);
            reply = NotebookSession.Describe(error, error.Lines());
            reply["status"] = "error";
        }

        // Cells that were queued behind a failure would run on the wrong data. They are taken before the reply invites new ones.
        var failed = request.Type == "execute_request" && (string?)reply?["status"] == "error";
        var queued = new List<Request>();
        while (failed && request.Field("stop_on_error", true) && channels.Receive(socket, Tick) is { } next)
            queued.Add(next);
        if (reply is not null)
            channels.Reply(socket, request, reply);
        channels.Publish("status", new() { ["execution_state"] = "idle" }, request);
        foreach (var next in queued)
            Handle(socket, next, next.Type == "execute_request" ? _ => new() { ["status"] = "aborted" } : answer);
    }

    /// <summary>The requests that may come on either socket.</summary>
    private JsonObject? Shared(Request request)
    {
        switch (request.Type)
        {
            case "kernel_info_request":
                return NotebookSession.Description;
            case "interrupt_request":
                Interrupt();
                return [];
            case "shutdown_request":
                End();
                return new() { ["restart"] = request.Field("restart", false) };
            default:
                return null;
        }
    }

    /// <summary>Unlike a second Ctrl-C at the prompt, no number of these ends the process.</summary>
    private bool Interrupt()
    {
        notebook.Session.Interrupt();
        return true;
    }

    private void End()
    {
        _isEnding = true;
        notebook.Session.End();
    }
}
