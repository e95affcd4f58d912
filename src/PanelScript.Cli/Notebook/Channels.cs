using System.Text;
using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;

namespace PanelScript.Cli;

/// <summary>A kernel's five sockets. Any thread may publish; each of the others belongs to one thread.</summary>
internal sealed class Channels(Connection connection) : IDisposable
{
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(2);

    private readonly Wire _wire = new(connection.Key);
    private readonly Lock _publishing = new();
    private readonly PublisherSocket _broadcast = new();
    private readonly RouterSocket _input = new(),
        _heartbeat = new();

    /// <summary>Cells, completion and help.</summary>
    public RouterSocket Shell { get; } = new();

    /// <summary>What cannot wait for a cell to end.</summary>
    public RouterSocket Control { get; } = new();

    public void Bind()
    {
        // Past its limit a socket would drop output.
        _broadcast.Options.SendHighWatermark = 0;
        foreach (var (socket, port) in Sockets)
        {
            socket.Options.Linger = Linger;
            socket.Options.IPv4Only = !connection.Ip.Contains(':');
            socket.Bind(connection.Address(port));
        }
    }

    /// <summary>The next sound message; null if none comes in time.</summary>
    public Request? Receive(RouterSocket socket, TimeSpan patience)
    {
        List<byte[]> frames = [];
        while (socket.TryReceiveMultipartBytes(patience, ref frames!))
        {
            if (_wire.Read(frames) is { } request)
                return request;
        }
        return null;
    }

    public void Reply(RouterSocket socket, Request request, JsonObject content)
    {
        content.TryAdd("status", "ok");
        socket.SendMultipartBytes(_wire.Write(request.Route, request.Type.Replace("_request", "_reply"), content, request));
    }

    public void Publish(string type, JsonObject content, Request? parent)
    {
        lock (_publishing)
            _broadcast.SendMultipartBytes(_wire.Write([Encoding.UTF8.GetBytes(type)], type, content, parent));
    }

    public void EchoHeartbeats()
    {
        List<byte[]> frames = [];
        while (_heartbeat.TryReceiveMultipartBytes(ref frames!))
            _heartbeat.SendMultipartBytes(frames);
    }

    public void Dispose()
    {
        foreach (var (socket, _) in Sockets)
            socket.Dispose();
        NetMQConfig.Cleanup(); // waits for the last replies to leave
    }

    private (NetMQSocket Socket, int Port)[] Sockets =>
        [
            (_broadcast, connection.IopubPort),
            (Shell, connection.ShellPort),
            (Control, connection.ControlPort),
            (_input, connection.StdinPort),
            (_heartbeat, connection.HbPort),
        ];
}
