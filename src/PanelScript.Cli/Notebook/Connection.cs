using System.Text.Json;

namespace PanelScript.Cli;

/// <summary>The file in which Jupyter tells a kernel where to listen, and the key that signs their messages.</summary>
internal sealed record Connection(
    string Ip,
    string Key,
    int ShellPort,
    int IopubPort,
    int StdinPort,
    int ControlPort,
    int HbPort,
    string Transport = "tcp",
    string SignatureScheme = "hmac-sha256"
)
{
    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private bool HasValidPorts =>
        Array.TrueForAll([ShellPort, IopubPort, StdinPort, ControlPort, HbPort], port => port is > 0 and <= ushort.MaxValue);

    /// <exception cref="InvalidDataException">It is no connection file, or asks for what the kernel lacks.</exception>
    public static Connection Read(string path)
    {
        Connection? connection;
        try
        {
            connection = JsonSerializer.Deserialize<Connection>(File.ReadAllText(path), Format);
        }
        catch (JsonException exception)
        {
            var place = exception.Path is null or "$" ? "" : $" at {exception.Path.TrimStart('$', '.')}";
            throw new InvalidDataException($"it is not a Jupyter connection file{place}; it needs ip, key and five ports");
        }
        return connection switch
        {
            null or { Ip: "" } => throw new InvalidDataException("it names no address"),
            { Transport: not "tcp" } => throw new InvalidDataException($"its transport is {connection.Transport}, not tcp"),
            { SignatureScheme: not "hmac-sha256" } => throw new InvalidDataException(
                $"its signatures are {connection.SignatureScheme}, not hmac-sha256"
            ),
            { HasValidPorts: false } => throw new InvalidDataException("a port is not from 1 to 65535"),
            _ => connection,
        };
    }

    public string Address(int port) => $"tcp://{Ip}:{port}";
}
